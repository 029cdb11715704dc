title: Every fopen needs its fclose
group: input-and-files
lesson: |
  An open file takes memory and one of the few descriptors that a program has. What is written to
  it waits in a buffer, and may not be in the file until it is closed. Ending the program normally
  closes it, but a crash does not. Is there an `fclose` on every way out, an early `return` too?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        FILE *diary = fopen("diary.txt", "w"); // MISTAKE: file-not-closed
        if (diary == NULL) {
            return 1;
        }
        fputs("Rain again\n", diary);
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        FILE *diary = fopen("diary.txt", "w");
        if (diary == NULL) {
            return 1;
        }
        FILE *copy = fopen("copy.txt", "w"); // MISTAKE: file-not-closed
        if (copy != NULL) {
            fputs("Sun\n", copy);
        }
        fclose(diary);
        return 0;
    }
correct: |
  #include <stdio.h>

  static void sign(FILE *page) {
      fputs("Yours truly\n", page);
      fclose(page);
  }

  int main(void) {
      FILE *diary = fopen("diary.txt", "w");
      if (diary == NULL) {
          return 1;
      }
      sign(diary);
      return 0;
  }
