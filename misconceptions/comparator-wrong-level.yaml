title: A comparator is given a pointer to each element
group: sorting
lesson: |
  When sorting strings, it seems that the comparator should receive two strings. `qsort` always
  passes the addresses of two elements, so for an array of pointers it passes pointers to
  pointers. Using one as a string compares the bytes of an address instead of the text. Write down
  the type of one element, and add one star to get what the comparator receives.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>

    int compare(const void *left, const void *right) {
        return strcmp(left, right); // MISTAKE: comparator-wrong-level
    }

    int main(void) {
        const char *fruit[3] = {"pear", "apple", "fig"};
        qsort(fruit, 3, sizeof(fruit[0]), compare);
        printf("%s %s %s\n", fruit[0], fruit[1], fruit[2]);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef struct {
        int priority;
    } Task;

    static int order(const Task *a, const Task *b) {
        return (a->priority > b->priority) - (a->priority < b->priority);
    }

    static int by_priority(const void *left, const void *right) {
        return order((const Task *)left, (const Task *)right); // MISTAKE: comparator-wrong-level
    }

    int main(void) {
        Task tasks[3] = {{3}, {1}, {2}};
        Task *queue[3] = {&tasks[0], &tasks[1], &tasks[2]};
        qsort(queue, 3, sizeof(Task *), by_priority);
        printf("%d\n", queue[0]->priority);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>

  int compare(const void *left, const void *right) {
      const char *const *a = left;
      const char *const *b = right;
      return strcmp(*a, *b);
  }

  int main(void) {
      const char *fruit[3] = {"pear", "apple", "fig"};
      qsort(fruit, 3, sizeof(fruit[0]), compare);
      printf("%s %s %s\n", fruit[0], fruit[1], fruit[2]);
      return 0;
  }
