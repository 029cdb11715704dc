title: A read can come back with nothing
group: input-and-files
refines: [uninitialised-value]
lesson: |
  It can seem that `scanf` and `fgets` always fill their variables. When the input has run out, or
  the next text does not fit the format, they store nothing and the program carries on. Only their
  result tells you: `scanf` returns how many values it stored, and `fgets` returns NULL. Does each
  read ask for what is really next in the input?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int hours;
        int minutes;
        sscanf("09:45", "%d %d", &hours, &minutes); // MISTAKE: unchecked-read
        printf("%d\n", 60 * hours + minutes);
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        FILE *sizes = tmpfile();
        if (sizes == NULL) {
            return 1;
        }
        fputs("12 30\n", sizes);
        rewind(sizes);
        int sides[3];
        for (int i = 0; i < 3; i++) {
            fscanf(sizes, "%d", &sides[i]); // MISTAKE: unchecked-read
        }
        fclose(sizes);
        printf("%d\n", sides[0] * sides[1] * sides[2]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int hours;
      int minutes;
      if (sscanf("09:45", "%d:%d", &hours, &minutes) == 2) {
          printf("%d\n", 60 * hours + minutes);
      }
      return 0;
  }
