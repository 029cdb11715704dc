title: feof does not look ahead
group: input-and-files
refines: [uninitialised-value, index-out-of-bounds]
lesson: |
  `feof` sounds as if it says whether there is more to read. It says only whether an earlier read
  has already met the end. So a loop that tests it and then reads goes round once too often, and
  that last read gets nothing. What does the read itself return?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        FILE *bill = tmpfile();
        if (bill == NULL) {
            return 1;
        }
        fputs("3\n4\n", bill);
        rewind(bill);
        int total = 0;
        int price = 0;
        while (!feof(bill)) { // MISTAKE: feof-too-early
            fscanf(bill, "%d", &price);
            total += price;
        }
        fclose(bill);
        printf("%d\n", total);
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        FILE *card = tmpfile();
        if (card == NULL) {
            return 1;
        }
        fputs("pin", card);
        rewind(card);
        char code[3];
        int size = 0;
        while (!feof(card)) { // MISTAKE: feof-too-early
            int next = fgetc(card);
            code[size++] = next;
        }
        fclose(card);
        printf("%.3s\n", code);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      FILE *bill = tmpfile();
      if (bill == NULL) {
          return 1;
      }
      fputs("3\n4\n", bill);
      rewind(bill);
      int total = 0;
      int price = 0;
      fscanf(bill, "%d", &price);
      while (!feof(bill)) {
          total += price;
          fscanf(bill, "%d", &price);
      }
      fclose(bill);
      printf("%d\n", total);
      return 0;
  }
