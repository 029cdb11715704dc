title: Freeing a table does not free its rows
group: allocation
lesson: |
  One `free` of a table can look as if it releases everything in it. `free` releases exactly one
  block and does not follow the pointers stored there. The rows stay allocated, and their
  addresses are lost along with the table. Count the allocations that built the structure: is
  there a `free` for each?
faulty:
  - |
    #include <stdlib.h>

    int main(void) {
        int **rows = malloc(3 * sizeof(int *));
        if (rows == NULL) {
            return 1;
        }
        for (int i = 0; i < 3; i++) {
            rows[i] = calloc(4, sizeof(int));
        }
        free(rows); // MISTAKE: rows-not-freed
        return 0;
    }
  - |
    #include <stdlib.h>
    #include <string.h>

    #define WORDS 2
    typedef char *Word;
    typedef struct {
        Word *words;
    } Phrase;

    static void destroy(Phrase *phrase) {
        free((void *)phrase->words); // MISTAKE: rows-not-freed
    }

    int main(void) {
        Phrase phrase = {(Word *)malloc(WORDS * sizeof(Word))};
        if (phrase.words == NULL) {
            return 1;
        }
        phrase.words[0] = strdup("good");
        phrase.words[1] = strdup("morning");
        destroy(&phrase);
        return 0;
    }
correct: |
  #include <stdlib.h>

  int main(void) {
      int **rows = malloc(3 * sizeof(int *));
      if (rows == NULL) {
          return 1;
      }
      for (int i = 0; i < 3; i++) {
          rows[i] = calloc(4, sizeof(int));
      }
      for (int i = 0; i < 3; i++) {
          free(rows[i]);
      }
      free(rows);
      return 0;
  }
