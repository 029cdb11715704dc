title: A format must match the type of its argument
group: bytes-and-strings
lesson: |
  It can seem that `printf` and `scanf` convert each argument to suit the format. They cannot see
  the types, and trust the format to say how many bytes to use and what those bytes mean. A wrong
  format prints nonsense, or stores the wrong bytes in your variable. Pair each conversion with
  its argument, and check the type of each pair.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        double average = 72.5;
        printf("The average mark is\n");
        printf("%d\n", average); // MISTAKE: format-mismatch
        return 0;
    }
  - |
    #include <stdio.h>

    typedef double Metres;
    typedef struct {
        Metres height;
    } Tower;

    int main(void) {
        Tower tower = {0};
        if (sscanf("31.5", "%f", &tower.height) == 1) { // MISTAKE: format-mismatch
            printf("%.1f\n", tower.height);
        }
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      double average = 72.5;
      printf("The average mark is\n");
      printf("%.1f\n", average);
      return 0;
  }
