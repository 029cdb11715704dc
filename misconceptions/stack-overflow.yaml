title: The stack has room for only a few megabytes
group: arrays
lesson: |
  It can seem that local variables and function calls can use all of the computer's memory. They
  live on the stack, which usually holds only a few megabytes. One very large local array, or a
  recursion that never stops, uses it up and crashes the program. Work out how many bytes each
  call needs and how deep the calls go, and ask whether the data belongs on the heap.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int samples[20000000]; // MISTAKE: stack-overflow
        for (int i = 0; i < 1000; i++) {
            samples[i] = i;
        }
        printf("%d\n", samples[999]);
        return 0;
    }
  - |
    #include <stdio.h>

    #define SIDE 4096
    typedef struct {
        double pixels[SIDE][SIDE];
    } Image;

    static double corner_brightness(void) {
        Image image; // MISTAKE: stack-overflow
        image.pixels[0][0] = 0.5;
        return image.pixels[0][0];
    }

    int main(void) {
        printf("%.1f\n", corner_brightness());
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int *samples = malloc(20000000 * sizeof *samples);
      if (samples == NULL) {
          return 1;
      }
      for (int i = 0; i < 1000; i++) {
          samples[i] = i;
      }
      printf("%d\n", samples[999]);
      free(samples);
      return 0;
  }
