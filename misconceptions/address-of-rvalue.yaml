title: Only something stored in memory has an address
group: indirection
lesson: |
  It can seem that `&` will make a pointer to any value. It finds the address of an object that
  already exists, such as a variable or an array element. The result of a calculation, a cast, a
  call or another `&` has no such home, so the compiler refuses. Where could you store the value
  so that it has an address?
faulty:
  - |
    #include <stdio.h>

    void show(const int *value) {
        printf("%d\n", *value);
    }

    int main(void) {
        int price = 20;
        show(&(price + 5)); // MISTAKE: address-of-rvalue
        return 0;
    }
  - |
    #include <stdio.h>

    #define MAX_PLAYERS 4
    typedef struct {
        const int *capacity;
    } Lobby;

    int main(void) {
        Lobby lobby;
        lobby.capacity = &MAX_PLAYERS; // MISTAKE: address-of-rvalue
        printf("%d\n", *lobby.capacity);
        return 0;
    }
correct: |
  #include <stdio.h>

  void show(const int *value) {
      printf("%d\n", *value);
  }

  int main(void) {
      int price = 20;
      int total = price + 5;
      show(&total);
      return 0;
  }
