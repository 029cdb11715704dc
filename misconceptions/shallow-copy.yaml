title: Copying a pointer does not copy what it points to
group: lifetime
lesson: |
  Assigning a pointer, or a struct that contains one, can look like making an independent copy.
  Only the address is copied, so both now lead to the same memory. A change through one shows
  through the other, and freeing one leaves the other dangling. Draw the blocks and the arrows
  after the copy: does each owner have a block of its own?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    struct list {
        int count;
        int *items;
    };

    int main(void) {
        struct list original = {3, calloc(3, sizeof(int))};
        if (original.items == NULL) {
            return 1;
        }
        struct list copy = original; // MISTAKE: shallow-copy
        copy.items[0] = 9;
        printf("%d %d\n", original.items[0], copy.items[0]);
        free(copy.items);
        free(original.items);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef struct {
        size_t length;
        double *values;
    } Vector;

    static void copy_vector(Vector *target, const Vector *source) {
        target->length = source->length;
        target->values = source->values; // MISTAKE: shallow-copy
    }

    int main(void) {
        Vector first = {4, (double *)calloc(4, sizeof(double))};
        Vector second;
        copy_vector(&second, &first);
        free(first.values);
        printf("%.1f\n", second.values[0]);
        free(second.values);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>

  struct list {
      int count;
      int *items;
  };

  int main(void) {
      int items[3] = {1, 2, 3};
      struct list original = {3, items};
      struct list copy = original;
      copy.items = malloc(copy.count * sizeof(int));
      if (copy.items == NULL) {
          return 1;
      }
      memcpy(copy.items, original.items, copy.count * sizeof(int));
      copy.items[0] = 9;
      printf("%d %d\n", original.items[0], copy.items[0]);
      free(copy.items);
      return 0;
  }
