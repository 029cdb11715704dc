title: Every call shares the same static variable
group: lifetime
lesson: |
  Making a local array `static` looks like an easy way to return it safely. It does outlive the
  call, but there is only one such array in the whole program. Every call returns the same address
  and overwrites the result of the call before. If two results are needed at once, where will each
  of them live?
faulty:
  - |
    #include <stdio.h>

    int *multiples(int base) {
        static int result[3];
        for (int i = 0; i < 3; i++) {
            result[i] = base * (i + 1);
        }
        return result; // MISTAKE: shared-static-buffer
    }

    int main(void) {
        int *twos = multiples(2);
        int *fives = multiples(5);
        printf("%d %d\n", twos[2], fives[2]);
        return 0;
    }
  - |
    #include <stdio.h>

    #define TEXT_BYTES 32
    typedef const char *Text;
    typedef struct {
        int hours;
        int minutes;
    } Time;

    static Text format_time(Time time) {
        static char buffer[TEXT_BYTES];
        snprintf(buffer, sizeof buffer, "%02d:%02d", time.hours, time.minutes);
        return (Text)buffer; // MISTAKE: shared-static-buffer
    }

    int main(void) {
        Time opens = {9, 0};
        Time closes = {17, 30};
        printf("%s to %s\n", format_time(opens), format_time(closes));
        return 0;
    }
correct: |
  #include <stdio.h>

  int *multiples(int base, int *result) {
      for (int i = 0; i < 3; i++) {
          result[i] = base * (i + 1);
      }
      return result;
  }

  int main(void) {
      int first[3];
      int second[3];
      int *twos = multiples(2, first);
      int *fives = multiples(5, second);
      printf("%d %d\n", twos[2], fives[2]);
      return 0;
  }
