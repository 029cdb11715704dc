title: Pointer arithmetic already counts in elements
group: arrays
lesson: |
  Addresses count bytes, so it seems that an offset must be multiplied by the size of an element.
  C does that for you: adding 1 to a pointer moves it by one whole element. Multiplying by
  `sizeof` as well, or adding an offset that is already in bytes, moves it several times too far.
  Is your offset in bytes or in elements, and which does this pointer's type expect?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int values[12] = {10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120};
        int *start = values;
        int *third = start + 2 * sizeof(int); // MISTAKE: scaled-pointer-arithmetic
        printf("%d\n", *third);
        return 0;
    }
  - |
    #include <stddef.h>
    #include <stdio.h>

    typedef struct {
        int id;
        int score;
        int level;
    } Player;

    int main(void) {
        Player player = {1, 250, 3};
        int *score = (int *)&player + offsetof(Player, score); // MISTAKE: scaled-pointer-arithmetic
        printf("%d\n", *score);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int values[12] = {10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120};
      int *start = values;
      int *third = start + 2;
      printf("%d\n", *third);
      return 0;
  }
