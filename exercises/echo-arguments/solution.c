#include <stdbool.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char *argv[])
{
    bool reversed = argc > 1 && strcmp(argv[1], "-r") == 0;
    char **words = reversed ? argv + 2 : argv + 1;
    int count = reversed ? argc - 2 : argc - 1;
    if (count < 1) {
        printf("No words\n");
        return 1;
    }
    for (int index = 0; index < count; index++) {
        if (index > 0) {
            printf(" ");
        }
        printf("%s", words[reversed ? count - 1 - index : index]);
    }
    printf("\n");
    return 0;
}
