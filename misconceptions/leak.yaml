title: Allocated memory stays until it is freed
group: allocation
lesson: |
  It can seem that a block goes away when nothing points to it any more. C has no garbage
  collector, so the block stays allocated until it is passed to `free`. Once the last pointer to
  it ends or is overwritten, there is no way to free it. For each allocation, decide who owns the
  block and where they give it back.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    void show_square(int number) {
        int *square = malloc(sizeof(int)); // MISTAKE: leak
        if (square == NULL) {
            return;
        }
        *square = number * number;
        printf("%d\n", *square);
    }

    int main(void) {
        for (int i = 1; i <= 3; i++) {
            show_square(i);
        }
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define LINE_BYTES 32
    typedef struct {
        char *text;
    } Line;

    int main(void) {
        Line line = {NULL};
        for (int number = 1; number <= 3; number++) {
            line.text = (char *)malloc(LINE_BYTES); // MISTAKE: leak
            if (line.text == NULL) {
                return 1;
            }
            snprintf(line.text, LINE_BYTES, "line %d", number);
            puts(line.text);
        }
        free(line.text);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  void show_square(int number) {
      int *square = malloc(sizeof(int));
      if (square == NULL) {
          return;
      }
      *square = number * number;
      printf("%d\n", *square);
      free(square);
  }

  int main(void) {
      for (int i = 1; i <= 3; i++) {
          show_square(i);
      }
      return 0;
  }
