title: Only part of the array has values
group: arrays
refines: [uninitialised-value]
lesson: |
  Declaring an array makes room for its elements, and gives none of them a value. Those that your
  code has not stored to hold whatever was in that memory, even though they are inside the array.
  Write down the first and last index that is filled, and then the first and last that is read.
  Are they the same?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int count = 4;
        int squares[10];
        for (int i = 1; i < count; i++) { // MISTAKE: unfilled-element
            squares[i] = i * i;
        }
        for (int i = 0; i < count; i++) {
            printf("%d\n", squares[i]);
        }
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        int count = 4;
        int squares[10];
        for (int i = 0; i < count; i++) {
            squares[i] = i * i;
        }
        for (int i = 0; i <= count; i++) { // MISTAKE: unfilled-element
            printf("%d\n", squares[i]);
        }
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int count = 4;
      int squares[10];
      for (int i = 0; i < count; i++) {
          squares[i] = i * i;
      }
      for (int i = 0; i < count; i++) {
          printf("%d\n", squares[i]);
      }
      return 0;
  }
