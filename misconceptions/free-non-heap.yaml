title: free is only for memory that was allocated
group: lifetime
lesson: |
  It can seem that every array or pointer should be freed when you have finished with it. `free`
  accepts only blocks that came from `malloc`, `calloc`, `realloc` or a function that uses them.
  Local variables end by themselves, while globals and string literals last for the whole program.
  Trace the pointer back: where did its memory come from?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int marks[3] = {70, 80, 90};
        int *pointer = marks;
        printf("%d\n", pointer[1]);
        free(pointer); // MISTAKE: free-non-heap
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define DEFAULT_TITLE "untitled"
    typedef struct {
        const char *title;
    } Document;

    static void close_document(Document *document) {
        free((void *)document->title); // MISTAKE: free-non-heap
    }

    int main(void) {
        Document document = {DEFAULT_TITLE};
        puts(document.title);
        close_document(&document);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int marks[3] = {70, 80, 90};
      int *pointer = marks;
      printf("%d\n", pointer[1]);
      return 0;
  }
