#include <stdint.h>
#include <stdio.h>

#include "exercise.h"
#include "pointerlab.h"

#define TEXT_SIZE 256

static const char *list(char *text, const size_t *values, size_t count)
{
    size_t used = 0;
    for (size_t index = 0; index < count; index++) {
        used +=
            snprintf(text + used, TEXT_SIZE - used, "%s%zu", index == 0 ? "" : ", ", values[index]);
    }
    return text;
}

static struct nd_array *create(size_t rank, const size_t *sizes)
{
    char text[TEXT_SIZE];
    list(text, sizes, rank);
    pl_input("nd_create(%zu, sizes), with sizes = {%s}", rank, text);
    struct nd_array *array = nd_create(rank, sizes);
    char label[2 * TEXT_SIZE];
    snprintf(label, sizeof label, "what nd_create returns for {%s}", text);
    pl_observe(label, "%s", array == NULL ? "NULL" : "not NULL");
    return array;
}

/* Counts like an odometer, and returns false after the last cell. */
static bool advance(size_t *indices, size_t rank, const size_t *sizes)
{
    for (size_t axis = rank; axis > 0; axis--) {
        if (++indices[axis - 1] < sizes[axis - 1]) {
            return true;
        }
        indices[axis - 1] = 0;
    }
    return false;
}

/* Returns whether the cell is where it belongs, so that a wrong address is never followed. */
static bool observe_place(struct nd_array *array, const int *first, const size_t *indices,
                          size_t rank, size_t position)
{
    char text[TEXT_SIZE];
    char label[2 * TEXT_SIZE];
    snprintf(label, sizeof label, "where nd_at points for {%s}", list(text, indices, rank));
    const int *cell = nd_at(array, indices);
    if (cell == NULL) {
        pl_observe(label, "NULL");
        return false;
    }
    intptr_t distance = ((intptr_t)cell - (intptr_t)first) / (intptr_t)sizeof(int);
    pl_observe(label, "the first cell + %ld", (long)distance);
    return distance == (intptr_t)position;
}

static void use_and_destroy(struct nd_array *array, size_t rank, const size_t *sizes)
{
    if (array == NULL) {
        return;
    }
    size_t indices[rank];
    for (size_t axis = 0; axis < rank; axis++) {
        indices[axis] = 0;
    }
    const int *first = nd_at(array, indices);
    size_t count = 0;
    bool in_order;
    do {
        in_order = observe_place(array, first, indices, rank, count++);
    } while (in_order && advance(indices, rank, sizes));

    if (in_order) {
        pl_observe_ints("the cells of the new array", first, count);
        int value = 1;
        do {
            *nd_at(array, indices) = value++;
        } while (advance(indices, rank, sizes));
        pl_observe_ints("the cells, after storing 1, 2, 3 and so on through nd_at", first, count);
    }
    nd_destroy(array);
}

static void refuse(size_t rank, const size_t *sizes)
{
    struct nd_array *array = create(rank, sizes);
    if (array != NULL) {
        nd_destroy(array);
    }
}

/* Returns whether there was an nth allocation to fail. Right answers differ in how many they
 * make, so only a wrong reaction is observed. */
static bool fail_once(size_t rank, const size_t *sizes, size_t nth)
{
    pl_fail_allocation(nth);
    struct nd_array *array = nd_create(rank, sizes);
    bool failed = pl_restore_allocation();
    if (failed && array != NULL) {
        pl_observe("a wrong reaction", "allocation %zu failed, and it did not return NULL", nth);
    }
    if (array != NULL) {
        nd_destroy(array);
    }
    return failed;
}

CASE("2 by 3 by 4", .weight = 2,
     .note = "The cells start as 0 and lie in one block. The last index changes fastest, so {0, 0, "
             "1} comes straight after {0, 0, 0}.")
{
    size_t sizes[] = {2, 3, 4};
    use_and_destroy(create(3, sizes), 3, sizes);
}

CASE("the caller reuses its sizes", .note = "The array must go on working after the caller changes "
                                            "sizes, so it needs its own copy of those numbers.")
{
    size_t original[] = {3, pl_random(4, 6)};
    size_t sizes[] = {original[0], original[1]};
    struct nd_array *array = create(2, sizes);
    pl_input("then the caller changes sizes to {1, 1}");
    sizes[0] = 1;
    sizes[1] = 1;
    use_and_destroy(array, 2, original);
}

CASE("too many cells",
     .note = "Each of these needs more than SIZE_MAX bytes, so nd_create must return NULL. A "
             "size_t product that is too large wraps round to a smaller number.")
{
    size_t wraps_to_zero[] = {65536, 65536, 65536, 65536};
    size_t wraps_to_four[] = {4, SIZE_MAX / 4 + 2};
    size_t only_the_bytes_wrap[] = {2147483648, 2147483648};
    refuse(4, wraps_to_zero);
    refuse(2, wraps_to_four);
    refuse(2, only_the_bytes_wrap);
}

CASE("an allocation fails", .note = "Any allocation can fail. Free what came before it and return "
                                    "NULL. nd_destroy(NULL) must do nothing.")
{
    size_t sizes[] = {2, 3};
    pl_input("nd_create(2, sizes), with sizes = {2, 3} and each allocation failing in turn");
    size_t nth = 1;
    while (fail_once(2, sizes, nth)) {
        nth++;
    }
    pl_observe_bool("it allocates, and handles every failure", nth > 1);
    pl_input("nd_destroy(NULL)");
    nd_destroy(NULL);
}

HIDDEN_CASE("two arrays at once")
{
    size_t line_sizes[] = {pl_random(5, 20)};
    size_t box_sizes[] = {pl_random(2, 3), 1, pl_random(4, 5), 2};
    struct nd_array *line = create(1, line_sizes);
    struct nd_array *box = create(4, box_sizes);
    use_and_destroy(line, 1, line_sizes);
    use_and_destroy(box, 4, box_sizes);
}

HIDDEN_CASE("forty dimensions")
{
    size_t sizes[40];
    for (size_t axis = 0; axis < 40; axis++) {
        sizes[axis] = axis % 13 == 0 ? pl_random(2, 3) : 1;
    }
    use_and_destroy(create(40, sizes), 40, sizes);
}
