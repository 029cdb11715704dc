title: An unsigned number never goes below zero
group: arrays
lesson: |
  Counting down while `i >= 0` looks like a natural way to visit an array backwards. For an
  unsigned type such as `size_t` that condition is always true, because subtracting 1 from 0 wraps
  round to the largest value. The loop then carries on outside the array. How could the loop stop
  after index 0 without needing a negative number?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int values[4] = {1, 2, 3, 4};
        for (unsigned int i = 3; i >= 0; i--) { // MISTAKE: unsigned-countdown
            printf("%d\n", values[i]);
        }
        return 0;
    }
  - |
    #include <stdio.h>

    #define BLOCK_BYTES 16
    typedef size_t Index;
    typedef struct {
        Index position;
    } Cursor;

    int main(void) {
        unsigned char block[BLOCK_BYTES];
        Cursor cursor = {BLOCK_BYTES - 1};
        while (cursor.position >= 0) { // MISTAKE: unsigned-countdown
            block[cursor.position] = 0;
            cursor.position--;
        }
        printf("%d\n", block[0]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int values[4] = {1, 2, 3, 4};
      for (unsigned int i = 4; i > 0; i--) {
          printf("%d\n", values[i - 1]);
      }
      return 0;
  }
