title: Declaring a pointer does not give it anything to point to
group: indirection
lesson: |
  A declaration such as `int *p` can look as if it makes an int as well as a pointer. It makes
  only the pointer, and a local pointer holds no usable address until you assign one. Following it
  may crash, or may quietly damage some other variable. For each pointer that you follow, find the
  line that makes it point to real memory.
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        int first = 3;
        int second = 8;
        int *spare; // MISTAKE: uninitialised-pointer
        *spare = second - first;
        printf("%d\n", *spare);
        return 0;
    }
  - |
    #include <stdio.h>

    typedef struct {
        int id;
        double *balance;
    } Account;

    int main(void) {
        Account account; // MISTAKE: uninitialised-pointer
        account.id = 7;
        *account.balance = 12.5;
        printf("%d %.2f\n", account.id, *account.balance);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int first = 3;
      int second = 8;
      int storage = 0;
      int *spare = &storage;
      *spare = first;
      first = second;
      second = *spare;
      printf("%d %d\n", first, second);
      return 0;
  }
