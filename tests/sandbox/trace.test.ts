import { describe, expect, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { traceCase, tracedSchema, traceProgram } from '../../grader/grading/trace.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { TWICE_PROGRAM, useSandbox } from '../support/sandbox.ts';
import { contents, keyStep, placeText, withHeaders } from '../support/trace.ts';

const sandbox = useSandbox();

async function trace(code: string, stdin = '') {
  const traced = await traceProgram(sandbox.pool(), loneSource(withHeaders(code)), {
    invocation: withStdin(stdin),
  });
  return tracedSchema.parse(traced);
}

test('arrays, rows, stars and the ends of blocks are drawn as C has them', async () => {
  const traced = await trace(`int dx[2] = {1, -1};
    static int mod(int rows, int columns, int matrix[rows][columns]) {
      return matrix[rows - 1][columns - 1] % 4;
    }
    int main(void) {
      int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
      int *table[2] = {grid[0], grid[1]};
      int **two = table, ***three = &two;
      int (*row)[3] = grid + 1;
      int left[2] = {7, 8}, right[2] = {9, 10};
      int *end = left + 2, *before = right - 1;
      int count = mod(2, 3, grid);
      double lengths[count];
      lengths[count - 1] = 0.5;
      char word[4] = "a\\n", *literal = "hi";
      int (*print)(const char *) = puts;
      int *null = NULL, *wild = (int *)16; char *locale = getenv("LC_ALL");
      printf("%d", count);
      return 0;
    }`);
  expect(traced).toMatchObject({ outcome: 'finished', output: '2', capsReached: [] });
  expect(traced.steps.map(({ line }) => line)).toEqual([
    16,
    17,
    18,
    19,
    20,
    21,
    22,
    13,
    14,
    23,
    24,
    25,
    26,
    27,
    28,
    29,
    30,
    null,
  ]);
  expect(traced.steps.slice(14, 16).map(({ outputLength }) => outputLength)).toEqual([0, 1]);
  expect(traced.steps.map(contents)[7]).toMatchObject({ matrix: 'int (*)[3] = valid grid+0' });
  expect(contents(keyStep(traced))).toEqual({
    dx: 'int [2] = {1, -1}',
    grid: 'int [2][3] = {{1, 2, 3}, {4, 5, 6}}',
    table: 'int *[2] = {valid grid+0, valid grid+12}',
    two: 'int ** = valid table+0',
    three: 'int *** = valid two+0',
    row: 'int (*)[3] = valid grid+12',
    left: 'int [2] = {7, 8}',
    right: 'int [2] = {9, 10}',
    end: 'int * = one-past-end left+8',
    before: 'int * = out-of-bounds right+-4',
    count: 'int = 2',
    lengths: 'double [2] = {?, 0.5}',
    word: "char [4] = {'a', '\\n', '\\0', '\\0'}",
    literal: 'char * = valid constant+0',
    constant: "char [3] = {'h', 'i', '\\0'}",
    print: 'int (*)(const char *) = foreign puts',
    null: 'int * = null',
    wild: 'int * = wild 0x10',
    locale: 'char * = valid global+0',
    global: "char [2] = {'C', '\\0'}",
  });
});

test("checking an index is no step at a variable-length array's declaration", async () => {
  const traced = await trace(`int square(size_t n, int from[n][n], int to[n][n]) {
      for (size_t row = 0;;
           row++) {
        if (row == n)
          return 0;
        to[row][row] = from[row][row] * from[row][row];
      }
    }
    int main(void) { int from[1][1] = {{3}}, to[1][1]; square(1, from, to); }`);
  const lines = traced.steps.map(({ line }) => line);
  expect(lines.slice(lines.indexOf(12))).toEqual([12, 14, 16, 13, 14, 15, 18, 19, null]);
});

test('heap and shared blocks take their types from pointers, and a leak is the key step', async () => {
  const traced = await trace(`struct node { int value; struct node *next; };
    struct counted { int length; short items[]; };
    int main(void) {
      struct node *ring = malloc(sizeof *ring);
      ring->next = ring;
      struct counted *counted = malloc(sizeof *counted + 3 * sizeof(short));
      counted->items[2] = 5;
      void *opaque = calloc(2, sizeof(int));
      int *old = opaque;
      opaque = realloc(opaque, 3 * sizeof(int));
      int **rows = malloc(2 * sizeof *rows + 2 * sizeof **rows);
      rows[0] = (int *)(rows + 2), rows[1] = rows[0] + 1, rows[1][0] = 9;
      int *shared = shmat(shmget(IPC_PRIVATE, 2 * sizeof(int), 0600), NULL, 0);
      if (fork() == 0) { shared[1] = 42; exit(0); }
      wait(NULL);
      ring = NULL;
      free(counted), free(opaque), free(rows), shmdt(shared);
    }`);
  expect(traced.steps.filter(({ line }) => line === 27).map(contents)[0]).toMatchObject({
    'heap@14': 'leaked struct node = {?, valid heap@14+0}',
    'heap@16': 'struct counted = {?, {?, ?, 5}}',
    old: 'int * = freed heap@18+0',
    'heap@20': 'int [3] = {0, 0, ?}',
    'heap@21': '24 bytes = {{valid heap@21+16, valid heap@21+20}, {?, 9}}',
    'shared@23': 'int [2] = {0, 42}',
  });
  const firstLeak = traced.steps.find(({ blocks }) => blocks.some((one) => one.state === 'leaked'));
  expect(firstLeak?.line).toBe(27);
  expect(keyStep(traced).event).toBe('exit');
  expect(contents(keyStep(traced))).toEqual({
    'heap@14': 'leaked struct node = {?, valid heap@14+0}',
    'shared@23': 'leaked',
  });
});

test('argv and a compound literal are drawn, and a segment leaks unless it is removed', async () => {
  const traced = await trace(`int main(int argc, char **argv) {
      int *pair = (int[]){1, 2};
      int *kept = shmat(shmget(IPC_PRIVATE, sizeof(int), 0600), NULL, 0);
      int id = shmget(IPC_PRIVATE, sizeof(int), 0600), *removed = shmat(id, NULL, 0);
      *kept = 7, shmctl(id, IPC_RMID, NULL);
    }`);
  const step = traced.steps.find(({ event }) => event === 'return');
  const titled = step?.blocks.filter(({ title }) => title);
  expect(titled?.map(({ title, content }) => [title, content?.type, content?.text])).toEqual([
    ['the argument list', 'char *[2]', undefined],
    ['argument 0', 'char [10]', '"./program"'],
  ]);
  expect(step && contents(step)).toMatchObject({ stack: 'int [2] = {1, 2}' });
  expect(contents(keyStep(traced))).toEqual({
    'shared@13': 'leaked int = 7',
    'shared@14': 'int = 0',
  });
});

test('an unset value stays unset when copied or declared again, and using it is the fault', async () => {
  const traced = await trace(`int main(void) {
      for (int turn = 0; turn < 2; turn++) {
        int fresh;
        fresh = turn;
      }
      bool flag;
      long double wide;
      int half[2], copy[2], *cursor = copy;
      half[0] = -2;
      memcpy(copy, half, sizeof half);
      int assigned = half[1];
      cursor[1] += cursor[0];
    }`);
  const turns = traced.steps.filter(({ line }) => line === 14).map(contents);
  expect(turns.map(({ fresh }) => fresh)).toEqual(['int = ?', 'int = ?']);
  expect(contents(keyStep(traced))).toEqual({
    flag: '_Bool = ?',
    wide: 'long double = ?',
    half: 'int [2] = {-2, ?}',
    copy: 'int [2] = {-2, ?}',
    cursor: 'int * = valid copy+0',
    assigned: 'int = ?',
  });
  expect(keyStep(traced).fault?.message).toBe('Line 22 uses `copy[1]`, which was never set.');
});

describe('the faulting access', () => {
  test.each([
    {
      code: 'int a[2], b[2], *p = a; p[2] = 1;',
      fault: ['write', 'a+8', 4, 'p+0'],
      message: 'Line 13 writes index 2 of `a`, which has 2 elements.',
    },
    {
      code: 'int grid[2][3] = {0}, column = 3; return grid[0][column];',
      fault: ['read', 'grid+12', 4, undefined],
      message: 'Line 13 reads index 3 of `grid[0]`, which has 3 elements.',
    },
    {
      code: 'char *p = malloc(2); strcpy(p, "hi");',
      fault: ['write', 'heap@13+2', 1, 'p+0'],
      message:
        '`strcpy` on line 13 writes index 2 of the 2-byte block from line 13, which has 2 elements.',
    },
    {
      code: 'long *p = malloc(16); free(p); p[1] = 1;',
      fault: ['write', 'heap@13+8', 8, 'p+0'],
      message: 'Line 13 writes to the 16-byte block from line 13, which was freed on line 13.',
    },
    {
      code: 'int *p = local(); return p[1];',
      fault: ['read', 'gone+4', 4, 'p+0'],
      message: 'Line 13 reads `gone`, whose function or block has ended.',
    },
    {
      code: 'int *p = malloc(4); free(p); free(p);',
      fault: ['free', 'heap@13+0', undefined, 'p+0'],
      message: 'Line 13 frees the 4-byte block from line 13 again, after it was freed on line 13.',
    },
    {
      code: 'int x, *p = &x; free(p);',
      fault: ['free', 'x+0', undefined, 'p+0'],
      message: 'Line 13 frees `x`, which did not come from malloc.',
    },
    {
      code: 'struct node { int value; struct node *next; } n = {1}; n.next->value = 2;',
      fault: ['write', undefined, 4, 'n+8'],
      message: 'Line 13 writes through `n.next`, which is NULL.',
    },
    {
      code: 'int *p; *p = 1;',
      fault: ['read', 'p+0', 8, undefined],
      message: 'Line 13 uses `p`, which was never set.',
    },
    {
      code: 'int grid[2][2] = {{1, 2}, {3, 4}}, **p = (int **)grid; return p[1][0];',
      fault: ['read', 'grid+8', 8, 'p+0'],
      message: 'Line 13 takes the data at `grid[1][0]` for a pointer, and follows it.',
    },
    {
      code: 'long offsets[] = {8}, *at = offsets; char *p = NULL; return p[*at];',
      fault: ['read', undefined, 1, 'p+0'],
      message: 'Line 13 reads through `p`, which is NULL.',
    },
    {
      code: 'int low = -2000000000, high = 2000000000; return high - low > abs(low);',
      fault: [undefined, undefined, undefined, undefined],
      message: 'Line 13 computes a number that is too large for its signed type.',
    },
  ])('$message', async ({ code, fault, message }) => {
    const local = 'int *local(void) { int gone[2] = {1, 2}; return gone; }';
    const traced = await trace(`${local}\nint main(void) {\n${code}\n}`);
    const step = keyStep(traced);
    const { access, target, size, through } = step.fault ?? {};
    expect([traced.outcome, step.event, step.fault?.message]).toEqual(['fault', 'fault', message]);
    expect([access, placeText(step, target), size, placeText(step, through)]).toEqual(fault);
  });
});

test('a fault after a million turns is captured, with what is pointed at still in sight', async () => {
  const traced = await trace(`int main(void) {
      int *values = malloc(1000000 * sizeof *values), *middle = values + 5000;
      printf("\\033[2J\\xff%c%9000d", 0, 1);
      for (int index = 0; index <= 1000000; index++)
        values[index] = index;
    }`);
  const step = keyStep(traced);
  expect(traced.steps).toHaveLength(501);
  expect(traced.capsReached.toSorted()).toEqual(['elements', 'output', 'steps']);
  expect(traced.output).toMatch(/^\\x1b\[2J\\xff\\0 +$/);
  expect(step).toMatchObject({ line: 15, afterGap: true, outputLength: traced.output.length });
  expect(placeText(step, step.fault?.target)).toBe('heap@12+4000000');
  expect(contents(step)['index']).toBe('int = 1000000');
  expect(contents(step)['heap@12']).toMatch(
    /15, 4983 more, 4999, 5000, 5001, 994997 more, 999999}/,
  );
});

test('locals that overflow the stack before the first line are blamed by their function', async () => {
  const source = withHeaders('int main(void) { int big[20000000]; big[0] = 1; return big[0]; }');
  expect(keyStep(await traceProgram(sandbox.pool(), loneSource(source))).fault?.message).toBe(
    'The local variables of `main` are too large for the stack.',
  );
});

test('source that grading refuses is refused in the same words', async () => {
  const code = '__attribute__((no_sanitize_address)) int main(void) { return 0; }';
  const report = await sandbox.run(withHeaders(code).toString());
  expect(await trace(code)).toMatchObject({
    outcome: 'compile-error',
    steps: [],
    diagnoses: report.diagnoses,
  });
});

test("an endless loop on a case's input ends as a limit, with a last picture", async () => {
  const { prepared } = await sandbox.exercise(TWICE_PROGRAM);
  const source = withHeaders('int main(void) {\nint n;\nscanf("%d", &n);\nwhile (n > 0) {}\n}');
  const traced = await traceCase(sandbox.pool(), prepared, loneSource(source), 0, 'small');
  expect([traced.outcome, keyStep(traced).line]).toEqual(['limit', 14]);
  expect(contents(keyStep(traced))).toEqual({ n: 'int = 21' });
});

test("a function's trace has only its own lines, and only the driver's data that it reaches", async () => {
  const { prepared } = await sandbox.exercise({
    'exercise.yaml': 'title: Last\nkind: function\nvariants: 1\nhints: [Count.]\n',
    'exercise.h': 'int *last(int *values, int count);\n',
    'solution.c': 'int *last(int *values, int count) { return values + count - 1; }\n',
    'driver.c': `#include "exercise.h"
      #include "pointerlab.h"
      CASE("three") {
        int marker_values[3], marker_other[] = {7654321};
        marker_values[0] = 4, marker_values[2] = 6;
        pl_input_ints("marker", marker_other, 1);
        pl_observe_ints("the last", last(marker_values, 3), 1);
      }`,
  });
  const source = Buffer.from('int *last(int *values, int count) {\nreturn values + count;\n}\n');
  const traced = await traceCase(sandbox.pool(), prepared, loneSource(source), 0, 'three');
  const step = keyStep(traced);
  expect(traced.steps.map(({ line }) => line)).toEqual([2, 3, null, null]);
  expect(traced.steps[0]?.frames.map(({ line }) => line)).toEqual([null, 2]);
  expect(contents(step)).toEqual({
    stack: 'int [3] = {4, ?, 6}',
    returned: 'int * = one-past-end stack+12',
  });
  expect(placeText(step, step.fault?.through)).toBe('returned+0');
  expect(JSON.stringify(traced)).not.toMatch(/marker|7654321/);
});
