title: A function needs a variable's address to change it
group: indirection
lesson: |
  Passing a variable can feel like handing over the variable itself. C hands over only its current
  value, so a function such as `scanf`, which expects an address, treats that value as a place to
  write. The `&` operator gives a variable's address, while an array's name already gives the
  address of its first element. Does the function want to know what the variable holds, or where
  it is?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int age = 0;
        if (sscanf("19", "%d", age) != 1) { // MISTAKE: missing-address-of
            return 1;
        }
        printf("%d\n", age);
        return 0;
    }
  - |
    #include <stdio.h>

    typedef unsigned int Count;
    typedef struct {
        Count visits;
    } Page;

    static void increase(Count *count) {
        *count += 1;
    }

    int main(void) {
        Page page = {4};
        increase(page.visits); // MISTAKE: missing-address-of
        printf("%u\n", page.visits);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int age = 0;
      if (sscanf("19", "%d", &age) != 1) {
          return 1;
      }
      printf("%d\n", age);
      return 0;
  }
