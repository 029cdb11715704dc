title: An early return skips the clean-up
group: allocation
lesson: |
  A `free` at the end of a function can seem to cover the whole function. An early `return` never
  reaches it, so whatever was allocated up to that point is lost. The ordinary path works, which
  makes this easy to miss. At each `return`, list the blocks that the function owns at that
  moment.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int show_number(const char *text) {
        int *number = malloc(sizeof(int));
        if (number == NULL) {
            return -1;
        }
        if (sscanf(text, "%d", number) != 1) {
            return -1; // MISTAKE: leak-on-error-path
        }
        printf("%d\n", *number);
        free(number);
        return 0;
    }

    int main(void) {
        printf("%d\n", show_number("twelve"));
        return 0;
    }
  - |
    #include <stdlib.h>

    typedef struct {
        double *cells;
    } Table;

    static Table *create_table(size_t count) {
        Table *table = (Table *)malloc(sizeof(Table));
        if (table == NULL) {
            return NULL;
        }
        table->cells = (double *)calloc(count, sizeof(double));
        if (table->cells == NULL) {
            return NULL; // MISTAKE: leak-on-error-path
        }
        return table;
    }

    int main(void) {
        Table *table = create_table((size_t)1 << 50);
        if (table != NULL) {
            free(table->cells);
            free(table);
        }
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int show_number(const char *text) {
      int *number = malloc(sizeof(int));
      if (number == NULL) {
          return -1;
      }
      if (sscanf(text, "%d", number) != 1) {
          free(number);
          return -1;
      }
      printf("%d\n", *number);
      free(number);
      return 0;
  }

  int main(void) {
      printf("%d\n", show_number("twelve"));
      return 0;
  }
