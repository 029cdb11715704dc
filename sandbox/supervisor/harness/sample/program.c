/* The program that warm-up.c runs. It reads and writes as most real ones do. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char INPUT[] = "2 -14\nword 1.5 7 c\nA whole line\nx";

static void read_the_usual(FILE *input)
{
    char text[32];
    int first, second;
    double real;
    size_t size;
    fscanf(input, "%d %d", &first, &second);
    fscanf(input, "%30s", text);
    fscanf(input, "%lf%zu %c\n", &real, &size, text);
    fgets(text, sizeof text, input);
    while (getc(input) != EOF) {
    }
    fscanf(input, "%d", &first);
}

static void write_the_usual(FILE *output)
{
    static char buffer[BUFSIZ];
    setvbuf(output, buffer, _IOLBF, sizeof buffer);
    fprintf(output, "Values:");
    fprintf(output, " %d", 123);
    fprintf(output, "\nTotal: %d\n", 0);
    fprintf(output, "%d %5ld %zu %s %c %.2f %g\n", -12, 3L, sizeof buffer, "text", 'c', 1.5, 0.1);
    fputs("text\n", output);
    fputc('\n', output);
    fflush(NULL);
}

int main(void)
{
    /* Not stdin and stdout, which a case must find untouched. */
    int ends[2];
    pipe(ends);
    write(ends[1], INPUT, strlen(INPUT));
    close(ends[1]);
    FILE *input = fdopen(ends[0], "r");
    FILE *output = fopen("/dev/null", "w");
    read_the_usual(input);
    write_the_usual(output);
    fclose(input);
    fclose(output);
    return strcmp(INPUT, "another") == 0;
}
