title: A failed realloc leaves the old block allocated
group: allocation
lesson: |
  Storing the result of `realloc` straight back in the same pointer looks tidy. When `realloc`
  fails it returns `NULL` and leaves the old block as it was. The assignment then wipes out your
  only pointer to that block, so its data can be neither used nor freed. Where could the result
  wait until you know that the call worked?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        size_t wanted = 100000000000000;
        int *values = calloc(4, sizeof(int));
        if (values == NULL) {
            return 1;
        }
        values = realloc(values, wanted * sizeof(int)); // MISTAKE: realloc-overwrites-pointer
        if (values == NULL) {
            puts("Not enough memory");
        }
        free(values);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef struct {
        double *items;
    } Stack;

    static int reserve(Stack *stack, size_t capacity) {
        stack->items = (double *)realloc(stack->items, capacity * sizeof(double)); // MISTAKE: realloc-overwrites-pointer
        return stack->items != NULL;
    }

    int main(void) {
        Stack stack = {NULL};
        if (!reserve(&stack, 4) || !reserve(&stack, (size_t)1 << 50)) {
            puts("Not enough memory");
        }
        free(stack.items);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      size_t wanted = 100000000000000;
      int *values = calloc(4, sizeof(int));
      if (values == NULL) {
          return 1;
      }
      int *bigger = realloc(values, wanted * sizeof(int));
      if (bigger == NULL) {
          puts("Not enough memory");
      } else {
          values = bigger;
      }
      free(values);
      return 0;
  }
