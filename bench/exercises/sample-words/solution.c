#include <stdio.h>
#include <string.h>

int main(void)
{
    char word[40];
    char longest[40] = "";
    size_t most = 0;
    while (scanf("%39s", word) == 1) {
        if (strlen(word) > most) {
            most = strlen(word);
            strcpy(longest, word);
        }
    }
    char backwards[40];
    for (size_t i = 0; i < most; i++) {
        backwards[i] = longest[most - 1 - i];
    }
    backwards[most] = '\0';
    printf("%s has %zu letters\n", backwards, most);
    return 0;
}
