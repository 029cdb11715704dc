title: realloc may move the block
group: lifetime
lesson: |
  It is natural to picture `realloc` stretching a block where it stands. It may instead copy the
  contents to a new place and free the old block. After it succeeds, only the pointer that it
  returns is valid, and every older pointer into the block is stale. Which pointers were made
  before the call, and could an index do their job?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int *values = calloc(2, sizeof(int));
        if (values == NULL) {
            return 1;
        }
        int *bigger = realloc(values, 1000 * sizeof(int));
        if (bigger == NULL) {
            free(values);
            return 1;
        }
        values[0] = 5; // MISTAKE: stale-after-realloc
        printf("%d\n", bigger[0]);
        free(bigger);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef struct {
        char *bytes;
        char *cursor;
    } Buffer;

    int main(void) {
        Buffer buffer = {(char *)calloc(8, 1), NULL};
        buffer.cursor = buffer.bytes;
        char *grown = (char *)realloc(buffer.bytes, 4096);
        if (grown == NULL) {
            free(buffer.bytes);
            return 1;
        }
        buffer.bytes = grown;
        *buffer.cursor = 'x'; // MISTAKE: stale-after-realloc
        printf("%c\n", buffer.bytes[0]);
        free(buffer.bytes);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int *values = calloc(2, sizeof(int));
      if (values == NULL) {
          return 1;
      }
      int *bigger = realloc(values, 1000 * sizeof(int));
      if (bigger == NULL) {
          free(values);
          return 1;
      }
      values = bigger;
      values[0] = 5;
      printf("%d\n", values[0]);
      free(values);
      return 0;
  }
