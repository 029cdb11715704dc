// The search for a mend, with real tools.
import { describe, expect, test } from 'vitest';
import { loneSource, mapFiles, type FileSet } from '../../common/files.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { grade } from '../../grader/grading/grade.ts';
import { prepare } from '../../grader/grading/prepare.ts';
import { pinpoint } from '../../grader/pinpoint/pinpoint.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { TWICE, useSandbox } from '../support/sandbox.ts';
import { SPLIT, SPLIT_ANSWER } from '../support/several-files.ts';

const sandbox = useSandbox();

const SUM = {
  'exercise.yaml': 'title: Sum\nkind: program\nleaks: fail\nlimits: { cpuSeconds: 0.3 }\n',
  'cases/three.in': '3\n4 5 6\n',
  'cases/three.out': 'Sum: 15\n',
  'cases/hidden/two.in': '2\n7654321 -9\n',
  'cases/hidden/two.out': 'Sum: 7654312\n',
};

const RIGHT = `#include <stdio.h>
#include <stdlib.h>
int main(void) {
  int count, sum = 0;
  scanf("%d", &count);
  int *values = malloc(count * sizeof(int));
  for (int i = 0; i < count; i++) {
    scanf("%d", &values[i]);
    sum += values[i];
  }
  printf("Sum: %d\\n", sum);
  free(values);
}
`;

function wrong(...changes: [string, string][]): string {
  return changes.reduce((source, [from, to]) => source.replace(from, to), RIGHT);
}

async function search(
  exercise: FileSet,
  answer: string | FileSet,
  pool = sandbox.pool(),
  signal?: AbortSignal,
) {
  const prepared = await prepare(sandbox.pool(), parseExercise('sample', exercise));
  const sources = typeof answer === 'string' ? loneSource(answer) : answer;
  const files = mapFiles(sources, (text) => Buffer.from(text));
  const report = await grade(sandbox.pool(), prepared, files);
  const diagnoses = await pinpoint(pool, prepared, files, 0, report, { signal });
  return { report, diagnoses, first: diagnoses[0] };
}

function mendOf(line: number, text: string, file = 'submission.c') {
  return { proven: true, file, line, mend: [{ file, line, text }] };
}

test('wrong output is traced to its line, and the words do not give the edit', async () => {
  const { first } = await search(SUM, wrong(['i < count', 'i < count - 1']));
  expect(first).toEqual({
    ...mendOf(7, '  for (int i = 0; i < count; i++) {'),
    misconception: 'wrong-bound',
    kind: null,
    severity: 'error',
    title: 'A loop stops at the wrong time',
    explanation:
      'A small change to this line makes every case pass. On a small input, what is the last round that this loop should run, and does it?',
    evidence: [],
    cases: ['three', 'two'],
  });
});

test('two edits are made where one is not enough', async () => {
  const { first } = await search(SUM, wrong(['Sum:', 'sum:'], ['sum = 0', 'sum = 1']));
  expect(first?.proven).toBe(true);
  expect(first?.mend?.map(({ text }) => text)).toEqual(
    [3, 10].map((row) => RIGHT.split('\n')[row]),
  );
  expect(first?.explanation).toMatch(/this line and line (4|11) makes every case pass/);
});

test("a rule's diagnosis that the search bears out is kept, and proven", async () => {
  const source = wrong(['count * sizeof(int)', 'count']);
  const { report, diagnoses, first } = await search(SUM, source);
  expect(first).toMatchObject({ misconception: 'count-as-bytes', line: 6, proven: true });
  expect(diagnoses).toHaveLength(report.diagnoses.length);
});

test('an endless loop is mended', async () => {
  const source = wrong([
    '  printf',
    '  int left = count;\n  while (left > 0) left += 0;\n  printf',
  ]);
  expect((await search(SUM, source)).first).toMatchObject({ proven: true, line: 12 });
});

test('a leak, which only valgrind sees, is mended', async () => {
  const { first } = await search(SUM, wrong(['  free(values);\n', '']));
  expect(first).toMatchObject(mendOf(11, '  printf("Sum: %d\\n", sum); free(values);'));
});

test('a mend that leaves a leak is shown, and not called proven', async () => {
  const { first } = await search(SUM, wrong(['sum = 0', 'sum = 1'], ['free(values)', 'malloc(9)']));
  expect(first).toMatchObject({ line: 4, mend: [{ line: 4, text: '  int count, sum = 0;' }] });
  expect(first?.proven).toBeUndefined();
});

test('a wrong message is found behind a memory error that no edit mends', async () => {
  const source = wrong(
    ['Sum:', 'sum:'],
    [
      'free(values);',
      'free(values); volatile int late = *values; late = values[1]; late = values[2];',
    ],
  );
  const { diagnoses, first } = await search(SUM, source);
  expect(first).toMatchObject({ line: 11, misconception: 'wrong-text' });
  expect(diagnoses.map(({ misconception }) => misconception)).toContain('use-after-free');
});

test('a struct that is defined inside a function does not stop the search', async () => {
  const source = wrong(
    ['int count,', 'struct pair { int x; }; int count,'],
    ['sum = 0', 'sum = 1'],
  );
  expect((await search(SUM, source)).first).toMatchObject({ proven: true, line: 4 });
});

test.for([
  ['is far from right', 'int main(void) { return 0; }'],
  ['passes', RIGHT],
  ['does not compile', wrong([';', ''])],
])('the diagnoses of a program that %s stay as they are', async ([, source = '']) => {
  const { report, diagnoses } = await search(SUM, source);
  expect(diagnoses).toEqual(report.diagnoses);
});

test('a search gives way when it is told to', async () => {
  const stopped = search(SUM, wrong(['= 0', '= 1']), undefined, AbortSignal.abort('busy'));
  await expect(stopped).rejects.toBe('busy');
});

test('nothing that is expected enters the jail, and nothing hidden comes out', async () => {
  const sent: string[] = [];
  const record = (job: unknown): void =>
    void sent.push(
      JSON.stringify(job, (_, value) =>
        value?.type === 'Buffer' ? Buffer.from(value.data).toString('latin1') : value,
      ),
    );
  const watched = (jail: Supervisor): Supervisor => ({
    ...jail,
    run: (job) => (record(job), jail.run(job)),
    runTogether: (group) => (record(group), jail.runTogether(group)),
  });
  const pool: Pool = {
    ...sandbox.pool(),
    use: (work) => sandbox.pool().use((jail) => work(watched(jail))),
  };
  const source = wrong(['sum += values[i];', 'sum += abs(values[i]) * (values[i] < 0 ? 1 : 1);']);
  const { diagnoses, first } = await search(SUM, source, pool);
  expect(first).toMatchObject({ proven: true, line: 9, cases: ['two'] });
  expect(JSON.stringify(diagnoses)).not.toContain('76543');
  expect(sent.join()).toContain('7654321');
  expect(sent.join()).not.toMatch(/7654312|Sum: 15/);
});

describe('each kind of exercise', () => {
  test('a function', async () => {
    const { first } = await search(TWICE, 'int twice(int value) {\n  return value * 3;\n}\n');
    expect(first).toMatchObject(mendOf(2, '  return value * 2;'));
  });

  test('several files, with provided code and arguments', async () => {
    const answer = { ...SPLIT_ANSWER, 'twice.c': SPLIT_ANSWER['twice.c'].replace('2 *', '2 +') };
    const mend = mendOf(2, 'int twice(int value) { return 2 * value; }', 'twice.c');
    expect((await search(SPLIT, answer)).first).toMatchObject(mend);
  });

  test('a file that is written', async () => {
    const exercise = {
      'exercise.yaml': 'title: Count\nkind: program\n',
      'cases/one.out': '',
      'cases/one.expected/out.txt': '012',
    };
    const source = (bound: string) => `#include <stdio.h>
int main(void) {
  FILE *out = fopen("out.txt", "w");
  for (int i = 0; i ${bound} 3; i++) fprintf(out, "%d", i);
  fclose(out);
}`;
    const { first } = await search(exercise, source('<='));
    expect(first).toMatchObject(mendOf(4, source('<').split('\n')[3] ?? ''));
  });

  test('prompts that are ignored', async () => {
    const exercise = { ...SUM, 'exercise.yaml': 'title: Sum\nkind: program\nprompts: ignore\n' };
    const source = wrong(
      ['  scanf("%d", &count);', '  printf("How many? "); scanf("%d", &count);'],
      ['sum = 0', 'sum = 1'],
    );
    expect((await search(exercise, source)).first).toMatchObject(
      mendOf(4, '  int count, sum = 0;'),
    );
  });

  test('a checker', async () => {
    const exercise = {
      'exercise.yaml': 'title: Even\nkind: program\ncompare: checker\n',
      'cases/one.out': 'any even number',
      'checker.c':
        '#include <stdio.h>\nint main(int argc, char **argv) { int n; return fscanf(fopen(argv[3], "r"), "%d", &n) != 1 || n % 2; }',
    };
    const source = '#include <stdio.h>\nint main(void) {\n  int n = 7;\n  printf("%d\\n", n);\n}';
    expect((await search(exercise, source)).first).toMatchObject(mendOf(3, '  int n = 8;'));
  });

  test('cases that bring their own code', async () => {
    const exercise = {
      'exercise.yaml': 'title: Half\nkind: program\n',
      'exercise.h': '#include <stdio.h>\n',
      'cases/one.test.c': 'int main(void) { printf("%d", half(10)); }\n',
      'cases/one.out': '5',
    };
    const { first } = await search(exercise, 'static int half(int n) { return n % 2; }');
    expect(first).toMatchObject(mendOf(1, 'static int half(int n) { return n / 2; }'));
  });

  test('Unity tests', async () => {
    const half = (operator: string) => ({
      'half.c': `#include "half.h"\nint half(int n) { return n ${operator} 2; }\n`,
      'half.h': 'int half(int n);\n',
    });
    const exercise = {
      'exercise.yaml': 'title: Half\nkind: unity\nsubmit: [half.c, half.h]\n',
      'solution/half.c': half('/')['half.c'],
      'solution/half.h': half('/')['half.h'],
      'tests.c': `#include "unity.h"
#include "half.h"
void setUp(void) {}
void tearDown(void) {}
static void test_ten(void) { TEST_ASSERT_EQUAL(5, half(10)); }
int main(void) { UNITY_BEGIN(); RUN_TEST(test_ten); return UNITY_END(); }`,
    };
    const { first } = await search(exercise, half('%'));
    expect(first).toMatchObject(mendOf(2, 'int half(int n) { return n / 2; }', 'half.c'));
  });
});
