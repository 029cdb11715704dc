import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import type { Finding } from '../../sandbox/finding.ts';
import { addRule, brokenRule, takeTutorFailures } from '../../tests/support/tutor-failures.ts';
import { KINDS } from './compile/kinds.ts';
import { diagnose, type Attempt } from './diagnose.ts';
import { COMPILE_ERROR_RULES, FAULT_RULES, SOURCE_RULES } from './rules/order.ts';

const SOURCE = `void fill(double *row) { memset(row, 1, 8 * sizeof *row); }
int first(void) { int *none = NULL; return *none; }
void idle(void) { int spare; }
`;
const at = (line: number) => ({ file: 'main.c', line });
const fault: Finding = {
  tool: 'asan',
  kind: 'null-pointer',
  severity: 'error',
  message: 'SEGV',
  place: at(2),
};
const warning: Finding = {
  tool: 'gcc',
  kind: 'compile-warning',
  severity: 'warning',
  message: "unused variable 'spare'",
  place: at(3),
};
const attempt: Attempt = {
  sources: { 'main.c': SOURCE },
  messages: [warning],
  symptoms: [{ finding: fault, case: { name: '1', hidden: false } }],
  wrongAnswer: true,
  failed: true,
};
const failedRules = () => takeTutorFailures().map(({ rule }) => rule);

test.each([
  ['brokenRule', 'the source', () => addRule(SOURCE_RULES, brokenRule)],
  ['brokenRule', 'a fault', () => addRule(FAULT_RULES, brokenRule)],
  [
    'broken-kind',
    "gcc's message",
    () => addRule(KINDS, { id: 'broken-kind', title: '', lesson: '', rules: [[/./, brokenRule]] }),
  ],
])('%s throws on %s, is reported, and costs no other diagnosis', async (name, _, breakOne) => {
  const usual = await diagnose(attempt);
  expect(usual.map(({ misconception }) => misconception)).toEqual(
    expect.arrayContaining(['null-dereference', 'memset-non-byte']),
  );
  breakOne();
  expect(await diagnose(attempt)).toEqual(usual);
  expect(new Set(failedRules())).toEqual(new Set([name]));
});

test("a failure outside any rule is reported, and leaves the tools' own findings", async () => {
  addRule(SOURCE_RULES, () => [null]);
  expect(await diagnose(attempt)).toMatchObject([
    { kind: 'null-pointer', line: 2, misconception: null },
    { kind: 'compile-warning', line: 3, misconception: null },
  ]);
  expect(failedRules()).toEqual(['tutor']);
});

test.fails('a test fails if a rule throws during it, though its own assertions hold', async () => {
  addRule(SOURCE_RULES, brokenRule);
  expect(await diagnose(attempt)).toHaveLength(3);
});

test('with nobody listening, a failure is a warning on stderr', () => {
  const script = `import { tryRule } from './failures.ts'; tryRule('sample', () => null.text);`;
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: import.meta.dirname,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining('TutorFailure: sample threw')]);
});

test('every rule has a name of its own to be reported by', () => {
  const rules = new Set([...COMPILE_ERROR_RULES, ...SOURCE_RULES, ...FAULT_RULES]);
  const names = new Set([...rules].map(({ name }) => name).filter(Boolean));
  expect(names.size).toBe(rules.size);
});
