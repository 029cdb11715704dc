// The tutor on answers of several files, and on code that an exercise provides.
import { describe, expect, test } from 'vitest';
import { mapFiles, type FileSet } from '../../common/files.ts';
import { runProgram } from '../../grader/grading/grade.ts';
import type { Diagnosis } from '../../grader/tutor/diagnosis.ts';
import { buildWith } from '../../sandbox/build.ts';
import { c, TWICE_PROGRAM, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

async function diagnosesOf(sources: FileSet, provided: FileSet = {}): Promise<Diagnosis[]> {
  const files = mapFiles(sources, (code) => Buffer.from(c(code)));
  const build = { ...buildWith(), provided: mapFiles(provided, c) };
  return (await runProgram(sandbox.pool(), files, { build })).diagnoses;
}

describe('several files', () => {
  test('a cause in one file names the file of the crash in another', async () => {
    const [first] = await diagnosesOf({
      'cells.h': 'typedef long Cell;\nCell *make(int count);',
      'cells.c': '#include "cells.h"\nCell *make(int count) {\nreturn malloc(count); }',
      'main.c': '#include "cells.h"\nint main(void) { Cell *cells = make(8);\n\ncells[1] = 1; }',
    });
    expect(first).toMatchObject({ misconception: 'count-as-bytes', file: 'cells.c', line: 3 });
    expect(first?.explanation).toContain('Line 4 of main.c then goes past the end.');
    expect(first?.evidence[0]).toMatchObject({ file: 'main.c', line: 4 });
  });

  test("a line in the diagnosis's own file is named without the file", async () => {
    const [first] = await diagnosesOf({
      'drop.c': 'void drop(int *cell) {\nfree(cell); }',
      'main.c': `void drop(int *cell);
        int main(void) { int *cell = malloc(4); drop(cell);
        *cell = 1; }`,
    });
    expect(first?.explanation).toContain('on line 2 of drop.c gave this block back');
    expect(first?.explanation).toContain('so line 3 can still reach it');
  });

  test.each(['a.c', 'z.c'])('static functions of one name stay apart, beside %s', async (other) => {
    const diagnoses = await diagnosesOf({
      [other]: `static int order(const void *a, const void *b) { return strcmp(a, b); }
        void sort_names(char (*names)[8]) { qsort(names, 2, sizeof *names, order); }`,
      'main.c': `static int order(const void *a, const void *b) {
        return strcmp(a, b); }
        int main(void) { char *words[] = {"b", "a"}; qsort(words, 2, sizeof *words, order); }`,
    });
    expect(diagnoses).toMatchObject([
      { misconception: 'comparator-wrong-level', file: 'main.c', line: 2 },
    ]);
  });

  test.each(['', 'int half(int whole);'])(
    "a call of another file's static function is one diagnosis, after '%s'",
    async (declaration) => {
      const diagnoses = await diagnosesOf({
        'half.c': '\nstatic int half(int whole) { return whole / 2; }',
        'main.c': `${declaration} int main(void) { return half(1); }`,
      });
      expect(diagnoses).toMatchObject([
        { misconception: 'undefined-reference', kind: 'link-error', file: 'half.c', line: 2 },
      ]);
      expect(diagnoses[0]?.explanation).toContain(
        'only this file can use it, but line 1 of main.c',
      );
    },
  );

  test('static arrays of one name stay apart', async () => {
    const [first] = await diagnosesOf({
      'keep.c': 'static char name[3];\nvoid keep(const char *text) { strcpy(name, text); }',
      'main.c': `static char name[9] = "abc";
        void keep(const char *text);
        int main(void) { keep(name); }`,
    });
    expect(first).toMatchObject({ misconception: 'missing-terminator', file: 'keep.c', line: 1 });
  });

  test("one file's macros and types mean nothing in another", async () => {
    const diagnoses = await diagnosesOf({
      'a.c': '#define cell_size sizeof(int)\nint width(void) { return cell_size; }',
      'main.c': `int main(void) { int cells[2] = {0}, cell_size = 1, *at = cells;
        return *(at + cell_size); }`,
    });
    expect(diagnoses).toEqual([]);
  });

  test('a global is followed from the file that sets it', async () => {
    const [first] = await diagnosesOf({
      'table.h': 'extern int *table;\nvoid start(void);',
      'table.c': '#include "table.h"\nint *table, cells[4];\nvoid start(void) { table = cells; }',
      'main.c': '#include "table.h"\nint main(void) { start(); table[0] = 1;\nfree(table); }',
    });
    expect(first).toMatchObject({ misconception: 'free-non-heap', file: 'main.c', line: 3 });
  });

  test('a mistake in a header is placed there, once', async () => {
    const diagnoses = await diagnosesOf({
      'size.h': 'static inline void clear(int *cells) {\nmemset(cells, 1, 2 * sizeof(int)); }',
      'a.c': '#include "size.h"\nint unused;',
      'main.c': '#include "size.h"\nint main(void) { int cells[2]; clear(cells); }',
    });
    expect(diagnoses).toMatchObject([
      { misconception: 'memset-non-byte', file: 'size.h', line: 2 },
    ]);
  });

  test("a semicolon that is missing at a header's end is one diagnosis, in the header", async () => {
    const { diagnoses } = await runProgram(sandbox.pool(), {
      'next.h': Buffer.from('#ifndef NEXT_H\n#define NEXT_H\nint next(void)\n#endif'),
      'main.c': Buffer.from(
        '#include "next.h"\nstatic int count;\nint main(void) { return count; }',
      ),
    });
    expect(diagnoses).toMatchObject([
      { misconception: 'missing-semicolon', file: 'next.h', line: 3 },
    ]);
  });

  test('a header that is read twice is said to lack a guard', async () => {
    const diagnoses = await diagnosesOf({
      'point.h': 'struct point { int x; };',
      'shape.h': '#include "point.h"',
      'main.c': '#include "point.h"\n#include "shape.h"\nint main(void) {}',
    });
    expect(diagnoses).toMatchObject([
      { file: 'point.h', line: 1, explanation: expect.stringContaining('include guard') },
    ]);
  });
});

describe('provided code', () => {
  const STACK = {
    'stack.h': `struct stack { int *top; };
      int peek(struct stack *stack); void fill(int *cells, int count); int *make(void);`,
    'stack.c': `#include "stack.h"
      int peek(struct stack *stack) { return *stack->top; }
      void fill(int *cells, int count) { for (int at = 0; at <= count; at++) cells[at] = 0; }
      int *make(void) { int *cell = malloc(4); memset(cell, 1, sizeof(int)); return cell; }`,
  };
  const run = (code: string) => diagnosesOf({ 'main.c': `#include "stack.h"\n${code}` }, STACK);

  test('gets no warning of its own', async () => {
    expect(await run('int main(void) { free(make()); }')).toEqual([]);
  });

  test("a fault inside it is on the student's call, whose own pointers are not blamed", async () => {
    const diagnoses =
      await run(`int main(void) { struct stack empty = {0}, *all[] = {&empty}, **at = all;
      return peek(*at); }`);
    expect(diagnoses).toMatchObject([
      { misconception: 'null-dereference', file: 'main.c', line: 3 },
    ]);
    expect(diagnoses[0]?.explanation).toContain(
      'It went wrong inside `peek`, which the exercise provides. Look at what line 3 gives it.',
    );
    expect(diagnoses[0]?.explanation).not.toContain('`at`');
  });

  test('its loop is not blamed for an overrun', async () => {
    const diagnoses = await run(
      'int main(void) { int *cells = calloc(2, sizeof(int));\nfill(cells, 2); }',
    );
    expect(diagnoses).toMatchObject([
      { misconception: 'index-out-of-bounds', file: 'main.c', line: 3 },
    ]);
    expect(diagnoses[0]?.explanation).toContain('The call on line 3 writes past the end');
  });

  test("the student's own overrun on a line that calls it is still explained", async () => {
    const [first] = await run(`int main(void) { int counts[2] = {0}, cell;
      for (int at = 0; at <= 2; at++)
      fill(&cell, counts[at]); }`);
    expect(first).toMatchObject({ misconception: 'off-by-one', line: 3 });
  });

  test('a block that it allocates leaks on the call', async () => {
    expect(await run('int main(void) {\nmake(); }')).toMatchObject([
      { misconception: 'leak', file: 'main.c', line: 3 },
    ]);
  });
});

describe("an exercise's stricter rules", () => {
  const exercise = (rules: string) =>
    sandbox.exercise({ ...TWICE_PROGRAM, 'exercise.yaml': `title: T\nkind: program\n${rules}\n` });
  const TWICE = 'int n; if (scanf("%d", &n) == 1) printf("%d\\n", 2 * n);';

  test('a block and a file that are kept to the end are each named', async () => {
    const check = await exercise('leaks: strict');
    const { diagnoses } = await check(
      c(`int *kept; int main(void) { ${TWICE}\nkept = malloc(4);\nfopen("out", "w"); }`),
    );
    expect(diagnoses.toSorted((left, right) => (left.line ?? 0) - (right.line ?? 0))).toMatchObject(
      [
        { misconception: 'leak', kind: 'still-allocated', line: 2 },
        { kind: 'file-left-open', line: 3, explanation: expect.stringContaining('line 3 opens') },
      ],
    );
  });

  test('a refusal of warnings is not lost in the cause on its line', async () => {
    const check = await exercise('warnings: fail');
    const { diagnoses } = await check(c('int main(void) { int n = 0;\nscanf("%d", n); }'));
    expect(diagnoses).toMatchObject([
      { kind: 'warnings-refused', explanation: expect.stringContaining('no case was run') },
      { kind: 'compile-warning', line: 2 },
    ]);
  });
});
