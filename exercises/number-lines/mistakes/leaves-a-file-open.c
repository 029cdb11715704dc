// FAILS: 4-cannot-write
#include <stdio.h>

static int copy_numbered(FILE *input, FILE *output)
{
    int lines = 0;
    int previous = '\n';
    int next;
    while ((next = fgetc(input)) != EOF) {
        if (previous == '\n') {
            lines++;
            fprintf(output, "%d: ", lines);
        }
        fputc(next, output);
        previous = next;
    }
    return lines;
}

int main(int argc, char *argv[])
{
    if (argc != 3) {
        printf("Usage: number INPUT OUTPUT\n");
        return 1;
    }
    FILE *input = fopen(argv[1], "r");
    if (input == NULL) {
        printf("Cannot open %s\n", argv[1]);
        return 1;
    }
    FILE *output = fopen(argv[2], "w");
    if (output == NULL) {
        printf("Cannot open %s\n", argv[2]);
        return 1;
    }
    printf("Lines: %d\n", copy_numbered(input, output));
    fclose(input);
    fclose(output);
    return 0;
}
