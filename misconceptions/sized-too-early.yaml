title: An array's size is fixed when it is made
group: arrays
refines: [uninitialised-value, index-out-of-bounds]
lesson: |
  `int marks[count]` and `malloc(count)` use the value that `count` has at that moment. They do not
  stay linked to the variable, so giving it a value afterwards resizes nothing. Lines run from top
  to bottom, declarations too. Is the size known by the time that the array is made?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int count;
        int marks[count]; // MISTAKE: sized-too-early
        sscanf("40", "%d", &count);
        for (int i = 0; i < count; i++) {
            marks[i] = i;
        }
        printf("%d\n", marks[count - 1]);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int count = 0;
        double *prices = malloc(count * sizeof *prices); // MISTAKE: sized-too-early
        sscanf("3", "%d", &count);
        for (int i = 0; i < count; i++) {
            prices[i] = 1.5;
        }
        printf("%.1f\n", prices[0]);
        free(prices);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int count = 0;
      sscanf("40", "%d", &count);
      int marks[count];
      for (int i = 0; i < count; i++) {
          marks[i] = i;
      }
      printf("%d\n", marks[count - 1]);
      return 0;
  }
