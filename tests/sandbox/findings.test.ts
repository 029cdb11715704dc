// Real tools on short faulty programs. The line where the tools should see the fault carries the comment HERE.
import { expect, test } from 'vitest';
import { runProgram } from '../../grader/grading/grade.ts';
import { c, useSandbox } from '../support/sandbox.ts';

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
    '`cursor[6]` on line 3 reaches element 6 of `totals`, which has room for 4 elements',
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
