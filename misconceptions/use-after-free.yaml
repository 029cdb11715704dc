title: Freed memory is no longer yours
group: lifetime
lesson: |
  After `free`, the pointer still holds the same address, and the old values may even seem to be
  there. The block has been given back, and the allocator can overwrite it or hand it out again at
  any time. This is true for every pointer into the block, not just the one passed to `free`. Find
  the last use of the data, and check that the `free` comes after it.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int *score = malloc(sizeof(int));
        if (score == NULL) {
            return 1;
        }
        *score = 42;
        free(score);
        printf("%d\n", *score); // MISTAKE: use-after-free
        return 0;
    }
  - |
    #include <stdlib.h>

    typedef struct Node {
        struct Node *next;
    } Node;

    int main(void) {
        Node *head = (Node *)calloc(1, sizeof(Node));
        if (head == NULL) {
            return 1;
        }
        head->next = (Node *)calloc(1, sizeof(Node));
        while (head != NULL) {
            free(head);
            head = head->next; // MISTAKE: use-after-free
        }
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int *score = malloc(sizeof(int));
      if (score == NULL) {
          return 1;
      }
      *score = 42;
      printf("%d\n", *score);
      free(score);
      return 0;
  }
