title: One way through the tests sets no value
group: arrays
refines: [uninitialised-value]
lesson: |
  A variable that gets its value inside an `if` has none when that arm does not run. The tests can
  look complete and still leave a case out, most often the one where two values are equal. Follow
  each way from the declaration to the line that uses it. Does every one of them set it?
faulty:
  - |
    #include <stdio.h>

    static int longer(int left, int right) {
        int result;
        if (left > right) {
            result = left;
        } else if (right > left) { // MISTAKE: unset-on-one-path
            result = right;
        }
        return result;
    }

    int main(void) {
        printf("%d\n", longer(6, 6));
        return 0;
    }
  - |
    #include <stdio.h>

    int main(void) {
        int price = 40;
        int toPay;
        if (price > 50) { // MISTAKE: unset-on-one-path
            toPay = price - 5;
        }
        printf("%d\n", toPay);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      int price = 40;
      int toPay;
      if (price > 50) {
          toPay = price - 5;
      }
      if (price <= 50) {
          toPay = price;
      }
      printf("%d\n", toPay);
      return 0;
  }
