title: A variable is used before it is read in
group: input-and-files
refines: [uninitialised-value]
lesson: |
  Statements run in order, and each uses the values that its variables have at that moment.
  Reading a variable later does not go back and change a length, a test or a sum that has already
  used it. For each value that should come from the input, which line reads it, and does that line
  run first?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int days;
        int hours = 24 * days; // MISTAKE: missing-read
        if (sscanf("3", "%d", &days) == 1) {
            printf("%d days are %d hours\n", days, hours);
        }
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        int count = 0;
        int marks[8];
        sscanf("2 70 55", "%d", &count);
        for (int i = 0; i < count; i++) {
            puts(marks[i] >= 60 ? "pass" : "fail"); // MISTAKE: missing-read
        }
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int days;
      do {
          sscanf("3", "%d", &days);
      } while (days < 1);
      printf("%d days are %d hours\n", days, 24 * days);
      return 0;
  }
