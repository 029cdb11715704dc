import { expect, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { traceCase } from '../../grader/grading/trace.ts';
import { outcomes, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

const FILES = {
  'exercise.yaml': 'title: Boxes\nkind: program\nstandard: c99\nwarnings: fail\n',
  'exercise.h': '#include <stdio.h>\n',
  'cases/area.test.c':
    'int main(void) { int unused; struct box b = {.w = 2, .h = SIDE}; printf("%d", area(&b)); }\n',
  'cases/area.out': '6\n',
  'cases/hidden/last.test.c':
    'int main(void) { int v[] = {4, 5}; printf("%d", secret_last(v, 2)); }\n',
  'cases/hidden/last.out': '5\n',
};

const AREA = `#define SIDE 3
struct box { long h, w; };
static int area(struct box *box) {
  return box->w * box->h;
}
`;
const last = (index: string): string =>
  `static int secret_last(int *values, int count) { return values[${index}]; }`;

test("a case's code can use the answer's static functions, macros and types", async () => {
  const check = await sandbox.exercise(FILES);
  const report = await check(AREA + last('count - 1'));
  expect(report).toMatchObject({ verdict: 'passed', diagnoses: [] });
  expect(report.cases[0]?.input).toBe(FILES['cases/area.test.c']);
});

test("a fault is placed on the answer's own line", async () => {
  const report = await (await sandbox.exercise(FILES))(AREA + last('count'));
  expect(outcomes(report)).toEqual(['passed', 'memory-error']);
  expect(report.diagnoses[0]?.line).toBe(6);
});

test("the answer's own warnings still count", async () => {
  const report = await (await sandbox.exercise(FILES))(`${AREA}int f(void) { }`);
  expect(report.verdict).toBe('compile-error');
  expect(report.diagnoses[0]?.line).toBe(6);
});

test('a brace that is left open is reported in the answer', async () => {
  const report = await (await sandbox.exercise(FILES))(`${AREA}int f(void) { return 1;`);
  expect(report.diagnoses[0]).toMatchObject({ severity: 'error', line: 6 });
});

test.each([AREA, `${AREA}int secret_last(void) { return 5; }`])(
  'a hidden case that does not build gives away none of its code',
  async (answer) => {
    const report = await (await sandbox.exercise(FILES))(answer);
    expect(report.verdict).toBe('compile-error');
    expect(JSON.stringify(report)).toContain('hidden test');
    expect(JSON.stringify(report)).not.toContain('secret_last');
  },
);

test("a trace of such a case steps through the answer's lines", async () => {
  const { prepared } = await sandbox.exercise(FILES);
  const files = loneSource(Buffer.from(AREA));
  const { output, steps } = await traceCase(sandbox.pool(), prepared, files, 0, 'area');
  expect(output).toBe('6');
  const lines = steps.map(({ line }) => line);
  expect(lines).toContain(4);
  expect(lines).not.toContain(1);
});

test('cases with code and without cannot be mixed', () => {
  expect(() => parseExercise('boxes', { ...FILES, 'cases/plain.out': '' })).toThrow(
    'each needs a .test.c and a .out',
  );
});
