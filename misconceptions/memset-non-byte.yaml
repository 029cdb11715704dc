title: memset fills bytes, not elements
group: bytes-and-strings
lesson: |
  `memset` looks like a way to give every element of an array the same value. It puts the value in
  every single byte, so a four-byte int filled with 1 becomes 16843009. That suits arrays of
  characters, and values such as zero whose bytes are all alike. How else could you store the
  value in each element?
faulty:
  - |
    #include <stdio.h>
    #include <string.h>

    int main(void) {
        int counts[5];
        memset(counts, 1, sizeof counts); // MISTAKE: memset-non-byte
        printf("%d\n", counts[0]);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <string.h>

    #define LENGTH 4
    #define START_WEIGHT 2
    typedef double Weight;
    typedef struct {
        Weight weights[LENGTH];
    } Layer;

    int main(void) {
        Layer layer;
        memset((void *)layer.weights, START_WEIGHT, LENGTH * sizeof(Weight)); // MISTAKE: memset-non-byte
        printf("%g\n", layer.weights[0]);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <string.h>

  int main(void) {
      int counts[5];
      for (int i = 0; i < 5; i++) {
          counts[i] = 1;
      }
      char rule[6] = "";
      memset(rule, '-', 5);
      puts(rule);
      printf("%d\n", counts[0]);
      return 0;
  }
