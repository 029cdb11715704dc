title: The C library already has this name
group: logic
refines: [conflicting-types, argument-count, redeclared-name, stack-overflow]
lesson: |
  C has one set of names for your functions, your global variables and everything in its library,
  which has taken many ordinary words, such as `remove`, `index` and `getline`. If the two
  declarations differ, gcc refuses the program. If they agree, a call may reach the one that you
  did not mean. What else could you call yours?
faulty:
  - |
    #include <stdio.h>

    int remove(int values[], int count) { // MISTAKE: library-name-taken
        values[0] = values[count - 1];
        return count - 1;
    }

    int main(void) {
        int values[] = {4, 5, 6};
        printf("%d\n", remove(values, 3));
        return 0;
    }
  - |
    #include <math.h>
    #include <stdio.h>

    double sqrt(double area) { // MISTAKE: library-name-taken
        return area < 0 ? 0 : sqrt(area);
    }

    int main(void) {
        double area = 49;
        printf("%g\n", sqrt(area));
        return 0;
    }
correct: |
  #include <stdio.h>

  int remove_first(int values[], int count) {
      values[0] = values[count - 1];
      return count - 1;
  }

  int main(void) {
      int values[] = {4, 5, 6};
      printf("%d\n", remove_first(values, 3));
      return 0;
  }
