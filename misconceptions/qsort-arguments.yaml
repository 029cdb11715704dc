title: qsort needs the number of elements, then the size of one
group: sorting
lesson: |
  It can seem that `qsort` works out the shape of an array for itself. It sees only an address,
  and relies on you for the number of elements and the bytes in each, in that order. With either
  one wrong, it cuts the array in the wrong places or runs past the end. Multiply the two numbers:
  is that exactly the number of bytes that you want sorted?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int compare(const void *left, const void *right) {
        int a = *(const int *)left;
        int b = *(const int *)right;
        return (a > b) - (a < b);
    }

    int main(void) {
        int values[3] = {30, 10, 20};
        qsort(values, sizeof(values), sizeof(int), compare); // MISTAKE: qsort-arguments
        printf("%d %d %d\n", values[0], values[1], values[2]);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define COUNT 4
    typedef short Level;
    typedef struct {
        Level levels[COUNT];
    } Meter;

    static int by_level(const void *left, const void *right) {
        Level a = *(const Level *)left;
        Level b = *(const Level *)right;
        return (a > b) - (a < b);
    }

    int main(void) {
        Meter meter = {{40, 10, 30, 20}};
        qsort((void *)meter.levels, sizeof(Level), COUNT, by_level); // MISTAKE: qsort-arguments
        printf("%d\n", meter.levels[0]);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int compare(const void *left, const void *right) {
      int a = *(const int *)left;
      int b = *(const int *)right;
      return (a > b) - (a < b);
  }

  int main(void) {
      int values[3] = {30, 10, 20};
      qsort(values, sizeof(values) / sizeof(values[0]), sizeof(int), compare);
      printf("%d %d %d\n", values[0], values[1], values[2]);
      return 0;
  }
