title: Assigning to a parameter changes only the function's copy
group: indirection
lesson: |
  It is easy to believe that a function given a pointer can change where the caller's pointer
  points. C passes every argument by value, pointers included, so the parameter is a copy that
  disappears when the function returns. Writing through the copy reaches the caller's data, but
  assigning to the copy does not. Which variable should change, and does the function have that
  variable's address?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    void make_scores(int *scores, int count) {
        scores = calloc(count, sizeof(int)); // MISTAKE: parameter-reassigned
    }

    int main(void) {
        int *scores = NULL;
        make_scores(scores, 4);
        scores[0] = 90;
        printf("%d\n", scores[0]);
        free(scores);
        return 0;
    }
  - |
    #include <stdio.h>

    typedef struct {
        int low;
        int high;
    } Range;
    typedef Range *RangeRef;

    static void choose_wider(RangeRef *chosen, RangeRef a, RangeRef b) {
        RangeRef wider = a->high - a->low > b->high - b->low ? a : b;
        chosen = &wider; // MISTAKE: parameter-reassigned
    }

    int main(void) {
        Range day = {8, 20};
        Range night = {2, 6};
        RangeRef chosen = NULL;
        choose_wider(&chosen, &day, &night);
        printf("%d\n", chosen->high);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  void make_scores(int **scores, int count) {
      *scores = calloc(count, sizeof(int));
  }

  int main(void) {
      int *scores = NULL;
      make_scores(&scores, 4);
      if (scores == NULL) {
          return 1;
      }
      scores[0] = 90;
      printf("%d\n", scores[0]);
      free(scores);
      return 0;
  }
