title: A loop ends only when its condition turns false
group: logic
lesson: |
  A loop does not count its own turns. It tests its condition again and again, so something in the
  loop has to change a variable in that condition, and in the direction that makes it false. Which
  variable is meant to end this loop, and what happens to it on each turn?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int row = 0, column = 0;
        while (column < 3) { // MISTAKE: endless-loop
            printf("row %d, column %d of the table that is being printed\n", row, column);
            row++;
        }
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        for (int left = 10; left > 0; left++) { // MISTAKE: endless-loop
            printf("%d seconds are left before the rocket leaves the ground\n", left);
        }
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      for (int left = 10; left > 0; left--) {
          printf("%d seconds are left before the rocket leaves the ground\n", left);
      }
      return 0;
  }
