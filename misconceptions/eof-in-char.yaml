title: EOF does not fit in a char
group: input-and-files
refines: [index-out-of-bounds]
lesson: |
  `getchar` and `fgetc` return an `int`, because they have 257 things to say: any of the 256
  bytes, or EOF. A `char` has room for only 256. If it is unsigned it never equals EOF, and the
  loop never ends. If it is signed, one real byte looks like EOF. Which type keeps them all apart?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        char text[16];
        int size = 0;
        unsigned char next; // MISTAKE: eof-in-char
        while ((next = getchar()) != EOF) {
            text[size++] = next;
        }
        printf("%.*s\n", size, text);
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        FILE *image = tmpfile();
        if (image == NULL) {
            return 1;
        }
        fputs("ab\377yz", image);
        rewind(image);
        int size = 0;
        char byte; // MISTAKE: eof-in-char
        while ((byte = fgetc(image)) != EOF) {
            size++;
        }
        fclose(image);
        printf("%d bytes\n", size);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      FILE *image = tmpfile();
      if (image == NULL) {
          return 1;
      }
      fputs("ab\377yz", image);
      rewind(image);
      int size = 0;
      int byte;
      while ((byte = fgetc(image)) != EOF) {
          size++;
      }
      fclose(image);
      printf("%d bytes\n", size);
      return 0;
  }
