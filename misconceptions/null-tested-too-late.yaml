title: A test for NULL has to come before the use
group: indirection
refines: [null-dereference]
lesson: |
  A test for NULL protects only what runs after it. C takes statements in order, and works out
  `&&` and `||` from left to right, stopping as soon as it knows the answer. A pointer that is
  followed first has already crashed the program, and one that has been moved on needs testing
  again. Which comes first here, the test or the use?
faulty:
  - |
    #include <stdio.h>

    struct carriage {
        int seats;
        struct carriage *next;
    };

    int main(void) {
        struct carriage last = {0, NULL};
        struct carriage first = {0, &last};
        struct carriage *at = &first;
        while (at->seats == 0 && at != NULL) { // MISTAKE: null-tested-too-late
            at = at->next;
        }
        puts(at == NULL ? "full" : "there is room");
        return 0;
    }
  - |
    #include <stdio.h>

    struct carriage {
        int seats;
        struct carriage *next;
    };

    int seats_in(const struct carriage *carriage) {
        int seats = carriage->seats; // MISTAKE: null-tested-too-late
        if (carriage == NULL) {
            return 0;
        }
        return seats;
    }

    int main(void) {
        struct carriage only = {40, NULL};
        printf("%d\n", seats_in(only.next));
        return 0;
    }
correct: |
  #include <stdio.h>

  struct carriage {
      int seats;
      struct carriage *next;
  };

  int main(void) {
      struct carriage last = {0, NULL};
      struct carriage first = {0, &last};
      struct carriage *at = &first;
      while (at != NULL && at->seats == 0) {
          at = at->next;
      }
      puts(at == NULL ? "full" : "there is room");
      return 0;
  }
