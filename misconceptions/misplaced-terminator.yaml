title: The terminator goes just after the last character
group: bytes-and-strings
refines: [missing-terminator, uninitialised-value, off-by-one, index-out-of-bounds]
lesson: |
  It can seem enough that a `'\0'` is stored somewhere in the array. A string is everything before
  the first one, so a terminator that is too far along takes in whatever lies between, and one
  that is too early cuts the string short. Indexes start at 0. If three characters were stored,
  which index comes next, and which variable holds that number?
faulty:
  - |
    #include <ctype.h>
    #include <stdio.h>

    int main(void) {
        const char *phone = "(020) 7946";
        char digits[32];
        int count = 0;
        int at;
        for (at = 0; phone[at] != '\0'; at++) {
            if (isdigit((unsigned char)phone[at])) {
                digits[count] = phone[at];
                count++;
            }
        }
        digits[at] = '\0'; // MISTAKE: misplaced-terminator
        puts(digits);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>

    int main(void) {
        const char *word = "level";
        size_t length = strlen(word);
        char *reversed = malloc(length + 1);
        if (reversed == NULL) {
            return 1;
        }
        for (size_t at = 0; at < length; at++) {
            reversed[at] = word[length - 1 - at];
        }
        reversed[length + 1] = '\0'; // MISTAKE: misplaced-terminator
        puts(reversed);
        free(reversed);
        return 0;
    }
correct: |
  #include <ctype.h>
  #include <stdio.h>

  int main(void) {
      const char *phone = "(020) 7946";
      char digits[32];
      int count = 0;
      int at;
      for (at = 0; phone[at] != '\0'; at++) {
          if (isdigit((unsigned char)phone[at])) {
              digits[count] = phone[at];
              count++;
          }
      }
      digits[count] = '\0';
      puts(digits);
      return 0;
  }
