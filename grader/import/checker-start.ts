/** How each checker.c that an import writes begins. */
export const CHECKER_START = String.raw`#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RIGHT, WRONG, BROKEN };

/* The whole file as a string, without carriage returns. A NUL byte becomes 0x01. */
static char *read_text(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL || fseek(file, 0, SEEK_END) != 0) {
        exit(BROKEN);
    }
    char *text = calloc(ftell(file) + 1, 1);
    if (text == NULL) {
        exit(BROKEN);
    }
    rewind(file);
    size_t length = 0;
    for (int byte; (byte = getc(file)) != EOF;) {
        if (byte != '\r') {
            text[length++] = byte == '\0' ? 1 : byte;
        }
    }
    fclose(file);
    return text;
}
`;
