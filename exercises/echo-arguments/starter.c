#include <stdbool.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char *argv[])
{
    /* Look for -r, and then print the words. */
    return 0;
}
