title: Postfix operators bind more tightly than the star
group: indirection
lesson: |
  Reading from left to right suggests that the `*` in `*p[i]` or `*p++` happens first. The
  operators written after a name, such as `[]`, `++` and `.`, bind more tightly, so these mean
  `*(p[i])` and `*(p++)`. They index or move the pointer itself, not the thing that it points to.
  Decide which step should come first, and use parentheses to say so.
faulty:
  - |
    #include <stdio.h>

    void count_even(int value, int *count) {
        if (value % 2 == 0) {
            *count++; // MISTAKE: star-precedence
        }
    }

    int main(void) {
        int count = 0;
        count_even(4, &count);
        printf("%d\n", count);
        return 0;
    }
  - |
    #include <stdio.h>

    #define LENGTH 4
    typedef int *Vector;

    static void fill(Vector *vector) {
        for (int i = 0; i < LENGTH; i++) {
            *vector[i] = i * i; // MISTAKE: star-precedence
        }
    }

    int main(void) {
        int storage[LENGTH] = {0};
        Vector squares = storage;
        fill(&squares);
        printf("%d\n", squares[LENGTH - 1]);
        return 0;
    }
correct: |
  #include <stdio.h>

  void count_even(int value, int *count) {
      if (value % 2 == 0) {
          (*count)++;
      }
  }

  int main(void) {
      int count = 0;
      count_even(4, &count);
      printf("%d\n", count);
      return 0;
  }
