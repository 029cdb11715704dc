// Traces of several files, of provided code, and of a case's arguments and files.
import { describe, expect, test } from 'vitest';
import { mapFiles, type FileSet } from '../../common/files.ts';
import { describeStep, drawStep } from '../../common/pictures/picture.ts';
import { traceCase, traceProgram, type Traced } from '../../grader/grading/trace.ts';
import { buildWith } from '../../sandbox/build.ts';
import { c, useSandbox } from '../support/sandbox.ts';
import { contents, keyStep } from '../support/trace.ts';

const sandbox = useSandbox();

function bytesOf(sources: FileSet): FileSet<Buffer> {
  return mapFiles(sources, (code) => Buffer.from(code));
}

function trace(sources: FileSet, provided: FileSet = {}): Promise<Traced> {
  const build = { ...buildWith(), provided: mapFiles(provided, c) };
  return traceProgram(sandbox.pool(), bytesOf(mapFiles(sources, c)), { build });
}

function route({ steps }: Traced): string[] {
  return steps.filter(({ event }) => event === 'line').map(({ file, line }) => `${file}:${line}`);
}

const LIST = {
  'list.h': 'typedef struct node Node;\nNode *push(Node *head, int value);\nint pop(Node **head);',
  'list.c': `#include "list.h"
    struct node { int value; Node *next; };
    Node *push(Node *head, int value) {
      Node *node = malloc(sizeof *node);
      *node = (Node){value, head};
      return node;
    }
    int pop(Node **head) {
      Node *node = *head;
      int value = node->value;
      *head = node->next;
      free(node);
      return value;
    }`,
};

function mainWith(body: string): FileSet {
  return { 'main.c': `#include "list.h"\nint main(void) {\n${body}\n}` };
}

describe('several files', () => {
  test('steps, frames and blocks carry their file, and an opaque type is drawn', async () => {
    const traced = await trace({
      ...LIST,
      ...mainWith('Node *head = push(NULL, 1);\nhead = push(head, 2);'),
    });
    const call = ['list.c:4', 'list.c:5', 'list.c:6'];
    expect(route(traced).slice(0, 5)).toEqual(['main.c:3', ...call, 'main.c:4']);
    expect(traced.steps[1]?.frames).toMatchObject([
      { function: 'main', file: 'main.c', line: 3 },
      { function: 'push', file: 'list.c', line: 4 },
    ]);
    const last = traced.steps.findLast(({ frames }) => frames.length === 1);
    const nodes = last?.blocks.filter(({ region }) => region === 'heap');
    expect(nodes).toMatchObject(
      ['2', '1'].map((text) => ({
        allocatedFile: 'list.c',
        allocatedLine: 4,
        content: { parts: [{ text }, { label: 'next' }] },
      })),
    );
  });

  test('a fault names the file of each line, and the picture shows the right code', async () => {
    const sources = {
      ...LIST,
      ...mainWith('Node *head = push(NULL, 1), *old = head;\npop(&head);\nfree(old);'),
    };
    const step = keyStep(await trace(sources));
    expect(step.fault?.message).toBe(
      'Line 5 of main.c frees the 16-byte block from line 4 of list.c again, after it was freed on line 12 of list.c.',
    );
    const svg = drawStep(step, { sources });
    expect(svg).toContain('>free(old);<');
    expect(svg).toContain('>freed on line 12 of list.c<');
  });

  test('statics of one name stay apart, and a file of nothing but data is drawn', async () => {
    const counter = (start: number): string =>
      `static int count = ${start};\nstatic int next(void) { return ++count; }\n`;
    const step = keyStep(
      await trace({
        'a.c': `${counter(10)}int other(void) { return next(); }`,
        'data.c': 'int total = 7;',
        'main.c': `${counter(20)}int other(void);\nint main(void) { other(); next(); next(); }`,
      }),
    );
    expect(describeStep(step)).toContain(
      "Globals: a.c's count is 11. total is 7. main.c's count is 22.",
    );
  });

  test("a function in the student's header has steps, and its locals start unset", async () => {
    const traced = await trace({
      'half.h': 'static inline int half(int whole) {\nint part;\nreturn whole / part;\n}',
      'main.c': '#include "half.h"\nint main(void) { return half(4); }',
    });
    expect(keyStep(traced).fault?.message).toBe(
      'Line 3 of half.h uses `part`, which was never set.',
    );
  });

  test("names that the assembler or the library knows are the program's own in every file", async () => {
    const { output } = await trace({
      'own.c':
        'int dx = 5;\nint mod(int n) { return n % dx; }\nint atoi(const char *s) { return *s; }',
      'main.c': `extern int dx; int mod(int), (*hook)(int) = mod;
        int main(void) { printf("%d %d %d %d", dx, mod(7), hook(8), atoi("1")); }`,
    });
    expect(output).toBe('5 2 3 49');
  });

  test('an unset value is followed into another file', async () => {
    const traced = await trace({
      'twice.c': 'int twice(int n) {\nreturn n + n + 1;\n}',
      'main.c': 'int twice(int);\nint main(void) {\nint n;\nreturn twice(n);\n}',
    });
    expect(keyStep(traced)).toMatchObject({ event: 'fault', file: 'twice.c', line: 2 });
  });
});

describe('provided code', () => {
  test('has no steps, and its blocks are drawn as from the call', async () => {
    const traced = await trace(mainWith('Node *head = push(NULL, 1);\npop(&head);'), LIST);
    expect(route(traced)).toEqual(['main.c:3', 'main.c:4']);
    expect(traced.steps.slice(1, 2).map(contents)).toEqual([
      { head: 'Node * = valid heap@3+0', 'heap@3': 'Node = {1, null}' },
    ]);
    expect(traced.outcome).toBe('finished');
  });

  test("a fault inside it is on the student's call", async () => {
    const step = keyStep(await trace(mainWith('Node *head = NULL;\npop(&head);'), LIST));
    expect(step).toMatchObject({ file: 'main.c', line: 4, frames: [{ function: 'main' }] });
    expect(step.fault?.message).toMatch(/^`pop` on line 4 of main.c .* is NULL\.$/);
  });

  test('an overflow inside it ends the trace, as it ends the case', async () => {
    const traced = await trace(
      { 'main.c': 'int twice(int);\nint main(void) { return twice(INT_MAX); }' },
      { 'twice.c': 'int twice(int n) { return n + n; }' },
    );
    expect(keyStep(traced).fault?.message).toContain('`twice` on line 2 of main.c computes');
  });

  test('a provided main lends its data, and what it holds is no leak', async () => {
    const step = keyStep(
      await trace(
        {
          'fill.c':
            'int *make(void) { return malloc(4); }\nvoid fill(int *cells) {\ncells[2] = 0; }',
        },
        {
          'main.c': `int *make(void); void fill(int *);
            int main(void) { int pair[2] = {1, 2}, *kept = make(); fill(pair); free(kept); }`,
        },
      ),
    );
    expect(step.fault?.message).toBe(
      "Line 3 of fill.c writes index 2 of the provided code's `cells`, which has 2 elements.",
    );
    expect(step.blocks.filter(({ state }) => state === 'leaked')).toEqual([]);
  });
});

describe('a case of an exercise', () => {
  const SOLUTION = `#include <stdio.h>
    int main(int argc, char **argv) {
      char word[8] = "";
      int inline = argc;
      FILE *in = fopen(argv[1], "r");
      if (fscanf(in, "%7s", word) == 1) printf("%s %d\\n", word, inline);
      fclose(in);
      in = fopen("secret.txt", "r");
      if (in) fclose(in);
      return 0;
    }`;

  test("has its arguments, its files and the exercise's standard, and no hidden case's", async () => {
    const { prepared } = await sandbox.exercise({
      'exercise.yaml': `title: T\nkind: program\nstandard: c89
cases: { shown: { args: [in.txt, "two words", ""] }, hidden/kept: { args: [secret.txt] } }`,
      'solution.c': SOLUTION,
      'cases/shown.files/in.txt': 'apple',
      'cases/hidden/kept.files/secret.txt': 'secret',
    });
    const files = bytesOf({ 'submission.c': SOLUTION });
    const traced = await traceCase(sandbox.pool(), prepared, files, 0, 'shown');
    expect(traced.output).toBe('apple 4\n');
    const step = keyStep(traced);
    const sizes = step.blocks.flatMap(({ title, size }) => (title ? `${title}: ${size}` : []));
    expect(sizes).toEqual([
      'the argument list: 40',
      'argument 0: 10',
      'argument 1: 7',
      'argument 2: 10',
      'argument 3: 1',
    ]);
    expect(contents(step)['in']).toBe('FILE * = null');
  });

  test('may bring code of its own, which lends its data as a test does', async () => {
    const answer = (last: number): string =>
      `static int calls;\nstatic void clear(int *cells) {\ncalls++;\ncells[${last}] = 0;\n}\n`;
    const { prepared } = await sandbox.exercise({
      'exercise.yaml': 'title: T\nkind: program\n',
      'solution.c': answer(1),
      'cases/pair.test.c': 'int main(void) { int pair[] = {1, 2}; clear(pair); return pair[1]; }',
      'cases/pair.out': '',
    });
    const files = bytesOf({ 'submission.c': answer(2) });
    const step = keyStep(await traceCase(sandbox.pool(), prepared, files, 0, 'pair'));
    expect(step.fault?.message).toBe(
      "Line 4 writes index 2 of the test's `cells`, which has 2 elements.",
    );
    expect(contents(step)['calls']).toBe('int = 1');
  });

  test('of functions may have provided code that the test calls too', async () => {
    const answer = '#include "list.h"\nNode *one(void) {\nreturn push(0, 1);\n}\n';
    const { prepared } = await sandbox.exercise({
      'exercise.yaml': 'title: T\nkind: function\n',
      'exercise.h': '#include "list.h"\nNode *one(void);\n',
      'provided/list.h': LIST['list.h'],
      'provided/list.c': c(LIST['list.c']),
      'solution.c': answer,
      'driver.c': `#include "exercise.h"\n#include "pointerlab.h"
        CASE("one") { Node *head = one(); pl_observe_int("it", pop(&head)); }`,
    });
    const files = bytesOf({ 'submission.c': answer });
    const traced = await traceCase(sandbox.pool(), prepared, files, 0, 'one');
    expect(traced.outcome).toBe('finished');
    expect(traced.steps.map(contents)).toContainEqual({
      returned: 'Node * = valid heap@3+0',
      'heap@3': 'Node = {1, null}',
    });
  });
});
