#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "item.h"

int main(int argc, char *argv[])
{
    /* Read records until one has the right name. Change it, and write it back in its place. */
    return 0;
}
