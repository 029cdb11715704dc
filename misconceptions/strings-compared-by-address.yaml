title: Comparing strings with == compares their addresses
group: bytes-and-strings
lesson: |
  In many languages `==` tells you whether two strings have the same text. In C it compares two
  addresses, so equal text kept in two places counts as different. It can appear to work with
  literals, because the compiler may store identical ones only once. What would compare the
  characters one by one?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        char answer[8] = "yes";
        if (answer == "yes") { // MISTAKE: strings-compared-by-address
            puts("Confirmed");
        } else {
            puts("Cancelled");
        }
        return 0;
    }
  - |
    #include <stdio.h>

    typedef const char *Key;
    typedef struct {
        Key key;
        int value;
    } Setting;

    int main(void) {
        Setting settings[2] = {{"width", 80}, {"height", 24}};
        char wanted[] = "height";
        for (int i = 0; i < 2; i++) {
            if (settings[i].key == (Key)wanted) { // MISTAKE: strings-compared-by-address
                printf("%d\n", settings[i].value);
            }
        }
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <string.h>

  int main(void) {
      char answer[8] = "yes";
      if (strcmp(answer, "yes") == 0) {
          puts("Confirmed");
      } else {
          puts("Cancelled");
      }
      return 0;
  }
