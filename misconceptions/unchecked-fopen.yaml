title: fopen can fail
group: input-and-files
refines: [null-dereference]
lesson: |
  `fopen` returns NULL when the file does not exist or cannot be opened, and the program carries
  on. Every other function of a stream, `fclose` too, needs one that is really open. Is the name
  right, and which lines must be passed over when there is no file?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        char title[60];
        FILE *book = fopen("chapter.txt", "r"); // MISTAKE: unchecked-fopen
        if (fgets(title, sizeof title, book) != NULL) {
            fputs(title, stdout);
        }
        fclose(book);
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        FILE *report = fopen("reports/today.txt", "w");
        if (report == NULL) {
            puts("Cannot write the report");
        }
        fputs("All well\n", report); // MISTAKE: unchecked-fopen
        fclose(report);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      FILE *book = fopen("chapter.txt", "r");
      if (book == NULL) {
          puts("No chapter yet");
      } else {
          fclose(book);
      }
      return 0;
  }
