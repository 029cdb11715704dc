title: A closed stream cannot be used
group: input-and-files
refines: [use-after-free, double-free]
lesson: |
  `fclose` ends a stream, but does not change the pointer, so it still looks usable. It can no
  longer be read, written or closed again. To use the file once more it must be opened afresh.
  Where is the program really finished with it?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        FILE *diary = fopen("diary.txt", "w");
        if (diary == NULL) {
            return 1;
        }
        for (int day = 1; day <= 2; day++) {
            fprintf(diary, "Day %d\n", day);
            fclose(diary); // MISTAKE: use-after-fclose
        }
        return 0;
    }
  - |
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
        fputs("PS\n", diary); // MISTAKE: use-after-fclose
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      FILE *diary = fopen("diary.txt", "w");
      if (diary == NULL) {
          return 1;
      }
      for (int day = 1; day <= 2; day++) {
          fprintf(diary, "Day %d\n", day);
      }
      fclose(diary);
      return 0;
  }
