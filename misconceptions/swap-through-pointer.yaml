title: A pointer has no room to keep a value during a swap
group: indirection
refines: [uninitialised-pointer, null-dereference]
lesson: |
  When the two things to swap are reached through pointers, it can seem that the temporary should
  be a pointer too. But a pointer holds only an address. Left unset, it has nowhere to put the
  value. Aimed at one of the two, it sees that one being overwritten. What exactly has to be
  remembered, and what is its type?
faulty:
  - |
    #include <stdio.h>

    void exchange(double *left, double *right) {
        double *held; // MISTAKE: swap-through-pointer
        *held = *left;
        *left = *right;
        *right = *held;
    }

    int main(void) {
        double width = 3, height = 4;
        exchange(&width, &height);
        printf("%g %g\n", width, height);
        return 0;
    }
  - |
    #include <stdio.h>

    void exchange(double *left, double *right) {
        double *held = left; // MISTAKE: swap-through-pointer
        *left = *right;
        *right = *held;
    }

    int main(void) {
        double width = 3, height = 4;
        exchange(&width, &height);
        printf("%g %g\n", width, height);
        return 0;
    }
correct: |
  #include <stdio.h>

  void exchange(double *left, double *right) {
      double held = *left;
      *left = *right;
      *right = held;
  }

  int main(void) {
      double width = 3, height = 4;
      exchange(&width, &height);
      printf("%g %g\n", width, height);
      return 0;
  }
