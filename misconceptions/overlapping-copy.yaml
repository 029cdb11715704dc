title: memcpy and strcpy need regions that do not overlap
group: bytes-and-strings
lesson: |
  It can seem that a copy reads all of its source before it writes anything. `memcpy` and `strcpy`
  may work in any order, so when the two regions overlap they can overwrite bytes that they have
  not read yet. The result may be right on one machine and wrong on another. Mark both regions on
  a drawing of the array, and look for the library function that allows them to overlap.
faulty:
  - |
    #include <stdio.h>
    #include <string.h>

    int main(void) {
        int queue[6] = {1, 2, 3, 4, 5, 6};
        int remaining = 5;
        memcpy(queue, queue + 1, remaining * sizeof(int)); // MISTAKE: overlapping-copy
        printf("%d\n", queue[0]);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <string.h>

    #define INDENT 2
    typedef struct {
        char text[32];
    } Line;

    static void unindent(Line *line) {
        strcpy(line->text, &line->text[INDENT]); // MISTAKE: overlapping-copy
    }

    int main(void) {
        Line line = {"  return total;"};
        unindent(&line);
        puts(line.text);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <string.h>

  int main(void) {
      int queue[6] = {1, 2, 3, 4, 5, 6};
      int remaining = 5;
      memmove(queue, queue + 1, remaining * sizeof(int));
      printf("%d\n", queue[0]);
      return 0;
  }
