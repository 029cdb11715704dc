/* The driver that warm-up.c runs. It calls what most real drivers do. */
#include <stdlib.h>

#include "../pointerlab.h"

CASE("passed over")
{
}

CASE("the usual calls")
{
    free(realloc(malloc(4), 8));
    free(calloc(2, 4));
    pl_restore_allocation();
    pl_input("%d by %zu", pl_random(1, 2), pl_allocation_count());
    pl_input_ints("values", (int[]){-1, 20}, 2);
    pl_observe("text", "%d", 1);
    pl_observe_int("int", 1);
    pl_observe_size("size", 1);
    pl_observe_bool("bool", true);
    pl_observe_string("string", "text");
    pl_observe_ints("ints", (int[]){-1, 20}, 2);
    pl_observe_doubles("doubles", (double[]){0, -12.5, 1e-9, 1.0 / 3, 1e300}, 5);
}
