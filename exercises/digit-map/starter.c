#include <stdio.h>

#define MOST_ROWS 10
#define MOST_COLUMNS 30

int main(void)
{
    /* Read the two sizes, then each row of the map. */

    /* Print the totals of the rows, of the columns and of the whole map. */
    return 0;
}
