title: A call is short of an argument
group: input-and-files
refines: [format-string, undeclared-function]
lesson: |
  A function cannot tell how many arguments it was given. `printf` and `scanf` take one for each
  conversion in the format, and your own functions one for each parameter. If one is missing they
  use whatever happens to be in its place. Count what the function expects, and then what the call
  gives.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int width = 4;
        printf("%d by %d\n", width); // MISTAKE: missing-argument
        return 0;
    }
  - |
    #include <stdio.h>

    int area();

    int main(void) {
        printf("%d\n", area(4)); // MISTAKE: missing-argument
        return 0;
    }

    int area(int width, int height) {
        return width > 9 ? height : width;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int width = 4;
      printf("%d by %d is 100%% square\n", width, width);
      return 0;
  }
