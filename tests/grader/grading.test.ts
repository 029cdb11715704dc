import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadExercise } from '../../grader/catalog/folders.ts';
import { scratchFolder } from '../support/command.ts';
import { c, outcomes, TWICE, TWICE_PROGRAM, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();
const DOUBLING = 'int n; scanf("%d", &n); printf("%d", 2 * n);';
let check: Awaited<ReturnType<typeof sandbox.exercise>>;
let checkProgram: typeof check;

beforeAll(async () => {
  check = await sandbox.exercise(TWICE);
  checkProgram = await sandbox.exercise(TWICE_PROGRAM);
});

const withYaml = (files: Record<string, string>, lines: string) =>
  sandbox.exercise({ ...files, 'exercise.yaml': files['exercise.yaml'] + lines });
const withDriver = (cases: string) =>
  sandbox.exercise({
    ...TWICE,
    'driver.c': c(`#include "exercise.h"\n#include "pointerlab.h"\n${cases}`),
  });

describe('a function exercise', () => {
  test('a wrong answer shows the input, both values, the difference and the note', async () => {
    const report = await check(
      'int twice(int value) { return value < 1000 ? -2 * value : 2 * value; }',
    );
    const value = Number(/\d+/.exec(report.cases[0]?.input ?? '')?.[0]);
    expect(report).toMatchObject({ verdict: 'failed', score: 0.25, diagnoses: [] });
    expect(report.cases[0]).toMatchObject({
      outcome: 'wrong-answer',
      input: `twice(${value})`,
      note: 'Double it.',
      mismatch: {
        label: 'the result',
        expected: `${2 * value}`,
        actual: `${-2 * value}`,
        firstDifference: { column: 1 },
      },
    });
    expect(report.toolchain).toEqual({
      engine: 'local',
      gcc: expect.stringMatching(/^\d+\./),
      valgrind: expect.stringMatching(/^3\./),
    });
  });

  // Stored answer keys depend on the generator and on how values are written.
  test('seeded inputs and observed text never change', async () => {
    const { prepared } = await withDriver(`CASE("all") {
      pl_observe_ints("ints", (int[]){pl_random(INT_MIN, INT_MAX), pl_random(-3, 3), twice(1)}, 3);
      pl_observe_doubles("doubles", (double[]){pl_random_double(0, 1), 0.1, -0.0, 1e300, __builtin_nan(""), -__builtin_inf()}, 6);
      pl_observe_string("string", "a\\tb\\n\\\\\\xff"); pl_observe_string("none", NULL); pl_observe_bool("bool", 1); pl_observe_size("size", -1); }`);
    const [first, second] = prepared.key.variants.map(([only]) =>
      only?.expected.map(({ value }) => value),
    );
    expect(first).toEqual([
      '{1503737947, 1, 2}',
      '{0.04324462225677084, 0.1, 0, 1e+300, NaN, -inf}',
      '"a\tb\n\\\udcff"',
      'NULL',
      'yes',
      '18446744073709551615',
    ]);
    expect(second?.[0]).not.toBe(first?.[0]);
  });

  test('a memory error fails a case whose value is right, and outranks a wrong one', async () => {
    for (const result of ['2 * value', '0']) {
      const report = await check(
        c(
          `int twice(int value) { char *byte = malloc(1); byte[1] = 0; free(byte); return ${result}; }`,
        ),
      );
      expect(outcomes(report)).toEqual(['memory-error', 'memory-error']);
      expect(report.diagnoses).toMatchObject([{ line: 1, cases: ['small', 'large'] }]);
    }
  });

  test('returning a value that was never set is a memory error on the line that made it', async () => {
    const report = await check(
      c(
        'int twice(int value) {\nint *box = malloc(sizeof *box);\nint copy; memcpy(&copy, box, 4); free(box); return copy; }',
      ),
    );
    expect(report.diagnoses[0]).toMatchObject({ kind: 'uninitialised-value', line: 2 });
  });

  test('a leak fails by default, and only warns with leaks: warn', async () => {
    const leaky = c('int twice(int value) { *(int *)malloc(4) = 1; return 2 * value; }');
    expect(outcomes(await check(leaky))).toEqual(['leak', 'leak']);
    expect(await (await withYaml(TWICE, 'leaks: warn'))(leaky)).toMatchObject({
      verdict: 'passed',
      diagnoses: [{ kind: 'leak', severity: 'warning' }],
    });
  });

  test('a driver can count allocations and fail the nth, of any kind', async () => {
    const { prepared } = await withDriver(`CASE("allocations") { pl_fail_allocation(twice(1));
      void *blocks[] = {NULL, NULL, NULL}; blocks[0] = malloc(1); blocks[1] = strdup("x"); blocks[2] = realloc(NULL, 1);
      printf("libc's own buffers do not count");
      pl_observe("failed", "%d%d%d %d %zu", !blocks[0], !blocks[1], !blocks[2], pl_restore_allocation(), pl_allocation_count());
      free(blocks[0]); free(blocks[2]); }`);
    expect(prepared.key.variants[0]?.[0]?.expected).toEqual([
      { label: 'failed', value: '010 1 3' },
    ]);
  });

  test.each([
    [
      'a misspelt name',
      'int Twice(int value) { return 2 * value; }',
      'missing-function',
      'does not define `twice`',
    ],
    [
      'the wrong parameters',
      'int twice(long value) { return 2 * value; }',
      'compile-error',
      'gives `twice` the type `int(long int)`',
    ],
  ])('%s is named, and every case is skipped', async (_, source, kind, words) => {
    const report = await check(source);
    expect(report).toMatchObject({
      verdict: 'compile-error',
      score: 0,
      diagnoses: [{ kind, explanation: expect.stringContaining(words) }],
    });
    expect(outcomes(report)).toEqual(['skipped', 'skipped']);
  });

  test('call rules follow helpers and pointers, and ignore comments and a leftover main', async () => {
    const strict = await sandbox.exercise({
      ...TWICE,
      'exercise.yaml': `${TWICE['exercise.yaml']}bannedCalls: [rand, sscanf]\nrequiredCalls: [getpid]`,
      'solution.c': c('int twice(int value) { getpid(); return 2 * value; }'),
    });
    const kinds = async (code: string) =>
      (await strict(c(code))).diagnoses.map(({ kind, line }) => [kind, line]);
    expect(
      await kinds(
        'int twice(int value) { getpid(); /* rand() */ return 2 * value; }\nint main(void) { return rand(); }',
      ),
    ).toEqual([]);
    expect(
      await kinds(
        'int twice(int value) { return 2 * value; }\nint main(void) { return getpid(); }',
      ),
    ).toEqual([['required-call-missing', null]]);
    expect(
      await kinds(
        'static int (*draw)(void) = rand;\n' +
          'static void scan(int *n) { sscanf("", "%d", n); }\n' +
          'int twice(int value) { getpid(); draw(); scan(&value); return 2 * value; }',
      ),
    ).toEqual([
      ['banned-call', 1],
      ['banned-call', 2],
    ]);
  });

  test('after three time limits in a row, the rest are skipped', async () => {
    const many = await withDriver(
      [1, 2, 3, 4].map((n) => `CASE("${n}") { pl_observe_int("", twice(${n})); }`).join('\n'),
    );
    const report = await many('int twice(int value) { for (;;) {} }');
    expect(outcomes(report)).toEqual(['time-limit', 'time-limit', 'time-limit', 'skipped']);
    expect(report.diagnoses).toHaveLength(1);
  });

  test.each([
    ['does not compile', 'CASE("a") { nonsense }', /sample\/driver\.c: line 3: /],
    ['has no cases', '', /sample\/driver\.c: it has no CASE/],
    ['repeats a name', 'CASE("a") {} HIDDEN_CASE("a") {}', /two cases are called "a"/],
    [
      'observes an address',
      'CASE("a") { int x; pl_observe("where", "%p", (void *)&x); }',
      /"where" differs from one run to the next/,
    ],
    ['leaks', 'CASE("a") { pl_observe_bool("", malloc(8)); }', /fails the case "a" \(leak\)/],
  ])('an exercise whose driver %s is refused', async (_, cases, message) => {
    await expect(withDriver(cases)).rejects.toThrow(message);
  });
});

describe('a program exercise', () => {
  test('the solution supplies missing outputs, and weights come from exercise.yaml', async () => {
    const files = {
      'exercise.yaml': 'title: T\nkind: program\n',
      'solution.c': c(`int main(void) { ${DOUBLING} }`),
      'cases/2.in': '2',
      'cases/10.in': '10',
    };
    const report = await (
      await withYaml(files, 'cases: { 10: { weight: 4 } }')
    )(c('int main(void) { puts("20"); }'));
    expect(report).toMatchObject({
      score: 0.8,
      cases: [
        { name: '2', mismatch: { expected: '4' } },
        { name: '10', outcome: 'passed' },
      ],
    });
  });

  test('a failing exit status is a crash, unless main is void or any status is allowed', async () => {
    const failing = c(`int main(void) { ${DOUBLING} return 1; }`);
    expect((await checkProgram(failing)).diagnoses).toMatchObject([
      { kind: 'exit-status', explanation: expect.stringContaining('status 1') },
    ]);
    expect((await (await withYaml(TWICE_PROGRAM, 'exitStatus: any'))(failing)).verdict).toBe(
      'passed',
    );
    expect((await checkProgram(c(`void main(void) { ${DOUBLING} }`))).verdict).toBe('passed');
  });

  test('case files saved on Windows grade the same, even byte for byte', async () => {
    const folder = await scratchFolder({
      'exercise.yaml': Buffer.from(
        '\ufefftitle: Écho\r\nkind: program\r\ncompare: exact\r\n',
        'utf16le',
      ),
      'cases/one.in': Buffer.from('\ufeffcafé\r\n€\r\n', 'utf16le'),
      'Cases/one.OUT': iconv.encode('café\r\n€\r\n', 'windows-1252'),
    });
    const echo = await sandbox.exercise((await loadExercise(folder)).files);
    const report = await echo(
      c('int main(void) { for (int byte; (byte = getchar()) != EOF;) putchar(byte); }'),
    );
    expect(report).toMatchObject({
      verdict: 'passed',
      cases: [{ input: 'café\n€\n', stdout: 'café\n€\n' }],
    });
  });
});
