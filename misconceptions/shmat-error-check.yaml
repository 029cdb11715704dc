title: shmat does not return NULL when it fails
group: shared-memory
lesson: |
  Most functions that return a pointer report failure with `NULL`, so it seems that `shmat` must
  too. It returns `(void *)-1` instead, which is not null. A test against `NULL` therefore lets
  every failure through, and the program crashes when it uses the address. Check the manual for
  what each call returns on failure, and test for exactly that.
faulty:
  - |
    #include <stdio.h>
    #include <sys/shm.h>

    int main(void) {
        int id = shmget(IPC_PRIVATE, sizeof(int), IPC_CREAT | 0600);
        if (id == -1) {
            return 1;
        }
        int *counter = shmat(id, NULL, 0);
        shmctl(id, IPC_RMID, NULL);
        if (counter == NULL) { // MISTAKE: shmat-error-check
            return 1;
        }
        *counter = 5;
        printf("%d\n", *counter);
        shmdt(counter);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <sys/shm.h>

    #define NO_SEGMENT (-1)
    typedef struct {
        int id;
        double *cells;
    } Segment;

    int main(void) {
        Segment segment = {NO_SEGMENT, NULL};
        segment.cells = (double *)shmat(segment.id, NULL, 0);
        if (!segment.cells) { // MISTAKE: shmat-error-check
            puts("Could not attach");
            return 0;
        }
        printf("%.1f\n", segment.cells[0]);
        shmdt(segment.cells);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <sys/shm.h>

  int main(void) {
      int id = shmget(IPC_PRIVATE, sizeof(int), IPC_CREAT | 0600);
      if (id == -1) {
          return 1;
      }
      int *counter = shmat(id, NULL, 0);
      shmctl(id, IPC_RMID, NULL);
      if (counter == (void *)-1) {
          return 1;
      }
      *counter = 5;
      printf("%d\n", *counter);
      shmdt(counter);
      return 0;
  }
