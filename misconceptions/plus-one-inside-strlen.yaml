title: Adding to a string is not adding to its length
group: bytes-and-strings
refines: [index-out-of-bounds, missing-terminator, off-by-one, unbounded-read, uninitialised-value]
lesson: |
  Inside the brackets of `strlen`, `+ 1` is added to the string's address. The count then starts
  at the second character, and comes out one less than the length, where one more was wanted for
  the terminator. What is the 1 meant to be added to?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>

    int main(void) {
        const char *city = "Lisbon";
        char *copy = malloc(strlen(city + 1)); // MISTAKE: plus-one-inside-strlen
        if (copy == NULL) {
            return 1;
        }
        strcpy(copy, city);
        puts(copy);
        free(copy);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <string.h>

    int main(void) {
        const char *city = "Lisbon";
        char label[32];
        size_t bytes = strlen(city + 1); // MISTAKE: plus-one-inside-strlen
        memcpy(label, city, bytes);
        puts(label);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>

  int main(void) {
      const char *city = "Lisbon";
      char *copy = malloc(strlen(city) + 1);
      if (copy == NULL) {
          return 1;
      }
      strcpy(copy, city);
      puts(copy);
      free(copy);
      return 0;
  }
