title: The input was empty
group: input-and-files
refines: [uninitialised-value, index-out-of-bounds, null-dereference]
lesson: |
  A program that is run with no input does not wait for any. Each read comes back at once with
  nothing, and leaves its variable as it was. If you meant to give the program some input, run it
  again with that. If it has to cope with none, look at what the read returns before you use the
  variable.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int age;
        scanf("%d", &age); // MISTAKE: empty-input
        printf("Next year you will be %d\n", age + 1);
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        int total = 0;
        int count = 0;
        int score;
        while (scanf("%d", &score) == 1) { // MISTAKE: empty-input
            total += score;
            count++;
        }
        printf("%d\n", total / count);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int age;
      if (scanf("%d", &age) == 1) {
          printf("Next year you will be %d\n", age + 1);
      }
      return 0;
  }
