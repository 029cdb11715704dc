title: A pointer to a struct has no members of its own
group: indirection
lesson: |
  In some languages a dot reaches a member through any reference. In C the dot needs a struct on
  its left, and a pointer to a struct is only an address. The `->` operator follows the pointer
  first and then picks the member. Look at the declaration of the thing on the left: is it a
  struct, or a pointer to one?
faulty:
  - |
    #include <stdio.h>

    struct point {
        int x;
        int y;
    };

    int sum(struct point *point) {
        return point.x + point.y; // MISTAKE: dot-on-pointer
    }

    int main(void) {
        struct point corner = {3, 4};
        printf("%d\n", sum(&corner));
        return 0;
    }
  - |
    #include <stdio.h>

    typedef struct Node *Link;
    struct Node {
        int value;
        Link next;
    };

    int main(void) {
        struct Node last = {2, NULL};
        struct Node first = {1, &last};
        printf("%d\n", first.next.value); // MISTAKE: dot-on-pointer
        return 0;
    }
correct: |
  #include <stdio.h>

  struct point {
      int x;
      int y;
  };

  int sum(struct point *point) {
      return point->x + point->y;
  }

  int main(void) {
      struct point corner = {3, 4};
      printf("%d\n", sum(&corner));
      return 0;
  }
