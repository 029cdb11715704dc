title: A string literal must not be changed
group: bytes-and-strings
lesson: |
  A `char *` set to some quoted text looks like a string of your own. It points to the literal
  itself, which is usually kept in read-only memory, so writing to it crashes. An array
  initialised from a literal is different, because it holds its own copy of the characters. Does
  your variable hold the characters, or only point to them?
faulty:
  - |
    #include <stdio.h>

    int main(void) {
        char *word = "hello";
        word[0] = 'H'; // MISTAKE: string-literal-write
        puts(word);
        return 0;
    }
  - |
    #include <stdio.h>

    #define DEFAULT_PATH "notes.txt"
    typedef char *Text;
    typedef struct {
        Text path;
    } File;

    int main(void) {
        File file = {(Text)DEFAULT_PATH};
        *(file.path + 5) = '\0'; // MISTAKE: string-literal-write
        puts(file.path);
        return 0;
    }
correct: |
  #include <stdio.h>

  int main(void) {
      char word[] = "hello";
      word[0] = 'H';
      puts(word);
      return 0;
  }
