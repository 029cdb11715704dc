title: Overwriting a link loses what it led to
group: allocation
refines: [leak, leak-on-error-path, rows-not-freed]
lesson: |
  It can seem that assigning to `next` slips a node into a list, and that the others make room. It
  only replaces one address. If that was the only pointer to the nodes that followed, they can no
  longer be reached or freed. Draw the arrows before and after each assignment. Which one has to
  be copied before it is changed?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    struct stop {
        int number;
        struct stop *next;
    };

    struct stop *new_stop(int number, struct stop *next) {
        struct stop *stop = malloc(sizeof *stop);
        if (stop == NULL) {
            exit(1);
        }
        stop->number = number;
        stop->next = next;
        return stop;
    }

    void print_and_free(struct stop *stop) {
        while (stop != NULL) {
            struct stop *next = stop->next;
            printf("%d\n", stop->number);
            free(stop);
            stop = next;
        }
    }

    int main(void) {
        struct stop *route = new_stop(10, new_stop(30, NULL));
        struct stop *extra = new_stop(20, NULL);
        route->next = extra; // MISTAKE: link-overwritten
        print_and_free(route);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    struct stop {
        int number;
        struct stop *next;
    };

    struct stop *new_stop(int number, struct stop *next) {
        struct stop *stop = malloc(sizeof *stop);
        if (stop == NULL) {
            exit(1);
        }
        stop->number = number;
        stop->next = next;
        return stop;
    }

    void print_and_free(struct stop *stop) {
        while (stop != NULL) {
            struct stop *next = stop->next;
            printf("%d\n", stop->number);
            free(stop);
            stop = next;
        }
    }

    void push(struct stop **first, int number) {
        struct stop *stop = new_stop(number, NULL);
        *first = stop; // MISTAKE: link-overwritten
    }

    int main(void) {
        struct stop *route = NULL;
        for (int number = 1; number <= 3; number++) {
            push(&route, number);
        }
        print_and_free(route);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  struct stop {
      int number;
      struct stop *next;
  };

  struct stop *new_stop(int number, struct stop *next) {
      struct stop *stop = malloc(sizeof *stop);
      if (stop == NULL) {
          exit(1);
      }
      stop->number = number;
      stop->next = next;
      return stop;
  }

  void print_and_free(struct stop *stop) {
      while (stop != NULL) {
          struct stop *next = stop->next;
          printf("%d\n", stop->number);
          free(stop);
          stop = next;
      }
  }

  int main(void) {
      struct stop *route = new_stop(10, new_stop(30, NULL));
      struct stop *extra = new_stop(20, NULL);
      extra->next = route->next;
      route->next = extra;
      print_and_free(route);
      return 0;
  }
