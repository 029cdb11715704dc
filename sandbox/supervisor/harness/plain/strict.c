/* For `leaks: strict`: has valgrind report whatever is still allocated at the end. An open FILE is
 * such a block already. An open descriptor is given one, so that it too has the line that made it. */
#include <pthread.h>
#include <stdlib.h>
#include <valgrind/valgrind.h>

#include "plain.h"

#define MOST_DESCRIPTORS 256

static bool is_strict;
static void *blocks[MOST_DESCRIPTORS];

/* A child starts with all that its parent held. */
static void relax(void)
{
    VALGRIND_CLO_CHANGE("--show-leak-kinds=definite,possible");
}

void strict_start(void)
{
    is_strict = true;
    VALGRIND_CLO_CHANGE("--show-leak-kinds=definite,possible,reachable");
    pthread_atfork(NULL, NULL, relax);
}

void strict_note_descriptor(int descriptor, bool is_open)
{
    if (is_strict && descriptor >= 0 && descriptor < MOST_DESCRIPTORS) {
        free(blocks[descriptor]);
        blocks[descriptor] = is_open ? malloc(1) : NULL;
    }
}
