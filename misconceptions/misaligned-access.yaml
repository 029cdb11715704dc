title: A value cannot start at just any byte
group: indirection
lesson: |
  Memory looks like a row of bytes in which any value could start anywhere. Each type has an
  alignment: an int usually has to start at a multiple of 4, and a double or a pointer at a
  multiple of 8. A cast changes a pointer's type without moving it to a suitable address. Check
  that the offset suits the type, or think about copying the bytes into a variable of that type.
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        char *buffer = calloc(16, 1);
        if (buffer == NULL) {
            return 1;
        }
        *(int *)(buffer + 1) = 1234; // MISTAKE: misaligned-access
        printf("%d\n", buffer[4]);
        free(buffer);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define HEADER_BYTES 4
    typedef unsigned char Byte;
    typedef struct {
        double weight;
    } Payload;

    int main(void) {
        Byte *packet = calloc(1, HEADER_BYTES + sizeof(Payload));
        if (packet == NULL) {
            return 1;
        }
        ((Payload *)(packet + HEADER_BYTES))->weight = 2.5; // MISTAKE: misaligned-access
        printf("%d\n", packet[0]);
        free(packet);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      char *buffer = calloc(16, 1);
      if (buffer == NULL) {
          return 1;
      }
      *(int *)(buffer + sizeof(int)) = 1234;
      printf("%d\n", buffer[4]);
      free(buffer);
      return 0;
  }
