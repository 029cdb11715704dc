title: malloc counts bytes, not elements
group: allocation
lesson: |
  It is easy to read `malloc(10)` as asking for ten elements. `malloc` knows nothing about your
  type and gives ten bytes, which is room for only two ints on most machines. Functions such as
  `realloc`, `memcpy` and `memset` count in bytes too. How many bytes does one element take, and
  how many elements do you need?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    int main(void) {
        int days = 12;
        int *rain = malloc(days); // MISTAKE: count-as-bytes
        if (rain == NULL) {
            return 1;
        }
        for (int i = 0; i < days; i++) {
            rain[i] = i;
        }
        printf("%d\n", rain[days - 1]);
        free(rain);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    #define CAPACITY 16
    typedef double Sample;
    typedef struct {
        size_t count;
        Sample *samples;
    } Track;

    int main(void) {
        Track track = {CAPACITY, NULL};
        track.samples = (Sample *)malloc(track.count); // MISTAKE: count-as-bytes
        if (track.samples == NULL) {
            return 1;
        }
        for (size_t i = 0; i < track.count; i++) {
            track.samples[i] = 0.5;
        }
        printf("%.1f\n", track.samples[0]);
        free(track.samples);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  int main(void) {
      int days = 12;
      int *rain = malloc(days * sizeof *rain);
      if (rain == NULL) {
          return 1;
      }
      for (int i = 0; i < days; i++) {
          rain[i] = i;
      }
      printf("%d\n", rain[days - 1]);
      free(rain);
      return 0;
  }
