title: A string needs one more byte for its terminator
group: bytes-and-strings
refines: [unbounded-read, uninitialised-value, index-out-of-bounds]
lesson: |
  A word of five letters seems to need five bytes. C marks the end of a string with an extra zero
  byte, which `strlen` does not count and `strncpy` does not always write. Without it, string
  functions carry on into whatever memory comes next. Is there room for the terminator, and which
  line puts it there?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>

    int main(void) {
        const char *word = "pointer";
        char *copy = malloc(strlen(word)); // MISTAKE: missing-terminator
        if (copy == NULL) {
            return 1;
        }
        strcpy(copy, word);
        puts(copy);
        free(copy);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <string.h>

    #define CODE_LENGTH 4
    typedef struct {
        char code[CODE_LENGTH];
    } Ticket;

    int main(void) {
        const char *booking = "ABCD-1234";
        Ticket ticket;
        strncpy(ticket.code, booking, sizeof ticket.code); // MISTAKE: missing-terminator
        printf("%zu\n", strlen(ticket.code));
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>

  int main(void) {
      const char *word = "pointer";
      char *copy = malloc(strlen(word) + 1);
      if (copy == NULL) {
          return 1;
      }
      strcpy(copy, word);
      puts(copy);
      free(copy);
      return 0;
  }
