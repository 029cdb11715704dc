/* The program that warm-up.c runs. It reads and writes as most real ones do. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char INPUT[] = "2 -14\nword\nanother 1.5 7 c\nA whole line\nx";

static void read_the_usual(void)
{
    char text[32];
    int first, second;
    double real;
    size_t size;
    scanf("%d %d", &first, &second);
    scanf("%30s", text);
    scanf("%s", text);
    scanf("%lf%zu %c\n", &real, &size, text);
    fgets(text, sizeof text, stdin);
    while (getchar() != EOF) {
    }
    scanf("%d", &first);
}

static void write_the_usual(void)
{
    static char buffer[BUFSIZ];
    setvbuf(stdout, buffer, _IOLBF, sizeof buffer);
    printf("Values:");
    printf(" %d", 123);
    printf("\nTotal: %d\n", 0);
    printf("%d %5ld %zu %s %c %.2f %g\n", -12, 3L, sizeof buffer, "text", 'c', 1.5, 0.1);
    puts("text");
    putchar('\n');
    fflush(NULL);
}

int main(void)
{
    int ends[2];
    pipe(ends);
    write(ends[1], INPUT, strlen(INPUT));
    close(ends[1]);

    /* A case must find the real two untouched. */
    FILE *real_input = stdin;
    FILE *real_output = stdout;
    stdin = fdopen(ends[0], "r");
    stdout = fopen("/dev/null", "w");
    read_the_usual();
    write_the_usual();
    fclose(stdin);
    fclose(stdout);
    stdin = real_input;
    stdout = real_output;
    return strcmp(INPUT, "another") == 0;
}
