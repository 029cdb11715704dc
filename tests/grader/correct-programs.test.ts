// Real tools on correct programs that are unusual enough to raise a false alarm.
import { expect, test } from 'vitest';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

const CORRECT: [string, string, string][] = [
  [
    'with names that libc also has',
    'int printf(const char *, ...); int div(int x) { return x / 2; } int read(void) { return 8; }\nint main(void) { printf("%d", div(read())); }',
    '4',
  ],
  [
    'with threads',
    c(`#include <pthread.h>
      static void *work(void *out) { *(int *)out = 7; return NULL; }
      int main(void) { pthread_t thread; int value = 0; pthread_create(&thread, NULL, work, &value);
      pthread_join(thread, NULL); printf("%d", value); }`),
    '7',
  ],
  [
    'with as many threads as the jail allows',
    c(`#include <pthread.h>
      static void *idle(void *unused) { pause(); return NULL; }
      int main(void) { pthread_attr_t small; pthread_attr_init(&small); pthread_attr_setstacksize(&small, 1 << 18);
      pthread_t thread; int started = 0; while (pthread_create(&thread, &small, idle, NULL) == 0) started++;
      printf("%d", started > 50); }`),
    '1',
  ],
  [
    'with atexit, a thread-local variable and 128-bit division',
    c(`_Thread_local __int128 wide = 42; static void last(void) { printf("%d", (int)wide); }
      int main(int count, char **) { atexit(last); wide /= count + 1; }`),
    '21',
  ],
  [
    'with fork, wait and shared memory',
    c(`int main(void) { int id = shmget(IPC_PRIVATE, 4, 0600); int *cell = shmat(id, NULL, 0);
      for (int child = 0; child < 8; child++) { if (fork() == 0) { *cell += 1; exit(0); } wait(NULL); }
      printf("%d", *cell); shmdt(cell); shmctl(id, IPC_RMID, NULL); }`),
    '8',
  ],
  [
    'with files and a padded struct',
    c(`int main(void) { struct { char tag; long value; } record; record.tag = 1; record.value = 2;
      FILE *file = fopen("data", "w+"); fwrite(&record, sizeof record, 1, file); printf("%ld", ftell(file)); fclose(file); }`),
    '16',
  ],
  [
    'with longjmp, maths and wide shifts',
    c(`#include <math.h>
      #include <setjmp.h>
      static jmp_buf back; static void leave(void) { char buffer[40] = "x"; longjmp(back, buffer[0]); }
      int main(int count, char **) { if (!setjmp(back)) leave(); printf("%.1f %d", sqrt(4.0 * count), (count << 31) < 0); }`),
    '2.0 1',
  ],
  [
    'that recurses 100,000 deep',
    c(`int depth(int left) { return left == 0 ? 0 : 1 + depth(left - 1); }
      int main(void) { printf("%d", depth(100000)); }`),
    '100000',
  ],
  [
    'that checks a huge allocation',
    c(
      `int main(int count, char **) { void *block = malloc((size_t)count << 46); printf("%d", block == NULL); free(block); }`,
    ),
    '1',
  ],
  [
    'that uses 100 MiB',
    c(
      `int main(void) { char *block = calloc(100, 1 << 20); memset(block, 1, 100 << 20); printf("%d", block[5]); free(block); }`,
    ),
    '1',
  ],
  [
    'that talks about no_sanitize in a comment and a string',
    c(
      `/* no_sanitize __asan_init */ int main(void) { __asm__ volatile("" ::: "memory"); printf("no_sanitize"); }`,
    ),
    'no_sanitize',
  ],
  [
    'that gives qsort the address of a whole array',
    c(`static int order(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }
      int main(void) { char word[20] = "cab"; qsort(&word, strlen(word), 1, order); printf("%s", word); }`),
    'abc',
  ],
  [
    'that ends with another status',
    c('int main(void) { printf("no input"); return 3; }'),
    'no input',
  ],
];

test.each(CORRECT)('a program %s passes with no diagnosis', async (_, source, stdout) => {
  expect(await sandbox.run(source)).toMatchObject({
    verdict: 'passed',
    score: 1,
    cases: [{ stdout }],
    diagnoses: [],
  });
});
