title: Subtracting two ints can overflow
group: sorting
lesson: |
  The difference `a - b` seems always to be negative when `a` is the smaller. When the two are far
  apart, such as a large positive and a large negative number, the difference does not fit in an
  int. The behaviour is then undefined, and the sign often comes out wrong. Try your comparator on
  the largest and smallest ints, and think about comparing without subtracting.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int compare(const void *left, const void *right) {
        int a = *(const int *)left;
        int b = *(const int *)right;
        return a - b; // MISTAKE: comparator-overflows
    }

    int main(void) {
        int values[3] = {2000000000, -2000000000, 5};
        qsort(values, 3, sizeof(int), compare);
        printf("%d %d %d\n", values[0], values[1], values[2]);
        return 0;
    }
  - |
    #include <stdint.h>
    #include <stdio.h>
    #include <stdlib.h>

    typedef int32_t Balance;
    typedef struct {
        int id;
        Balance balance;
    } Account;

    static int richest_first(const void *left, const void *right) {
        const Account *a = left;
        const Account *b = right;
        Balance gap = b->balance - a->balance; // MISTAKE: comparator-overflows
        return gap != 0 ? gap : (a->id > b->id) - (a->id < b->id);
    }

    int main(void) {
        Account accounts[3] = {{1, INT32_MIN}, {2, INT32_MAX}, {3, 10}};
        qsort(accounts, 3, sizeof accounts[0], richest_first);
        printf("%d\n", accounts[0].id);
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
      int values[3] = {2000000000, -2000000000, 5};
      qsort(values, 3, sizeof(int), compare);
      printf("%d %d %d\n", values[0], values[1], values[2]);
      return 0;
  }
