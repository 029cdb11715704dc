title: A pointer does not keep a variable alive
group: lifetime
lesson: |
  In some languages an object lasts for as long as something refers to it. In C a local variable
  ends at the closing brace of its block, however many pointers still hold its address. Those
  pointers then lead to memory that can be reused for something else. Compare how long the pointer
  is needed with how long the thing it points to lasts.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int price = 50;
        int *best = &price;
        if (price > 40) {
            int reduced = price - 10;
            best = &reduced; // MISTAKE: dangling-scope
        }
        printf("%d\n", *best);
        return 0;
    }
  - |
    #include <stdio.h>

    #define SIDES 3
    typedef struct {
        int *lengths;
    } Triangle;

    static void set_up(Triangle *triangle) {
        int lengths[SIDES] = {3, 4, 5};
        triangle->lengths = lengths; // MISTAKE: dangling-scope
    }

    int main(void) {
        Triangle triangle;
        set_up(&triangle);
        printf("%d\n", triangle.lengths[0]);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int price = 50;
      int reduced = 0;
      int *best = &price;
      if (price > 40) {
          reduced = price - 10;
          best = &reduced;
      }
      printf("%d\n", *best);
      return 0;
  }
