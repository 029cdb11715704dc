title: A null pointer points to nothing
group: indirection
lesson: |
  `NULL` can seem like an empty value that is safe to read. It means that there is no object at
  all, so using `*`, `->` or `[]` on it usually stops the program. Searches and the ends of lists
  often use `NULL` to say that nothing is there. Where could this pointer become null, and what
  should the program do then?
faulty:
  - |
    #include <stdio.h>

    int *find(int *values, int count, int wanted) {
        for (int i = 0; i < count; i++) {
            if (values[i] == wanted) {
                return &values[i];
            }
        }
        return NULL;
    }

    int main(void) {
        int values[3] = {4, 8, 15};
        int *found = find(values, 3, 16);
        printf("%d\n", *found); // MISTAKE: null-dereference
        return 0;
    }
  - |
    #include <stdio.h>

    typedef struct Node {
        int value;
        struct Node *next;
    } Node;

    int main(void) {
        Node last = {2, NULL};
        Node first = {1, &last};
        Node *current = &first;
        while (current->next != NULL) {
            current = current->next;
        }
        printf("%d\n", current->next->value); // MISTAKE: null-dereference
        return 0;
    }
correct: |
  #include <stdio.h>

  int *find(int *values, int count, int wanted) {
      for (int i = 0; i < count; i++) {
          if (values[i] == wanted) {
              return &values[i];
          }
      }
      return NULL;
  }

  int main(void) {
      int values[3] = {4, 8, 15};
      int *found = find(values, 3, 16);
      if (found == NULL) {
          puts("Not found");
          return 0;
      }
      printf("%d\n", *found);
      return 0;
  }
