import { describe, expect, test } from 'vitest';
import { markOf } from '../../grader/catalog/mistakes.ts';
import { diagnose } from '../../grader/tutor/diagnose.ts';
import { misconceptions, refinedBy } from '../../grader/tutor/misconceptions.ts';
import { c, TWICE, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();
const secondSandbox = useSandbox();
const catalogue = [...misconceptions().values()].filter(
  ({ group }) => !['compiling', 'output', 'logic'].includes(group),
);

// A jail leaves a core idle between its pairs of lanes, so two of them share the catalogue.
describe.concurrent.each([0, 1])('half %i of the catalogue', (half) => {
  const { run } = half === 0 ? sandbox : secondSandbox;
  const entries = catalogue.filter((_, index) => index % 2 === half);

  describe.each(entries)('$id', { concurrent: false }, ({ id, faulty, correct }) => {
    test('each faulty program gets it first, on the marked line', async () => {
      expect(faulty.length).toBeGreaterThanOrEqual(2);
      for (const source of faulty) {
        const [first] = (await run(source)).diagnoses;
        expect({ misconception: first?.misconception, line: first?.line }).toEqual({
          ...markOf(source),
          misconception: id,
        });
        expect(first?.explanation).not.toContain('undefined');
      }
    });

    test('the look-alike gets no diagnosis', async () => {
      expect(await run(correct ?? '')).toMatchObject({ verdict: 'passed', diagnoses: [] });
    });
  });
});

test('every id that a misconception refines is in the catalogue', () => {
  const refined = catalogue.flatMap(({ id }) => refinedBy(id));
  expect(refined.filter((id) => !misconceptions().has(id))).toEqual([]);
});

test('a mistake in a function that is never called does not hide the fault that happened', async () => {
  const { diagnoses } = await sandbox.run(
    c(`int last(int values[]) { return values[sizeof values / sizeof values[0] - 1]; }
      int main(void) { int pair[2] = {0}; int at = 2;
      return pair[at]; }`),
  );
  expect(diagnoses).toContainEqual(expect.objectContaining({ kind: 'out-of-bounds', line: 3 }));
});

test('the cause is named in its own function, and the crash is its evidence', async () => {
  const report = await sandbox.run(
    c(`void make(int *scores, int count) {
      scores = malloc(count * sizeof *scores); }
      int main(void) { int *marks = NULL; make(marks, 3);
      marks[0] = 1; }`),
  );
  expect(report.diagnoses).toMatchObject([
    { misconception: 'parameter-reassigned', line: 2, kind: 'null-pointer' },
  ]);
  expect(report.diagnoses[0]?.explanation).toContain("the caller's `marks`");
  expect(report.diagnoses[0]?.evidence[0]).toMatchObject({ tool: 'ubsan', line: 4 });
});

test('an overrun that lands in a freed block in one case is still called an overrun', async () => {
  const place = { file: 'a.c', line: 2 };
  const block = { bytes: 4, offset: 4, allocatedAt: { ...place, line: 1 } };
  const seen = { tool: 'asan', severity: 'error', message: '', place } as const;
  const diagnoses = await diagnose({
    sources: {
      'a.c': 'void grow(long *old) { long *cells = realloc(old, 4);\ncells[99] = 0; free(cells); }',
    },
    messages: [],
    symptoms: [
      {
        finding: { ...seen, kind: 'out-of-bounds', block },
        case: { name: 'short', hidden: false },
      },
      {
        finding: {
          ...seen,
          kind: 'use-after-free',
          block: { ...block, freedAt: block.allocatedAt },
        },
        case: { name: 'long', hidden: false },
      },
    ],
    wrongAnswer: false,
    failed: true,
  });
  expect(diagnoses).toMatchObject([
    { misconception: 'count-as-bytes', line: 1, cases: ['short', 'long'] },
  ]);
});

test('a silent mistake is a warning, and does not change the verdict', async () => {
  const report = await sandbox.run(
    c('int main(void) { double ones[4]; memset(ones, 1, sizeof ones); printf("%f", ones[0]); }'),
  );
  expect(report).toMatchObject({
    verdict: 'passed',
    diagnoses: [{ misconception: 'memset-non-byte', severity: 'warning', kind: null }],
  });
});

test('the analyser backs up a fault that was seen, and raises no alarm of its own', async () => {
  const report = await sandbox.run(
    c(
      'int main(void) { int *unchecked = malloc(4); *unchecked = 1;\nfree(unchecked); int *none = NULL; *none = 1; }',
    ),
  );
  expect(report.diagnoses).toMatchObject([{ misconception: 'null-dereference', line: 2 }]);
  expect(report.diagnoses[0]?.evidence).toContainEqual(
    expect.objectContaining({ tool: 'analyser', line: 2 }),
  );
});

test.each([
  ['b = malloc(4);', []],
  ['', ['uninitialised-pointer']],
])('after `%s`, passing b to write is diagnosed as %j', async (setting, ids) => {
  const { diagnoses } = await sandbox.run(
    c(`int main(void) { char *b;\n${setting}\nwrite(1, b, 4);\nfree(b); }`),
  );
  expect(diagnoses.flatMap(({ misconception }) => misconception ?? [])).toEqual(ids);
});

test('a comparator is tried on its own elements, without the program noticing', async () => {
  const sorting = (second: string) =>
    sandbox.run(
      c(`static int compare(const void *a, const void *b) { double x = *(double *)a, y = *(double *)b; puts("asked");
      return (x > y) - (x < y); }
      int main(void) { double values[] = {1, ${second}, 3}; qsort(values, 3, sizeof *values, compare); }`),
    );
  const [sound, unsound] = [await sorting('2'), await sorting('__builtin_nan("")')];
  expect(sound.diagnoses).toEqual([]);
  expect(unsound).toMatchObject({
    verdict: 'passed',
    diagnoses: [{ misconception: 'comparator-inconsistent', line: 2, severity: 'warning' }],
  });
  // The trial makes six calls. The sanitizer's own check and the sort together make at most five.
  expect(sound.cases[0]?.stdout?.match(/asked/g)?.length).toBeLessThanOrEqual(5);
});

test('a cast to a type whose header is missing is not called bad syntax', async () => {
  const report = await sandbox.run(
    'int main(int count, char **words) { return (int)(intptr_t)words; }',
  );
  expect(report.diagnoses).toMatchObject([{ explanation: expect.stringContaining('intptr_t') }]);
});

test('a cause that only a hidden case shows is named and placed, with none of its numbers', async () => {
  const check = await sandbox.exercise(TWICE);
  const report = await check(
    c(`int twice(int value) {
      int *cells = malloc(value % 1000 + 4000);
      if (value > 1000) cells[(value % 1000 + 4000) / 4 + 1] = 0;
      free(cells); return 2 * value; }`),
  );
  expect(report.diagnoses).toMatchObject([
    { misconception: 'count-as-bytes', line: 2, evidence: [], cases: ['large'] },
  ]);
  expect(JSON.stringify(report.diagnoses)).not.toMatch(/4321|1080/);
});

test.each([
  ['deep brackets', `int x = ${'('.repeat(100_000)}0${')'.repeat(100_000)};`],
  ['deep blocks', `void f(void) ${'{'.repeat(100_000)}${'}'.repeat(100_000)}`],
  ['a long sum', `int f(int x) { return ${'x + '.repeat(60_000)}x; }`],
  ['many stars', `int ${'*'.repeat(200_000)}x;`],
  [
    'macros that double',
    `${Array.from({ length: 60 }, (_, n) => `#define M${n + 1} (M${n} + M${n})\n`).join('')}int x = M60;`,
  ],
  ['a struct that holds itself', 'struct s { struct s a, b, c; }; int x = sizeof(struct s);'],
  ['nonsense', '}{)(;*&'.repeat(30_000)],
])('%s neither stall nor crash the tutor', async (_, source) => {
  const attempt = {
    sources: { 'a.c': source },
    messages: [],
    symptoms: [],
    wrongAnswer: true,
    failed: true,
  };
  expect(await diagnose(attempt)).toEqual([]);
});
