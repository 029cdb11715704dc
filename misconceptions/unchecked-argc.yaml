title: An argument may be missing
group: input-and-files
refines: [null-dereference]
lesson: |
  `argv` holds only the arguments that the program was really given, after its own name.
  `argv[argc]` is NULL, and there is nothing beyond it. Whoever runs the program may leave some
  out. What does `argc` have to be before each one can be used?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(int argc, char *argv[]) {
        int copies = atoi(argv[1]); // MISTAKE: unchecked-argc
        printf("%d copies\n", copies);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <string.h>

    int main(int argc, char *argv[]) {
        const char *name = argv[1]; // MISTAKE: unchecked-argc
        printf("%zu letters\n", strlen(name));
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(int argc, char *argv[]) {
      int copies = argc > 1 ? atoi(argv[1]) : 1;
      printf("%d copies\n", copies);
      return 0;
  }
