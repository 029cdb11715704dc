title: A comparator is given addresses, not values
group: sorting
lesson: |
  The two parameters of a comparator can look like the values being sorted. They are pointers to
  the elements, so comparing them tells you only where the elements are at that moment. The
  resulting order has nothing to do with what the elements hold. What type do the parameters
  really point to, and how do you reach the values?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int compare(const void *left, const void *right) {
        const int *a = left;
        const int *b = right;
        return (a > b) - (a < b); // MISTAKE: comparator-compares-addresses
    }

    int main(void) {
        int values[3] = {30, 10, 20};
        qsort(values, 3, sizeof(int), compare);
        printf("%d %d %d\n", values[0], values[1], values[2]);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define COUNT 3
    typedef const long *ScoreRef;

    static int by_score(const void *left, const void *right) {
        return (int)((ScoreRef)left - (ScoreRef)right); // MISTAKE: comparator-compares-addresses
    }

    int main(void) {
        long scores[COUNT] = {700, 150, 420};
        qsort(scores, COUNT, sizeof *scores, by_score);
        printf("%ld\n", scores[0]);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int compare(const void *left, const void *right) {
      const int *a = left;
      const int *b = right;
      return (*a > *b) - (*a < *b);
  }

  int main(void) {
      int values[3] = {30, 10, 20};
      qsort(values, 3, sizeof(int), compare);
      printf("%d %d %d\n", values[0], values[1], values[2]);
      return 0;
  }
