title: A number stored in a pointer is taken as an address
group: indirection
lesson: |
  Giving a pointer the value 42 can look like making it point to a 42. It makes the pointer refer
  to address 42, where your program owns nothing. A cast silences the compiler's warning, but puts
  no object at that address. Should this variable hold a number, or the address of a variable that
  holds the number?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int *answer = 42; // MISTAKE: integer-as-pointer
        printf("The answer is\n");
        printf("%d\n", *answer);
        return 0;
    }
  - |
    #include <stdio.h>

    #define DEFAULT_LIMIT 100
    typedef struct {
        long *limit;
    } Settings;

    int main(void) {
        Settings settings;
        settings.limit = (long *)DEFAULT_LIMIT; // MISTAKE: integer-as-pointer
        printf("%ld\n", *settings.limit);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int value = 42;
      int *answer = &value;
      printf("The answer is\n");
      printf("%d\n", *answer);
      return 0;
  }
