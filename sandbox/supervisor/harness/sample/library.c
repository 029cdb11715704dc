/* More of the C library, for a harness that is to be frozen and so has time to spare. Nothing here
 * may leave a trace that a case could see: no block, no file, and no state such as rand's. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static volatile double sink;

static void use_text(void)
{
    char text[64] = "12 apples";
    strncat(strcat(text, ", 3.5"), " pears", 4);
    strncpy(text + 32, text, 8);
    sink = strcmp(text, "12") + strncmp(text, "13", 2) + strcasecmp(text, "a") +
           memcmp(text, "12", 2) + strcspn(text, "\n") + strcspn(text, ",.") + strspn(text, "12");
    sink = !strchr(text, 'a') + !strrchr(text, 'a') + !strstr(text, "pp") + !memchr(text, 0, 9);
    sink = atoi(text) + atol(text) + atof("3.5") + strtol("-7f", NULL, 16) + abs(-1);
    for (const char *letter = "aZ5 ,"; *letter != '\0'; letter++) {
        sink = isalpha(*letter) + isdigit(*letter) + isspace(*letter) + ispunct(*letter) +
               isupper(*letter) + toupper(*letter) + tolower(*letter);
    }
}

static void use_numbers(void)
{
    static const double values[] = {0.25, 2, 10, 1234.5};
    for (size_t index = 0; index < sizeof values / sizeof values[0]; index++) {
        double value = values[index];
        sink = sqrt(value) + pow(value, 2) + fabs(value) + floor(value) + ceil(value) +
               round(value) + log(value) + log10(value) + exp(1 / value) + sin(value) + cos(value);
    }
}

static void use_formats(FILE *stream)
{
    static const double values[] = {0, -0.5, 3.14159, 99.995, 123456.789};
    char text[128];
    for (size_t index = 0; index < sizeof values / sizeof values[0]; index++) {
        float single;
        double real;
        snprintf(text, sizeof text, "%f %.4f %8.1f", values[index], values[index], values[index]);
        sscanf(text, "%f %lf", &single, &real);
        fprintf(stream, "%.2f %.0f %e\n", single, real, real);
    }
    long long wide;
    unsigned natural;
    sscanf("-12345678901 7,a line\n", "%lld %u,%[^\n]", &wide, &natural, text);
    fprintf(stream, "%lld %u %02x %-8s|%3d %% %.3s\n", wide, natural, natural, text, -5, text);
    sprintf(text, "%d", 42);
}

static void use_files(void)
{
    char text[32] = "text";
    FILE *output = fopen("/dev/null", "w");
    use_formats(output);
    fputs(text, output);
    fputc('\n', output);
    fwrite(text, 1, sizeof text, output);
    fclose(output);

    FILE *input = fopen("/opt/pointerlab/valgrind.supp", "r");
    ungetc(fgetc(input), input);
    fscanf(input, "%30s", text);
    fgets(text, sizeof text, input);
    fread(text, 1, sizeof text, input);
    fseek(input, 0, SEEK_END);
    sink = ftell(input) + fgetc(input) + feof(input);
    rewind(input);
    fclose(input);
}

int main(void)
{
    use_text();
    use_numbers();
    use_files();
    return 0;
}
