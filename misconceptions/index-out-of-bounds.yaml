title: C does not check that an index is inside the array
group: arrays
lesson: |
  Many languages grow an array or report an error when an index is out of range. C just works out
  an address and uses whatever is there, which may belong to another variable. The program can
  even seem to work. What are the smallest and largest values that this index can take, and what
  keeps them inside the array?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int votes[4] = {0};
        int ballots[3] = {1, 9, 2};
        for (int i = 0; i < 3; i++) {
            int choice = ballots[i];
            votes[choice]++; // MISTAKE: index-out-of-bounds
        }
        printf("%d\n", votes[1]);
        return 0;
    }
  - |
    #include <stdio.h>

    #define LETTERS 26
    #define SLOT(letter) ((letter) - 'a')
    typedef struct {
        unsigned counts[LETTERS];
    } Tally;

    int main(void) {
        Tally tally = {{0}};
        for (const char *letter = "heLlo"; *letter != '\0'; letter++) {
            tally.counts[SLOT(*letter)]++; // MISTAKE: index-out-of-bounds
        }
        printf("%u\n", tally.counts[SLOT('l')]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int votes[4] = {0};
      int ballots[3] = {1, 9, 2};
      for (int i = 0; i < 3; i++) {
          int choice = ballots[i];
          if (choice >= 0 && choice < 4) {
              votes[choice]++;
          }
      }
      printf("%d\n", votes[1]);
      return 0;
  }
