title: A shared segment outlives the program
group: shared-memory
lesson: |
  Ordinary memory is released when a program ends, so it seems that shared memory must be too. A
  System V segment belongs to the system, and `shmdt` only detaches it from your process. It stays
  until it is marked for removal with `shmctl` or the machine restarts. Which process is
  responsible for removing it, and does that happen on every path?
faulty:
  - |
    #include <stdio.h>
    #include <sys/shm.h>

    int main(void) {
        int id = shmget(IPC_PRIVATE, sizeof(int), IPC_CREAT | 0600); // MISTAKE: segment-leaked
        if (id == -1) {
            return 1;
        }
        int *counter = shmat(id, NULL, 0);
        if (counter != (void *)-1) {
            *counter = 5;
            printf("%d\n", *counter);
            shmdt(counter);
        }
        return 0;
    }
  - |
    #include <stdio.h>
    #include <sys/shm.h>

    #define FLAGS (IPC_CREAT | 0600)
    typedef double Row[4];
    typedef struct {
        int id;
        Row *rows;
    } SharedGrid;

    int main(void) {
        SharedGrid grid;
        grid.id = shmget(IPC_PRIVATE, 3 * sizeof(Row), FLAGS); // MISTAKE: segment-leaked
        grid.rows = (Row *)shmat(grid.id, NULL, 0);
        if (grid.rows == (void *)-1) {
            return 1;
        }
        grid.rows[2][3] = 1.5;
        printf("%.1f\n", grid.rows[2][3]);
        shmdt(grid.rows);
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
      if (counter != (void *)-1) {
          *counter = 5;
          printf("%d\n", *counter);
          shmdt(counter);
      }
      shmctl(id, IPC_RMID, NULL);
      return 0;
  }
