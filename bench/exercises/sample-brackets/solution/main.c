#include <stdio.h>

#include "stack.h"

int main(void)
{
    struct node *open = NULL;
    int matches = 1;
    int next;
    while ((next = getchar()) != EOF) {
        if (next == '(' || next == '[') {
            push(&open, next == '(' ? ')' : ']');
        } else if ((next == ')' || next == ']') && pop(&open) != next) {
            matches = 0;
        }
    }
    while (pop(&open) != 0) {
        matches = 0;
    }
    puts(matches ? "They match" : "They do not match");
    return 0;
}
