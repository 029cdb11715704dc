/* ASan puts a red zone after each global, and none before the first. For the sanitizers, this is
 * linked before a program and after it, so that an index that leaves its globals is seen. */
#include <sanitizer/asan_interface.h>

#define MARGIN_BYTES 2048

static _Alignas(32) char zeroed[MARGIN_BYTES];
static _Alignas(32) char initialised[MARGIN_BYTES] = {1};
static _Alignas(32) const char constant[MARGIN_BYTES] = {1};

__attribute__((constructor)) static void poison_margins(void)
{
    __asan_poison_memory_region(zeroed, MARGIN_BYTES);
    __asan_poison_memory_region(initialised, MARGIN_BYTES);
    __asan_poison_memory_region(constant, MARGIN_BYTES);
}
