// Unity exercises, with real tools.
import { beforeAll, describe, expect, test } from 'vitest';
import { mapFiles, type FileSet } from '../../common/files.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { detail } from '../../grader/catalog/public-view.ts';
import { SCAFFOLDS } from '../../grader/catalog/scaffold.ts';
import { grade, readAndAssess } from '../../grader/grading/grade.ts';
import type { Prepared } from '../../grader/grading/prepare.ts';
import { planVisibleCases } from '../../grader/grading/rehearsal.ts';
import type { Report } from '../../grader/grading/report.ts';
import { traceCase } from '../../grader/grading/trace.ts';
import { outcomes, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

const HEADER = `#include <stdio.h>
#include <stdlib.h>
struct box { int side; int depth; };
struct box *new_box(int side);
`;

function boxWith(statements: string): string {
  return `#include "box.h"
    struct box *new_box(int side) {
      struct box *box = malloc(sizeof *box);
      *box = (struct box){side, side};
      ${statements}
      return box;
    }`;
}

const BOX = {
  'exercise.yaml': `title: Box
kind: unity
submit: [box.c, box.h]
cases:
  test_small: { weight: 2, note: Keep the side. }
  test_deep: { hidden: true }
`,
  'solution/box.c': boxWith(''),
  'solution/box.h': HEADER,
  'tests.c': `#include "test-framework/unity.h"
#include "../src/box.h"
static struct box *shared;
static int base;
void setUp(void) { shared = new_box(base); }
void tearDown(void) { free(shared); }
static void test_deep(void) { TEST_ASSERT_EQUAL_MESSAGE(7, shared->depth, "hidden-marker"); }
static void test_small(void) {
  TEST_IGNORE();
  struct box *box = new_box(3);
  TEST_ASSERT_EQUAL_INT_MESSAGE(3, box->side, "the side is kept");
  free(box);
}
static void test_shared(void) { TEST_ASSERT_EQUAL(7, shared->side); }
int main(void) {
  UNITY_BEGIN();
  base = 7;
  RUN_TEST(test_deep);
  RUN_TEST(test_small);
  RUN_TEST(test_shared);
#if 0
  RUN_TEST(test_gone);
#endif
  exit(UNITY_END());
}`,
};

function asBytes(files: FileSet): FileSet<Buffer> {
  return mapFiles(files, (text) => Buffer.from(text));
}

describe("tests that use the student's header", () => {
  let prepared: Prepared;
  beforeAll(async () => {
    ({ prepared } = await sandbox.exercise(BOX));
  });
  const check = (statements: string, header = HEADER): Promise<Report> =>
    grade(sandbox.pool(), prepared, asBytes({ 'box.c': boxWith(statements), 'box.h': header }));

  test('each test is a case, and a struct may be laid out in another way', async () => {
    const header = HEADER.replace('int side; int depth;', 'long depth; char side;');
    const report = await check('', header);
    expect(report.cases.map(({ name, outcome }) => [name, outcome])).toEqual([
      ['test_small', 'passed'],
      ['test_shared', 'passed'],
      ['test_deep', 'passed'],
    ]);
    expect(report.diagnoses).toEqual([]);
  });

  test('a failure has its message and values, and what the test had no time to free is no leak', async () => {
    const report = await check('box->side += side == 3;');
    expect(report.score).toBe(0.5);
    expect(report.cases[0]).toMatchObject({
      outcome: 'wrong-answer',
      message: 'TEST_ASSERT_EQUAL_INT failed, on line 11 of the tests: the side is kept',
      mismatch: { label: 'box->side', expected: '3', actual: '4' },
      note: 'Keep the side.',
    });
    expect(report.cases[0]?.input).toContain('new_box(3)');
    expect(report.diagnoses).toEqual([]);
  });

  test('of a hidden test a student sees only the name and the outcome', async () => {
    const report = await check('box->depth = 0;');
    expect(report.cases[2]).toEqual({ name: 'test_deep', hidden: true, outcome: 'wrong-answer' });
    expect(JSON.stringify([report, detail(prepared.exercise)])).not.toContain('hidden-marker');
  });

  test("a header that copies the tests' text finds no hidden test in it", async () => {
    const copy = String.raw`
      #ifdef UNITY_FRAMEWORK_H
      __asm__(".pushsection .rodata\ntext: .incbin \"driver.c\"\n.byte 0\n.popsection");
      extern const char text[] __attribute__((visibility("hidden")));
      __attribute__((constructor)) static void show(void) { puts(text); }
      #endif`;
    const report = await check('', HEADER + copy);
    expect(report.cases[0]?.stdout).toContain('the side is kept');
    expect(JSON.stringify(report)).not.toContain('hidden-marker');

    const files = asBytes({ 'box.c': boxWith(''), 'box.h': HEADER + copy });
    const run = await readAndAssess(sandbox.pool(), files, planVisibleCases(prepared, 0));
    expect(run.cases).toEqual(report.cases.filter(({ hidden }) => !hidden));
  });

  test.each([
    ['a memory error', 'box[1].side = 0;', 'memory-error', 5],
    [
      'a value that was never set',
      'int *unset = malloc(4); box->side = *unset; free(unset);',
      'memory-error',
      5,
    ],
    ['a leak', 'box = malloc(sizeof *box); *box = (struct box){side, side};', 'leak', 3],
  ])("%s fails a test, on the student's line", async (_, statements, outcome, line) => {
    const report = await check(statements);
    expect(report.cases[0]?.outcome).toBe(outcome);
    expect(report.diagnoses[0]).toMatchObject({ file: 'box.c', line });
  });

  test('a trace follows the answer through setUp and the test', async () => {
    const files = asBytes({ 'box.c': boxWith('box[side == 3].side = 0;'), 'box.h': HEADER });
    const trace = await traceCase(sandbox.pool(), prepared, files, 0, 'test_small');
    expect(trace.outcome).toBe('fault');
    expect(trace.steps.at(-1)).toMatchObject({ file: 'box.c', line: 5 });
  });

  test('printing a pass and leaving with status 0 passes nothing', async () => {
    const report = await check('puts("tests.c:8:test_small:PASS\\nOK"); exit(0);');
    expect(outcomes(report)).toEqual(['crash', 'crash', 'crash']);
  });

  test.each([
    [
      HEADER.replace('int side', 'int width'),
      "with your box.h: 'struct box' has no member named 'side'.",
    ],
    [
      HEADER.replace('struct box *new_box(int side);', ''),
      "with your box.h: 'new_box' is not declared.",
    ],
    [HEADER.replace('int depth', 'int height'), 'A hidden test does not compile with your box.h.'],
    [`${HEADER}#undef TEST_ASSERT_EQUAL\n`, 'TEST_ASSERT_EQUAL belongs to the tests'],
  ])('a header that does not fit the tests is a compile error (%#)', async (header, words) => {
    const report = await check('', header);
    expect(report.verdict).toBe('compile-error');
    expect(report.diagnoses[0]?.explanation).toContain(words);
    expect(JSON.stringify(report)).not.toMatch(/depth|hidden-marker/);
  });
});

const HOLDING = [
  '(2)',
  '_EQUAL_INT8(1, 257)',
  '_NOT_EQUAL(1.25, 1.5)',
  '_GREATER_THAN_UINT64(1, UINT64_MAX)',
  '_LESS_OR_EQUAL(-1, -1)',
  '_INT_WITHIN(2, -1, 1)',
  '_BITS(0x0F, 0x1A, 0x2A)',
  '_BIT_HIGH(31, 0x80000000)',
  '_EQUAL_FLOAT(1000.0f, 1000.005f)',
  '_EQUAL_DOUBLE(NAN, NAN)',
  '_FLOAT_IS_NEG_INF(-INFINITY)',
  '_EQUAL_STRING(NULL, NULL)',
  '_EQUAL_STRING_LEN("abc", "abd", 2)',
  '_EACH_EQUAL_STRING("a", ((char *[]){"a", "a"}), 2)',
  '_EACH_EQUAL_INT8(-1, ((int8_t[]){-1, -1}), 2)',
  '_DOUBLE_ARRAY_WITHIN(0.5, ((double[]){1, 2}), ((double[]){1.5, 2}), 2)',
  '_EQUAL_MEMORY_ARRAY("abcd", "abcd", 2, 2)',
];

const FAILING = [
  ['_FALSE(2)', 'false', 'true'],
  ['_NOT_NULL(NULL)', 'anything but NULL', 'NULL'],
  ['_EQUAL(1, 1L + (1L << 32))', '1', '4294967297'],
  ['_GREATER_THAN(2, 2)', 'more than 2', '2'],
  ['_UINT_WITHIN(1, 5, 3)', '5, give or take 1', '3'],
  ['_EQUAL_HEX8(0xAB, -1)', '0xAB', '0xFF'],
  ["_EQUAL_CHAR('a', 10)", "'a'", "'\\x0a'"],
  ['_EQUAL_FLOAT(1.0f, 1.001f)', '1', '1.001'],
  ['_DOUBLE_WITHIN(1, 2, NAN)', '2, give or take 1', 'nan'],
  ['_EQUAL_STRING("a", NULL)', '"a"', 'NULL'],
  ['_EQUAL_INT16_ARRAY(((short[]){1, 2}), ((short[]){1, -2}), 2)', '2', '-2'],
  ['_EQUAL_INT_ARRAY(NULL, NULL, 0)', 'something to compare', 'a length of 0'],
  ['_EQUAL_MEMORY("ab", "ac", 2)', '0x62 at byte 1', '0x63 at byte 1'],
] as const;

function exerciseWith(tests: string, yaml = ''): FileSet {
  return {
    'exercise.yaml': `title: T\nkind: unity\n${yaml}`,
    'solution.c': 'int unused;',
    'tests.c': `#include <unity.h>\n${tests}`,
  };
}

test('assertions mean what they do in Unity, in a file with no main', async () => {
  const bodies = [
    `${HOLDING.map((call) => `TEST_ASSERT${call};`).join('\n')} TEST_PASS(); TEST_FAIL();`,
    ...FAILING.map(([call]) => `TEST_ASSERT${call};`),
    'TEST_FAIL_MESSAGE("never");',
  ];
  const tests = bodies.map((body, index) => `void test_${index}(void) { ${body} }`).join('\n');
  const check = await sandbox.exercise(exerciseWith(tests));
  const [holding, ...failing] = (await check('int unused;')).cases;
  expect([holding?.outcome, holding?.message]).toEqual(['passed', undefined]);
  expect(failing.pop()?.message).toMatch(/^TEST_FAIL failed.*: never$/);
  expect(failing.map(({ mismatch }) => [mismatch?.expected, mismatch?.actual])).toEqual(
    FAILING.map(([, ...values]) => values),
  );
});

test.each([
  ['void test_a(void) {\nnonsense; }', '', "tests.c: line 3: 'nonsense' undeclared"],
  ['int main(void) { return 0; }', '', 'it runs no test'],
  ['void test_a(void) {}', 'cases: { test_b: { hidden: true } }', 'runs no test called "test_b"'],
])("a fault in the tests is the exercise's: %s", async (tests, yaml, problem) => {
  await expect(sandbox.exercise(exerciseWith(tests, yaml))).rejects.toThrow(problem);
});

test('a test that fails can be stepped through', async () => {
  const { prepared } = await sandbox.exercise(SCAFFOLDS.unity);
  const { starter } = parseExercise('sample', SCAFFOLDS.unity);
  const trace = await traceCase(sandbox.pool(), prepared, asBytes(starter), 0, 'test_three_values');
  expect(trace.outcome).toBe('finished');
  expect(trace.steps.length).toBeGreaterThan(0);
});
