#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "item.h"

/* Leaves the file's position just after the record that it finds. */
static bool find_item(FILE *file, const char *name, struct item *item)
{
    while (fread(item, sizeof item, 1, file) == 1) { // MISTAKE: sizeof-pointer
        if (strcmp(item->name, name) == 0) {
            return true;
        }
    }
    return false;
}

int main(int argc, char *argv[])
{
    if (argc != 4) {
        printf("Usage: restock FILE NAME AMOUNT\n");
        return 1;
    }
    FILE *file = fopen(argv[1], "r+b");
    if (file == NULL) {
        printf("Cannot open %s\n", argv[1]);
        return 1;
    }
    struct item item;
    if (!find_item(file, argv[2], &item)) {
        printf("No item called %s\n", argv[2]);
        fclose(file);
        return 1;
    }
    item.count += atoi(argv[3]);
    fseek(file, -(long)sizeof item, SEEK_CUR);
    fwrite(&item, sizeof item, 1, file);
    fclose(file);
    printf("%s: %d\n", item.name, item.count);
    return 0;
}
