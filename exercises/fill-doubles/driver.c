#include "exercise.h"
#include "pointerlab.h"

static void check_doubles(double *values, size_t length, size_t count, double value)
{
    pl_input_doubles("values", values, length);
    pl_input("fill_doubles(values, %zu, %g)", count, value);
    fill_doubles(values, count, value);
    pl_observe_doubles("values after fill_doubles", values, length);
}

static void check_ints(int *numbers, size_t length, size_t count, int value)
{
    pl_input_ints("numbers", numbers, length);
    pl_input("int value = %d", value);
    pl_input("fill_any(numbers, %zu, sizeof(int), &value)", count);
    fill_any(numbers, count, sizeof value, &value);
    pl_observe_ints("numbers after fill_any", numbers, length);
}

CASE("four doubles", .note = "Each of the four elements must hold the whole value, 2.5.")
{
    double values[] = {1, 2, 3, 4};
    check_doubles(values, 4, 4, 2.5);
}

CASE("five ints", .weight = 2,
     .note = "count is a number of elements. Each takes size bytes, and starts where the one "
             "before it ends.")
{
    int numbers[] = {1, 2, 3, 4, 5};
    check_ints(numbers, 5, 5, 1000);
}

CASE("part of an array", .note = "Only the first count elements change, whatever their size.")
{
    double values[] = {1, 2, 3, 4, 5};
    check_doubles(values, 5, 3, pl_random(6, 9) + 0.25);

    char word[] = "pointer";
    char letter = 'x';
    pl_input("char word[] = \"%s\", letter = '%c'", word, letter);
    pl_input("fill_any(word, 4, sizeof(char), &letter)");
    fill_any(word, 4, sizeof letter, &letter);
    pl_observe("word after fill_any", "\"%.8s\"", word);
}

CASE("a count of 0", .note = "With a count of 0, neither function changes anything.")
{
    double values[] = {1, 2};
    int numbers[] = {3, 4};
    check_doubles(values, 2, 0, 9.5);
    check_ints(numbers, 2, 0, 9);
}

HIDDEN_CASE("many doubles, both ways")
{
    double values[60] = {0};
    check_doubles(values, 60, pl_random(40, 59), pl_random_double(-100, -1));
    double value = pl_random_double(1, 100);
    fill_any(values, pl_random(17, 31), sizeof value, &value);
    pl_observe_doubles("values after fill_any", values, 60);
}

HIDDEN_CASE("large structs", .weight = 2)
{
    struct record {
        int fields[7];
    };
    struct record records[9] = {0};
    struct record value;
    for (size_t index = 0; index < 7; index++) {
        value.fields[index] = pl_random(-99999, 99999);
    }
    fill_any(records, pl_random(5, 8), sizeof value, &value);
    for (size_t index = 0; index < 9; index++) {
        pl_observe_ints("a struct after fill_any", records[index].fields, 7);
    }
}
