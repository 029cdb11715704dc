/* Functions that allocate, fill, move and compare memory of any type. */
#include <stdlib.h>
#include <string.h>

#include "library.h"

/* These go round the harness, which counts the program's own calls. */
void *__real_malloc(size_t size);
void __real_qsort(void *base, size_t count, size_t size, __compar_fn_t compare);

void *STAND_IN(calloc)(size_t count, size_t size)
{
    void *block = calloc(count, size);
    if (block != NULL) {
        mark_set(block, count * size);
    }
    return block;
}

void *STAND_IN(realloc)(void *block, size_t size)
{
    struct object old = object_at((long)block);
    void *moved = realloc(block, size);
    if (moved != NULL) {
        copy_marks(moved, (void *)old.address, size < (size_t)old.size ? size : (size_t)old.size);
        note_move((long)moved, old.serial);
    }
    return moved;
}

void *STAND_IN(reallocarray)(void *block, size_t count, size_t size)
{
    size_t bytes;
    return STAND_IN(realloc)(block, __builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes);
}

void *STAND_IN(memset)(void *target, int byte, size_t size)
{
    memset(target, byte, size);
    mark_set(target, size);
    return target;
}

/* Takes the place of the memset with which gcc fills a large or variable-length array. */
void __pointerlab_declare_array(void *array, int byte, size_t size)
{
    (void)byte;
    mark_unset(array, size);
}

void *STAND_IN(memcpy)(void *target, const void *source, size_t size)
{
    memcpy(target, source, size);
    copy_marks(target, source, size);
    return target;
}

void *STAND_IN(memmove)(void *target, const void *source, size_t size)
{
    memmove(target, source, size);
    copy_marks(target, source, size);
    return target;
}

int STAND_IN(memcmp)(const char *left, const char *right, size_t size)
{
    int order = memcmp(left, right, size);
    for (size_t index = 0; index < size; index++) {
        if (!require_value(left + index, 1) || !require_value(right + index, 1) ||
            left[index] != right[index]) {
            break;
        }
    }
    return order;
}

void *STAND_IN(memchr)(const char *bytes, int wanted, size_t size)
{
    char *found = memchr(bytes, wanted, size);
    size_t searched = found == NULL ? size : (size_t)(found - bytes) + 1;
    for (size_t index = 0; index < searched && require_value(bytes + index, 1); index++) {
    }
    return found;
}

static int compare_indirectly(const void *left, const void *right, void *compare)
{
    return ((__compar_fn_t)compare)(*(void *const *)left, *(void *const *)right);
}

/* qsort would part elements from their marks. So pointers to them are sorted, and then each
 * element is moved with its marks. */
static void sort_with_marks(char *base, size_t count, size_t size, __compar_fn_t compare)
{
    char **order = __real_malloc(count * (sizeof *order + size));
    char *sorted = (char *)(order + count);
    for (size_t index = 0; index < count; index++) {
        order[index] = base + index * size;
    }
    qsort_r(order, count, sizeof *order, compare_indirectly, compare);
    for (size_t index = 0; index < count; index++) {
        STAND_IN(memcpy)(sorted + index * size, order[index], size);
    }
    STAND_IN(memcpy)(base, sorted, count * size);
    free(order);
}

void STAND_IN(qsort)(void *base, size_t count, size_t size, __compar_fn_t compare)
{
    /* A count beyond any memory is a mistake, which the real one comes to sooner. */
    bool is_plausible = count <= INT32_MAX && size <= INT32_MAX && count * size <= INT32_MAX;
    if (is_plausible && has_unset(base, count * size)) {
        sort_with_marks(base, count, size, compare);
    } else if (count > 0) {
        __real_qsort(base, count, size, compare);
    }
}
