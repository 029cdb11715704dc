title: An array cannot be assigned as a whole
group: arrays
lesson: |
  Assignment copies ints and structs, so it seems that it should copy arrays too. An array is a
  fixed piece of storage: `=` can neither fill it from another array nor make it refer somewhere
  else. Only the initialiser in its declaration sets all of it at once. Do you want a second copy
  of the elements, or a pointer to the ones that you have?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int original[3] = {1, 2, 3};
        int copy[3];
        copy = original; // MISTAKE: array-assigned
        printf("%d\n", copy[2]);
        return 0;
    }
  - |
    #include <stdio.h>

    typedef char Title[32];
    typedef struct {
        Title title;
        int pages;
    } Book;

    int main(void) {
        Book book = {"", 120};
        book.title = "Field Notes"; // MISTAKE: array-assigned
        printf("%s %d\n", book.title, book.pages);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <string.h>

  int main(void) {
      int original[3] = {1, 2, 3};
      int copy[3];
      memcpy(copy, original, sizeof copy);
      printf("%d\n", copy[2]);
      return 0;
  }
