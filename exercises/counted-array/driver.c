#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "exercise.h"
#include "pointerlab.h"

static struct counted_array *create(const int *values, size_t length)
{
    pl_input_ints("values", values, length);
    pl_input("array = counted_create(values, %zu)", length);
    struct counted_array *array = counted_create(values, length);
    pl_observe("what counted_create returns", "%s", array == NULL ? "NULL" : "not NULL");
    if (array != NULL) {
        pl_observe_size("array->length", array->length);
        pl_observe_ints("array->items", array->items, length);
    }
    return array;
}

static void get(const struct counted_array *array, size_t index)
{
    if (array == NULL) {
        return;
    }
    char label[80];
    int item = -1;
    pl_input("counted_get(array, %zu, &item), with item set to -1", index);
    snprintf(label, sizeof label, "what counted_get returns for index %zu", index);
    pl_observe(label, "%s", counted_get(array, index, &item) ? "true" : "false");
    snprintf(label, sizeof label, "item after asking for index %zu", index);
    pl_observe_int(label, item);
}

static void randomise(int *values, size_t length)
{
    for (size_t index = 0; index < length; index++) {
        values[index] = pl_random(-999, 999);
    }
}

CASE("five items", .weight = 2,
     .note = "One block must hold the length and all five items. Their indices run from 0 to 4.")
{
    int values[] = {4, 8, 15, 16, pl_random(20, 99)};
    struct counted_array *array = create(values, 5);
    get(array, 0);
    get(array, 4);
    free(array);
}

CASE("an index past the end",
     .note = "Three items have the indices 0, 1 and 2. For any other, counted_get returns false "
             "and leaves *result alone.")
{
    int values[] = {7, 0, pl_random(1, 9)};
    struct counted_array *array = create(values, 3);
    get(array, 3);
    get(array, 100);
    free(array);
}

CASE("no items", .note = "An array with no items still needs a block to hold its length, 0.")
{
    int values[] = {1};
    struct counted_array *array = create(values, 0);
    get(array, 0);
    free(array);
}

CASE("the allocation fails", .note = "When there is no memory, counted_create returns NULL.")
{
    int values[] = {1, 2, 3};
    pl_input_ints("values", values, 3);
    pl_input("counted_create(values, 3), with the allocation failing");
    pl_fail_allocation(1);
    struct counted_array *array = counted_create(values, 3);
    pl_restore_allocation();
    pl_observe("what counted_create returns", "%s", array == NULL ? "NULL" : "not NULL");
    free(array);
}

HIDDEN_CASE("many items", .weight = 2)
{
    int values[90];
    size_t length = pl_random(50, 90);
    randomise(values, length);
    struct counted_array *array = create(values, length);
    get(array, pl_random(1, 48));
    get(array, length - 1);
    get(array, length);
    get(array, SIZE_MAX);
    free(array);
}

HIDDEN_CASE("two arrays from one source")
{
    int values[12];
    size_t length = pl_random(6, 12);
    randomise(values, length);
    struct counted_array *first = create(values, length);
    randomise(values, length);
    struct counted_array *second = create(values, 1);
    get(first, 0);
    get(first, length - 1);
    free(first);
    get(second, 0);
    get(second, 1);
    free(second);
}
