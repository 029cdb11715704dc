title: A local variable ends when its function returns
group: lifetime
lesson: |
  Returning a local array, or the address of a local variable, can look like returning its
  contents. Only the address goes back, and the variable's life ends at that same moment. The next
  call may reuse its memory. Who should own the result: the caller, who could pass in the space,
  or a block on the heap?
faulty:
  - |
    #include <stdio.h>

    int *first_squares(void) {
        int squares[3];
        for (int i = 0; i < 3; i++) {
            squares[i] = i * i;
        }
        return squares; // MISTAKE: returned-local
    }

    int main(void) {
        int *squares = first_squares();
        printf("%d\n", squares[2]);
        return 0;
    }
  - |
    #include <stdio.h>

    typedef struct {
        int id;
        char text[16];
    } Label;

    static const char *describe(int id) {
        Label label = {id, ""};
        snprintf(label.text, sizeof label.text, "item %d", label.id);
        const char *result = (const char *)label.text;
        return result; // MISTAKE: returned-local
    }

    int main(void) {
        printf("%c\n", describe(7)[0]);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int *first_squares(void) {
      int *squares = malloc(3 * sizeof *squares);
      if (squares == NULL) {
          return NULL;
      }
      for (int i = 0; i < 3; i++) {
          squares[i] = i * i;
      }
      return squares;
  }

  int main(void) {
      int *squares = first_squares();
      if (squares == NULL) {
          return 1;
      }
      printf("%d\n", squares[2]);
      free(squares);
      return 0;
  }
