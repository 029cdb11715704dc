// Exercises that would grade wrongly, or make a report of megabytes.
import { expect, test } from 'vitest';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { verify } from '../../grader/grading/verify.ts';
import { pointerlab, scratchFolder } from '../support/command.ts';
import { c, TWICE, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

const PROGRAM = { 'exercise.yaml': 'title: Sample\nkind: program\n', 'cases/one.in': '' };
const reading = (name: string) =>
  `FILE *file = fopen("${name}", "r"); puts(file ? "Read" : "Cannot open");`;

async function problemsOf(files: Record<string, string>, ignored: string[] = []) {
  const problems = await verify(sandbox.pool(), parseExercise('sample', files, ignored));
  return problems.map(({ message }) => message);
}

test.each([
  { ...PROGRAM, 'solution.c': c(`int main(void) { ${reading('marks.txt')} }`) },
  { ...PROGRAM, 'solution.c': c('int main(void) { printf("%d", open("marks.txt", O_RDONLY)); }') },
  { ...PROGRAM, 'solution.c': c('int main(void) { return !freopen("marks.txt", "r", stdin); }') },
  {
    ...TWICE,
    'solution.c': c(`int twice(int value) { ${reading('marks.txt')} return 2 * value; }`),
  },
])('a solution that cannot open its data file is refused: %#', async (files) => {
  expect(await problemsOf(files)).toEqual([
    expect.stringMatching(/solution.c: .*not open "marks.txt"/),
  ]);
});

test('a marked cause verifies although the output is wrong too, and so does a marked slip', async () => {
  const answer = (body: string) =>
    `#include <stdio.h>\n#include <stdlib.h>\nint main(void) {\n${body}\n}\n`;
  const problems = await problemsOf({
    ...PROGRAM,
    'solution.c': answer('puts("Done");'),
    'mistakes/leaks.c': answer(
      'char *kept = malloc(1); // MISTAKE: leak\n*kept = 0; puts("done");',
    ),
    'mistakes/slips.c': answer('puts("done"); // MISTAKE: output-letter-case'),
  });
  expect(problems).toEqual([]);
});

test('a case may test a missing file, unless that file is lying in the folder', async () => {
  const missing = c(`int main(void) { ${reading('marks.txt')} }`);
  expect(
    await problemsOf({ ...PROGRAM, 'solution.c': missing, 'cases/one.out': 'Cannot open' }),
  ).toEqual([]);

  const both = c(
    `int main(void) { fclose(fopen("own", "w")); { ${reading('own')} } ${reading('marks.txt')} }`,
  );
  expect(await problemsOf({ ...PROGRAM, 'solution.c': both })).toEqual([]);
  expect(await problemsOf({ ...PROGRAM, 'solution.c': both }, ['data/marks.txt'])).toHaveLength(1);
});

test('verify names the files that it passes over', async () => {
  const folder = await scratchFolder({
    ...PROGRAM,
    'cases/one.out': 'a',
    'cases/one.args': '',
    'soluton.c': '',
    '.DS_Store': '',
  });
  expect(await pointerlab(['exercises', 'verify', folder])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(
      '! Ignored, as no part of an exercise: cases/one.args, soluton.c\n',
    ),
  });
});

test("gcc's indentation warning comes through in an exercise with a header", async () => {
  const check = await sandbox.exercise(TWICE);
  const report = await check(
    '#include "exercise.h"\nint twice(int value) {\n  if (value < 0)\n    value++;\n    value *= 2;\n  return value;\n}\n',
  );
  expect(report.diagnoses).toMatchObject([{ misconception: 'misleading-indentation', line: 3 }]);
});

test('a wrong answer to many long cases makes a small report, with the first ones in full', async () => {
  const long = 'x'.repeat(40_000);
  const cases = Array.from({ length: 30 }, (_, index) => [
    [`cases/${index}.in`, long],
    [`cases/${index}.out`, long],
  ]);
  const check = await sandbox.exercise({
    'exercise.yaml': PROGRAM['exercise.yaml'],
    ...Object.fromEntries(cases.flat()),
  });
  const report = await check(c('int main(void) { printf("%40000d", 1); }'));
  expect(JSON.stringify(report).length).toBeLessThan(100_000);
  expect(report.cases[1]?.mismatch?.expected).toBe(`${'x'.repeat(8000)}… (32000 more characters)`);
  expect(report.cases[29]).toMatchObject({
    outcome: 'wrong-answer',
    mismatch: {
      expected: `${'x'.repeat(100)}… (39900 more characters)`,
      firstDifference: { column: 1 },
    },
  });
});
