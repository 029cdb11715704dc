title: Each star follows exactly one pointer
group: indirection
lesson: |
  It is tempting to think that C follows pointers until it reaches a value. Each `*` or `[]`
  removes exactly one level from a type, and each `&` adds one. With one too few you are still
  holding an address, and with one too many you treat a value as an address. Write down the type
  of each side, and count the stars.
faulty:
  - |
    #include <stdio.h>

    void reset(int **counter) {
        *counter = 10; // MISTAKE: wrong-indirection-level
    }

    int main(void) {
        int lives = 3;
        int *pointer = &lives;
        reset(&pointer);
        printf("%d\n", *pointer);
        return 0;
    }
  - |
    #include <stdio.h>

    typedef struct {
        double *samples;
    } Signal;

    static double first_sample(double *samples) {
        return samples[0];
    }

    int main(void) {
        double samples[2] = {1.5, 2.5};
        Signal signal = {samples};
        printf("%.1f\n", first_sample(&signal.samples)); // MISTAKE: wrong-indirection-level
        return 0;
    }
correct: |
  #include <stdio.h>

  void reset(int **counter) {
      **counter = 10;
  }

  int main(void) {
      int lives = 3;
      int *pointer = &lives;
      reset(&pointer);
      printf("%d\n", *pointer);
      return 0;
  }
