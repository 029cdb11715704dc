// Real tools on short faulty programs. The line where the tools should see the fault carries the comment HERE.
import { describe, expect, test } from 'vitest';
import { runProgram } from '../api/grading/grade.ts';
import { c, useSandbox } from './support/sandbox.ts';

const sandbox = useSandbox();

function markedLine(code: string): number {
  return code.split('\n').findIndex((line) => line.includes('HERE')) + 1;
}

const FAULTS: [name: string, kind: string, outcome: string, tools: string[], code: string][] = [
  [
    'a heap overrun',
    'out-of-bounds',
    'memory-error',
    ['asan', 'valgrind'],
    `int main(void) {
    int *rain = malloc(12);
    for (int day = 0; day < 12; day++) rain[day] = day; // HERE
    free(rain); }`,
  ],
  [
    'a stack overrun through a pointer',
    'out-of-bounds',
    'memory-error',
    ['asan'],
    `int sum(int *values) {
    return values[0] + values[3]; } // HERE
    int main(void) { int values[3] = {1, 2, 3};
    printf("%d", sum(values)); }`,
  ],
  [
    'an overrun of a row into the next',
    'out-of-bounds',
    'memory-error',
    ['ubsan'],
    `int main(void) {
    int grid[2][3] = {{0}}; int column = 3;
    return grid[0][column]; } // HERE`,
  ],
  [
    'an overrun inside a library call',
    'out-of-bounds',
    'memory-error',
    ['asan', 'valgrind'],
    `int main(void) {
    const char *name = "pointer"; char *copy = malloc(strlen(name));
    strcpy(copy, name); // HERE
    free(copy); }`,
  ],
  [
    'a use after free',
    'use-after-free',
    'memory-error',
    ['asan', 'valgrind', 'gcc'],
    `int main(void) {
    int *value = calloc(1, sizeof *value);
    free(value);
    return *value; } // HERE`,
  ],
  [
    'a double free',
    'double-free',
    'memory-error',
    ['asan', 'valgrind', 'gcc'],
    `int main(void) {
    int *value = malloc(4);
    free(value);
    free(value); } // HERE`,
  ],
  [
    'freeing a local',
    'invalid-free',
    'memory-error',
    ['asan', 'valgrind', 'gcc'],
    `int main(void) {
    int value = 1;
    free(&value); } // HERE`,
  ],
  [
    'a null pointer',
    'null-pointer',
    'memory-error',
    ['ubsan', 'valgrind'],
    `int main(void) {
    int *value = NULL;
    *value = 1; } // HERE`,
  ],
  [
    'writing to a string literal',
    'invalid-address',
    'memory-error',
    ['asan', 'valgrind'],
    `int main(void) {
    char *word = "cat";
    word[0] = 'b'; } // HERE`,
  ],
  [
    'a local used after its function returned',
    'use-after-scope',
    'memory-error',
    ['asan'],
    `int *keep(int *value) { return value; }
    int *make(void) { int value = 1; return keep(&value); }
    int main(void) { int *value = make();
    return *value; } // HERE`,
  ],
  [
    'an uninitialised value used twice',
    'uninitialised-value',
    'memory-error',
    ['valgrind', 'gcc'],
    `int main(void) {
    int *total = malloc(sizeof *total);
    printf("%d", *total); // HERE
    if (*total > 0) puts("positive");
    free(total); }`,
  ],
  [
    'an overlapping copy',
    'overlapping-copy',
    'memory-error',
    ['asan'],
    `int main(int count, char **) {
    char text[64] = "abcdefgh";
    memcpy(text + 1, text, 7 + count); } // HERE`,
  ],
  [
    'endless recursion',
    'stack-overflow',
    'crash',
    ['asan', 'valgrind'],
    `int down(int depth) { return depth < 0 ? 0 : 1 + down(depth + 1); } // HERE
    int main(void) { return down(0); }`,
  ],
  [
    'a local array larger than the stack',
    'stack-overflow',
    'crash',
    ['valgrind'],
    `int main(void) { int big[4000000]; big[0] = 0; return big[0]; } // HERE`,
  ],
  [
    'a division by zero',
    'division-by-zero',
    'crash',
    ['ubsan', 'valgrind'],
    `int main(int count, char **) {
    return 7 / (count - 1); } // HERE`,
  ],
  [
    'a signed overflow',
    'signed-overflow',
    'crash',
    ['ubsan'],
    `int main(int count, char **) {
    return INT_MAX + count; } // HERE`,
  ],
  [
    'a failed assert',
    'aborted',
    'crash',
    ['asan', 'valgrind'],
    `int main(int count, char **) {
    assert(count == 2); } // HERE`,
  ],
  [
    'an endless loop',
    'time-limit',
    'time-limit',
    ['pointerlab'],
    `int main(void) {
    for (;;) {} } // HERE`,
  ],
  [
    'an error in a forked child',
    'out-of-bounds',
    'memory-error',
    ['asan', 'valgrind'],
    `int main(void) {
    char *bytes = malloc(4);
    if (fork() == 0) { bytes[4] = 0; _exit(0); } // HERE
    wait(NULL); free(bytes); }`,
  ],
  [
    'a leak, which only warns in a program',
    'leak',
    'passed',
    ['valgrind'],
    `int main(void) {
    for (int round = 0; round < 3; round++) {
      char *lost = malloc(10); lost[0] = 0; } } // HERE`,
  ],
  [
    'an undeclared name',
    'compile-error',
    'skipped',
    ['gcc'],
    `int main(void) {
    return missing; } // HERE`,
  ],
  [
    'a header that does not exist',
    'compile-error',
    'skipped',
    ['gcc'],
    `int x;
    #include <conio.h> // HERE`,
  ],
  [
    'an error inside a macro',
    'compile-error',
    'skipped',
    ['gcc'],
    `int main(void) { struct { int x; } point = {1};
    assert(point); } // HERE`,
  ],
  [
    'a function that is never defined',
    'link-error',
    'skipped',
    ['linker'],
    `int helper(void);
    int main(void) {
    return helper() + helper(); } // HERE`,
  ],
  [
    'an unused variable',
    'compile-warning',
    'passed',
    ['gcc'],
    `int main(void) {
    int spare; } // HERE`,
  ],
];

test.each(FAULTS)(
  '%s gets one diagnosis, with evidence on its line',
  async (_, kind, outcome, tools, code) => {
    const report = await sandbox.run(c(code));
    expect(report.diagnoses).toMatchObject([{ kind }]);
    expect(report.diagnoses[0]?.evidence[0]?.line).toBe(markedLine(code));
    // What the analyser can foresee differs with every gcc, and has a test of its own.
    expect(
      report.diagnoses[0]?.evidence.map(({ tool }) => tool).filter((tool) => tool !== 'analyser'),
    ).toEqual(tools);
    expect(report.cases[0]?.outcome).toBe(outcome);
    expect(report.cases[0]?.stderr ?? '').not.toMatch(/Sanitizer|runtime error/);
  },
);

test("an explanation uses the program's own names and numbers", async () => {
  const report = await sandbox.run(
    c(`int totals[4];
    int main(void) { int *cursor = totals;
    cursor[6] = 1; }`),
  );
  expect(report.diagnoses[0]?.explanation).toContain(
    'Line 3 writes past the end of `totals`, which holds 16 bytes.',
  );
});

test('a pointer that was never set is called that, not a wild address', async () => {
  const report = await sandbox.run(
    c(`int main(void) {
    int **table = malloc(sizeof *table);
    *table[0] = 1; }`),
  );
  expect(report.diagnoses).toMatchObject([
    {
      misconception: 'uninitialised-pointer',
      line: 2,
      evidence: expect.arrayContaining([expect.objectContaining({ tool: 'valgrind', line: 3 })]),
    },
  ]);
});

test('what was printed before a crash is kept', async () => {
  const report = await sandbox.run(c('int main(void) { puts("got here"); raise(SIGTERM); }'));
  expect(report.cases[0]).toMatchObject({ outcome: 'crash', stdout: 'got here\n' });
  expect(report.diagnoses[0]?.explanation).toContain('SIGTERM');
});

test('a sanitizer error fails a run even if the program has lost the report', async () => {
  const report = await sandbox.run(
    c('int main(int count, char **) { closefrom(3); return INT_MAX + count; }'),
  );
  expect(report.cases[0]?.outcome).toBe('crash');
});

test.each([
  ['an accented name', 'int main(void) { return année; }', 'no declaration of `année`'],
  [
    'a pointer to a nested function',
    'int main(void) { int one = 1; int get(void) { return one; } int (*call)(void) = get; return call(); }',
    "'get' is defined inside another function",
  ],
  [
    'nesting that crashes gcc',
    `int x = ${'('.repeat(120_000)}0${')'.repeat(120_000)};`,
    'nested very deeply',
  ],
])('the compile error for %s is in plain words', async (_, source, words) => {
  expect((await sandbox.run(source)).diagnoses).toMatchObject([
    { explanation: expect.stringContaining(words) },
  ]);
});

test('a program without main is told so', async () => {
  const report = await sandbox.run('int Main(void) { return 0; }');
  expect(report).toMatchObject({
    verdict: 'compile-error',
    diagnoses: [{ kind: 'missing-function' }],
  });
});

test('a program of several files gets diagnoses with file names', async () => {
  const report = await runProgram(sandbox.pool(), {
    'main.c': Buffer.from(
      '#include "last.h"\nint main(void) { int pair[2] = {0}; return last(pair); }',
    ),
    'last.h': Buffer.from('int last(int *pair);'),
    'last.c': Buffer.from('#include "last.h"\n\nint last(int *pair) { return pair[2]; }'),
  });
  expect(report.diagnoses).toMatchObject([{ kind: 'out-of-bounds', file: 'last.c', line: 3 }]);
});

describe('a correct program passes with no diagnosis', () => {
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
      'that ends with another status',
      c('int main(void) { printf("no input"); return 3; }'),
      'no input',
    ],
  ];

  test.each(CORRECT)('%s', async (_, source, stdout) => {
    expect(await sandbox.run(source)).toMatchObject({
      verdict: 'passed',
      score: 1,
      cases: [{ stdout }],
      diagnoses: [],
    });
  });
});
