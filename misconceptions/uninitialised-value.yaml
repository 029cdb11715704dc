title: A new variable does not start at zero
group: arrays
lesson: |
  It is common to expect a new variable to hold zero. Local variables and memory from `malloc`
  have no defined value until you store one. They may happen to be zero on one run and something
  else on the next. For each value that you read, including the left side of `+=`, find the line
  that first sets it.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int prices[3] = {4, 7, 9};
        int total; // MISTAKE: uninitialised-value
        for (int i = 0; i < 3; i++) {
            total += prices[i];
        }
        printf("%d\n", total);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef struct {
        int wins;
        int losses;
    } Record;

    int main(void) {
        Record *record = (Record *)malloc(sizeof(Record)); // MISTAKE: uninitialised-value
        if (record == NULL) {
            return 1;
        }
        record->wins = 3;
        if (record->wins > record->losses) {
            puts("A winning season");
        }
        free(record);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int prices[3] = {4, 7, 9};
      int total = 0;
      for (int i = 0; i < 3; i++) {
          total += prices[i];
      }
      printf("%d\n", total);
      return 0;
  }
