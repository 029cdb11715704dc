title: Input functions do not know the size of your buffer
group: bytes-and-strings
lesson: |
  It can seem that `scanf` stops when the array is full. It receives only an address, so a plain
  `%s` or `%[` keeps storing characters for as long as the input supplies them. A long word then
  overwrites whatever follows the array. How can you tell the function how much room there is,
  leaving one byte for the terminator?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        char word[8];
        if (sscanf("internationalisation", "%s", word) == 1) { // MISTAKE: unbounded-read
            puts(word);
        }
        return 0;
    }
  - |
    #include <stdio.h>

    #define FIELD_BYTES 8
    typedef struct {
        int quantity;
        char item[FIELD_BYTES];
    } Order;

    int main(void) {
        const char *line = "3,wholemeal bread rolls,fresh";
        Order order;
        if (sscanf(line, "%d,%[^,]", &order.quantity, order.item) == 2) { // MISTAKE: unbounded-read
            printf("%d %s\n", order.quantity, order.item);
        }
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      char word[8];
      if (sscanf("internationalisation", "%7s", word) == 1) {
          puts(word);
      }
      return 0;
  }
