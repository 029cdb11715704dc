title: The loop does not stop at the end of the input
group: input-and-files
refines: [index-out-of-bounds]
lesson: |
  A loop that waits for a newline, or for some last value, may never get one. At the end of the
  input a read does not wait or crash: it returns EOF, or NULL, every time it is called. EOF is
  not 0, so it counts as true. What does your loop do when the read has nothing more to give?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        char word[16];
        int size = 0;
        int next;
        while ((next = getchar()) != ' ') { // MISTAKE: eof-ignored
            word[size++] = next;
        }
        printf("%.*s\n", size, word);
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        FILE *log = tmpfile();
        if (log == NULL) {
            return 1;
        }
        fputs("4 8 15", log);
        rewind(log);
        int readings[10];
        int count = 0;
        int reading = 0;
        while (fscanf(log, "%d", &reading)) { // MISTAKE: eof-ignored
            readings[count++] = reading;
        }
        fclose(log);
        printf("%d\n", readings[count - 1]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      char word[16];
      int size = 0;
      int next;
      while (size < 16 && (next = getchar()) != ' ' && next != EOF) {
          word[size++] = next;
      }
      printf("%.*s\n", size, word);
      return 0;
  }
