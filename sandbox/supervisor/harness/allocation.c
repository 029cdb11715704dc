/* Counts allocations and fails one on request. A student's library is linked
 * with --wrap, so only its own calls come here, never libc's internal ones. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "pointerlab.h"
#include "runtime.h"

static struct {
    size_t count;
    /* The count at which to fail, or 0 for never. */
    size_t fail_at;
    bool failure_recorded;
} allocations;

size_t pl_allocation_count(void)
{
    return allocations.count;
}

void pl_fail_allocation(size_t nth)
{
    allocations.fail_at = allocations.count + nth;
}

bool pl_restore_allocation(void)
{
    bool happened = allocations.fail_at != 0 && allocations.count >= allocations.fail_at;
    allocations.fail_at = 0;
    return happened;
}

void allocations_forget(void)
{
    memset(&allocations, 0, sizeof allocations);
}

static bool must_fail(void)
{
    if (++allocations.count != allocations.fail_at) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

/* The tutor blames a missing check only when an allocation has really failed. */
static void *noted(void *block)
{
    if (block == NULL && !allocations.failure_recorded) {
        int reason = errno;
        allocations.failure_recorded = true;
        record_begin("allocation-failed");
        record_end();
        errno = reason;
    }
    return block;
}

void *__wrap_malloc(size_t size)
{
    return noted(must_fail() ? NULL : malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return noted(must_fail() ? NULL : calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    return noted(must_fail() ? NULL : realloc(block, size));
}

void *__wrap_reallocarray(void *block, size_t count, size_t size)
{
    return noted(must_fail() ? NULL : reallocarray(block, count, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    return noted(must_fail() ? NULL : aligned_alloc(alignment, size));
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t size)
{
    return must_fail() ? ENOMEM : posix_memalign(block, alignment, size);
}

char *__wrap_strdup(const char *text)
{
    return noted(must_fail() ? NULL : strdup(text));
}

char *__wrap_strndup(const char *text, size_t length)
{
    return noted(must_fail() ? NULL : strndup(text, length));
}
