#include <stdlib.h>

#include "exercise.h"

size_t remove_all(struct node **head, int value)
{
    /* Unlink and free each node that holds value. */
    return 0;
}
