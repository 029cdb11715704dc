title: A block can be freed only once
group: lifetime
lesson: |
  It can seem that `free` empties the pointer, or that freeing again does no harm. `free` leaves
  the pointer unchanged, so a second call hands back a block that you no longer own and can
  corrupt the heap. Only a null pointer is always safe to free. Decide which one part of the
  program owns the block, and follow every path through it.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int *values = calloc(4, sizeof(int));
        if (values == NULL) {
            return 1;
        }
        printf("%d\n", values[0]);
        free(values);
        if (values != NULL) {
            free(values); // MISTAKE: double-free
        }
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>

    typedef struct {
        char *text;
    } Message;

    static void discard(Message *message) {
        free((void *)message->text);
    }

    int main(void) {
        Message message = {strdup("hello")};
        if (message.text == NULL) {
            return 1;
        }
        puts(message.text);
        discard(&message);
        free(message.text); // MISTAKE: double-free
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int *values = calloc(4, sizeof(int));
      if (values == NULL) {
          return 1;
      }
      printf("%d\n", values[0]);
      free(values);
      values = NULL;
      free(values);
      return 0;
  }
