title: scanf leaves the newline behind
group: input-and-files
refines: [uninitialised-value]
lesson: |
  `scanf` stops as soon as it has its number or word, so the newline that ends the line is still
  waiting. `%d` and `%s` skip it, but `%c`, `getchar` and `fgets` take it as the next thing to
  read. They then seem to have been passed over. What takes the rest of the line before the next
  read?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        FILE *form = tmpfile();
        if (form == NULL) {
            return 1;
        }
        fputs("2\n7 9\n", form);
        rewind(form);
        int count = 0;
        int low;
        int high;
        char line[40] = "";
        fscanf(form, "%d", &count);
        fgets(line, sizeof line, form); // MISTAKE: leftover-newline
        fclose(form);
        sscanf(line, "%d %d", &low, &high);
        printf("%d\n", count * (high - low));
        return 0;
    }
  - |
    #include <stdio.h>
    #include <string.h>

    int main(void) {
        FILE *form = tmpfile();
        if (form == NULL) {
            return 1;
        }
        fputs("31\nAda\n", form);
        rewind(form);
        int age = 0;
        char name[40] = "";
        fscanf(form, "%d", &age);
        fgets(name, sizeof name, form); // MISTAKE: leftover-newline
        fclose(form);
        int letters = strcspn(name, "\n");
        printf("%d years for each letter\n", age / letters);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      FILE *form = tmpfile();
      if (form == NULL) {
          return 1;
      }
      fputs("31\nAda\n", form);
      rewind(form);
      int age = 0;
      char name[40] = "";
      fscanf(form, "%d ", &age);
      fgets(name, sizeof name, form);
      fclose(form);
      printf("%d %s", age, name);
      return 0;
  }
