// What a checker costs, or gets wrong, never counts against a program. What the program does still counts.
import { expect, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { runProgram } from '../../grader/grading/grade.ts';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

async function run(code: string, limits = {}) {
  const { cases, diagnoses } = await runProgram(
    sandbox.pool(),
    loneSource(Buffer.from(c(code))),
    undefined,
    {
      limits: { cpuSeconds: 0.5, memoryMiB: 32, outputKiB: 64, ...limits },
    },
  );
  const found = diagnoses.map(({ kind, severity }) => `${severity} ${kind}`);
  return { outcome: cases[0]?.outcome, stdout: cases[0]?.stdout, found };
}

const walk = (atTheBottom = '') => `
  static int walk(int left) {
    int steps[2] = {1, 1}, *step = steps;
    if (left == 0) { ${atTheBottom} return 0; }
    return step[left % 2] + walk(left - 1);
  }
  int main(void) { printf("%d", walk(120000)); }`;

const grow = (atTheEnd: string) => `
  int main(void) {
    char *text = NULL;
    for (int length = 1; length <= 3000; length++) { text = realloc(text, 40 * length); text[length - 1] = 'a'; }
    printf("%c", text[2999]);
    ${atTheEnd}
  }`;

test.each([
  ['recursion 120,000 deep', walk(), '120000'],
  ['a block that grows by a little, thousands of times', grow('free(text);'), 'a'],
  [
    'half a million small blocks',
    `int main(void) { void **top = NULL; int count = 0;
      for (; count < 500000; count++) { void **node = malloc(sizeof *node); *node = top; top = node; }
      while (top) { void **next = *top; free(top); top = next; }
      printf("%d", count); }`,
    '500000',
  ],
])('%s passes, with no diagnosis', async (_, code, stdout) => {
  expect(await run(code)).toEqual({ outcome: 'passed', stdout, found: [] });
});

test.each([
  [walk('step[2] = 0;'), 'memory-error', 'error out-of-bounds'],
  [grow('free(text); return text[0];'), 'memory-error', 'error use-after-free'],
  [grow('if (text[3000]) puts(""); free(text);'), 'memory-error', 'error uninitialised-value'],
  [grow('text = NULL;'), 'passed', 'warning leak'],
])('a costly program is still checked: %#', async (code, outcome, first) => {
  const report = await run(code);
  expect([report.outcome, report.found[0]]).toEqual([outcome, first]);
});

test.each([
  ['int main(void) { for (;;) {} }', 'time-limit', 'time-limit'],
  ['int main(void) { for (;;) memset(malloc(4096), 1, 4096); }', 'memory-limit', 'memory-limit'],
  // Under the sanitizers its freed blocks pile up first.
  [grow('for (;;) {}'), 'time-limit', 'time-limit'],
  [walk().replace('120000', '-1'), 'memory-error', 'out-of-bounds'],
  [walk().replace('120000', '5000000'), 'crash', 'stack-overflow'],
])(
  'the limit that is blamed is the one that a plain run reaches: %#',
  async (code, outcome, kind) => {
    expect(await run(code)).toMatchObject({ outcome, found: [`error ${kind}`] });
  },
);

test('a case that valgrind cannot finish is judged by a plain run, and says so', async () => {
  const code = 'int main(void) { while (getenv("LD_PRELOAD")) {} printf("done"); }';
  expect(await run(code)).toEqual({
    outcome: 'passed',
    stdout: 'done',
    found: ['warning check-unfinished'],
  });
});

const EXPECTING = (output: string, more = '') => ({
  'exercise.yaml': `title: Sample\nkind: program\n${more}`,
  'cases/one.in': '',
  'cases/one.out': output,
});
const POWER = 'long double power = 1; for (int i = 0; i < 40; i++) power *= 3;';

test.each([
  ['long double digits', `${POWER} printf("%.0Lf", power);`, '12157665459056928801'],
  ['a long double comparison', `${POWER} assert(power + 1 > power); printf("more");`, 'more'],
  [
    'a long double that is too large for a double',
    'volatile long double big = 1e300L; printf("%.0Le", big * big);',
    '1e+600',
  ],
  [
    'a rounding mode',
    'int fesetround(int); volatile double one = 1; fesetround(0x800); printf("%d", one + 1e-30 > one);',
    '1',
  ],
])("%s is not judged by valgrind's arithmetic", async (_, statements, output) => {
  const source = c(`int main(void) { ${statements} }`);
  const check = await sandbox.exercise({
    ...EXPECTING(output),
    'cases/two.in': '',
    'solution.c': source,
  });
  expect(await check(source)).toMatchObject({ score: 1, diagnoses: [] });
});

test('with long double, a leak and a wrong answer still fail', async () => {
  const check = await sandbox.exercise(EXPECTING('12157665459056928801', 'leaks: fail'));
  const outcomeOf = async (statements: string) =>
    (await check(c(`int main(void) { ${POWER} ${statements} }`))).cases[0]?.outcome;
  expect(await outcomeOf('char *lost = malloc(9); lost = NULL; printf("%.0Lf", power);')).toBe(
    'leak',
  );
  expect(await outcomeOf('printf("%.0f", (double)power);')).toBe('wrong-answer');
});

test('any other program must give its answer under valgrind too', async () => {
  const check = await sandbox.exercise(EXPECTING('right'));
  const report = await check(c('int main(void) { if (!getenv("LD_PRELOAD")) printf("right"); }'));
  expect(report.cases).toMatchObject([{ outcome: 'wrong-answer' }]);
});
