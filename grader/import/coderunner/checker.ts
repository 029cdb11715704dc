import { CHECKER_START } from '../checker-start.ts';

export const NEAR_EQUALITY_CHECKER = String.raw`/* Accepts an output that differs from the expected one only in capitals, in blank lines,
 * in space at the end of a line, or in the length of a run of spaces. */
${CHECKER_START}
static void simplify(char *text)
{
    size_t length = 0;
    for (const char *line = text; *line != '\0';) {
        size_t width = strcspn(line, "\n");
        const char *next = line + width + (line[width] == '\n');
        while (width > 0 && isspace((unsigned char)line[width - 1])) {
            width--;
        }
        if (width > 0 && length > 0) {
            text[length++] = '\n';
        }
        for (size_t index = 0; index < width; index++) {
            if (line[index] != ' ' || line[index + 1] != ' ') {
                text[length++] = tolower((unsigned char)line[index]);
            }
        }
        line = next;
    }
    text[length] = '\0';
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        return BROKEN;
    }
    char *expected = read_text(argv[2]);
    char *actual = read_text(argv[3]);
    simplify(expected);
    simplify(actual);
    int ruling = strcmp(expected, actual) == 0 ? RIGHT : WRONG;
    free(expected);
    free(actual);
    return ruling;
}
`;
