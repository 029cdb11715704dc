title: An array of pointers is not a pointer to an array
group: dimensions
lesson: |
  The declarations `int *p[3]` and `int (*p)[3]` look almost the same. Brackets bind more tightly
  than the star, so the first is three separate pointers, while the second is one pointer to a row
  of three ints. They have different sizes and lead to different memory. Read the declaration
  outwards from the name: is the first thing you meet an array or a pointer?
faulty:
  - |
    #include <stdio.h>

    int last_cell(int *rows[3]) { // MISTAKE: array-of-pointers-vs-pointer-to-array
        return rows[1][2];
    }

    int main(void) {
        int table[2][3] = {{1, 2, 3}, {4, 5, 6}};
        printf("%d\n", last_cell(table));
        return 0;
    }
  - |
    #include <stdio.h>

    #define CHANNELS 3
    typedef unsigned char Byte;

    static int green(Byte (*pixels)[CHANNELS], int index) {
        return pixels[index][1];
    }

    int main(void) {
        Byte red[CHANNELS] = {255, 0, 0};
        Byte lime[CHANNELS] = {0, 255, 0};
        Byte blue[CHANNELS] = {0, 0, 255};
        Byte *palette[CHANNELS] = {red, lime, blue};
        printf("%d\n", green(palette, 1)); // MISTAKE: array-of-pointers-vs-pointer-to-array
        return 0;
    }
correct: |
  #include <stdio.h>

  int last_cell(int (*rows)[3]) {
      return rows[1][2];
  }

  int main(void) {
      int table[2][3] = {{1, 2, 3}, {4, 5, 6}};
      printf("%d\n", last_cell(table));
      return 0;
  }
