#include <stdio.h>

int main(int argc, char *argv[])
{
    /* Check the arguments, open both files, copy the lines, and close the files. */
    return 0;
}
