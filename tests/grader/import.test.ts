// Imported exercises must take the answers that their own graders take, and refuse the rest.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { loadExercise } from '../../grader/catalog/folders.ts';
import { grade } from '../../grader/grading/grade.ts';
import { prepare } from '../../grader/grading/prepare.ts';
import { readSource } from '../../grader/import/read.ts';
import { writeImported } from '../../grader/import/write.ts';
import { scratchFolder } from '../support/command.ts';
import { bank, question, supportFile, testCase } from '../support/question-bank.ts';
import { c, outcomes, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

async function imported(text: string) {
  const scratch = await scratchFolder({ source: text });
  const [first] = await readSource(join(scratch, 'source'));
  const written = first && (await writeImported(join(scratch, 'out'), first));
  expect(written?.folder, written?.notes.join('\n')).toBeDefined();
  const prepared = await prepare(sandbox.pool(), await loadExercise(written?.folder ?? ''));
  return (source: string) => grade(sandbox.pool(), prepared, loneSource(Buffer.from(source)));
}

const ECHO = c('int main(void) { for (int one; (one = getchar()) != EOF;) putchar(one); }');
const outcome = (isRight: boolean): string => (isRight ? 'passed' : 'wrong-answer');

describe('CodeRunner', () => {
  test('a c_function answer needs no includes, and may be static and have types of its own', async () => {
    const tests = [
      testCase({ testcode: 'Word w = {"abc"};\nprintf("%d", size(w))', expected: '3' }, 'mark="3"'),
      testCase({
        testcode: 'char line[9];\nscanf("%8s", line);\nprintf("%d", size((Word){line})) // read',
        stdin: 'abcde',
        expected: '5',
        display: 'HIDE',
      }),
    ];
    const check = await imported(bank(question({ coderunnertype: 'c_function' }, tests)));
    const answer = (result: string) =>
      check(`typedef struct { char *text; } Word;\nstatic int size(Word w) { return ${result}; }`);
    expect(await answer('fabs(1.0 * strlen(w.text))')).toMatchObject({ score: 1, diagnoses: [] });
    const wrong = await answer('3');
    expect(wrong.score).toBe(0.75);
    expect(wrong.cases[1]).toEqual({ name: 'test-2', hidden: true, outcome: 'wrong-answer' });
  });

  test("a question's own template surrounds the answer", async () => {
    const template = `#include <stdio.h>\nstruct pair { int a, b; };\n{{ STUDENT_ANSWER }}
      int main() { {% for T in TESTCASES %} { {{ T.extra }}; {{T.testcode}}; }
      {% if not loop.last %}puts("next");{% endif %}{% endfor %} }`;
    const tests = [
      testCase({
        extra: 'struct pair p = {1, 2}',
        testcode: 'printf("%d", add(p))',
        expected: '3',
      }),
    ];
    const check = await imported(bank(question({ coderunnertype: 'c_function', template }, tests)));
    expect((await check('int add(struct pair p) { return p.a + p.b; }')).score).toBe(1);
  });

  test('support files can be read, included and linked', async () => {
    const parts = [
      testCase({ expected: '73' }),
      supportFile('data.txt', '7'),
      supportFile('one.c', 'int one(void) { return 1; }'),
      supportFile('two.c', 'int two(void) { return 2; }'),
      supportFile('two.h', 'int two(void);'),
    ];
    const check = await imported(
      bank(question({ sandboxparams: '{"linkargs":["two.c"]}' }, parts)),
    );
    const report = await check(`#include <stdio.h>\n#include "one.c"\n#include "two.h"
      int main(void) { FILE *file = fopen("data.txt", "r");
        printf("%c%d", getc(file), one() + two()); fclose(file); return 9; }`);
    expect(report.verdict).toBe('passed');
  });

  test.each<[string, [expected: string, printed: string, isRight: boolean][]]>([
    [
      'EqualityGrader',
      [
        ['a\nb', 'a  \nb\n\n', true],
        ['a b', 'a  b', false],
        ['', 'a', false],
      ],
    ],
    [
      'NearEqualityGrader',
      [
        ['A b\nc', '\na   B \n\n\nC', true],
        ['a b', 'a\nb', false],
        ['a', ' a', false],
      ],
    ],
    [
      'RegexGrader',
      [
        ['^a.*\\d$\n', 'x\na\nb 4\ny', true],
        ['^a$', 'ab', false],
      ],
    ],
  ])('%s keeps its meaning', async (grader, rows) => {
    const tests = rows.map(([expected, stdin]) => testCase({ expected, stdin }));
    const check = await imported(bank(question({ grader }, tests)));
    expect(outcomes(await check(ECHO))).toEqual(rows.map((row) => outcome(row[2])));
  });
});

describe('VPL', () => {
  test('each way to write an output keeps its meaning', async () => {
    const rows: [output: string, printed: string, isRight: boolean][] = [
      ['3 4.5', 'x is 3, y is 4.50001', true],
      ['3 4.5', '3 4.51', false],
      ['3', '3.0', false],
      ['3.0', '3', true],
      ['3', '1 3', false],
      ['* 2 3', '1 2 3', true],
      ['* 2 3', '3', false],
      ['Is prime', 'So: it IS... prime!', true],
      ['is prime', 'this prime', false],
      ['is prime', 'is prime indeed', false],
      ['"a b"', 'a b', true],
      ['"a b"', 'a b ', false],
      ['"a\nb\n"', 'a\nb', true],
      ['*"b"', 'ab', true],
      ['*"b"', 'ba', false],
      ['/^b[[:digit:]]+$/im', 'a\nB12', true],
      ['/^b/', 'a\nb', false],
      ['yes\noutput = 1', '1', true],
      ['yes\noutput = 1', 'no', false],
    ];
    const text = rows.map(([output, printed]) => `case=\ninput=${printed}\noutput=${output}\n`);
    const report = await (await imported(text.join('')))(ECHO);
    expect(outcomes(report)).toEqual(rows.map((row) => outcome(row[2])));
  });

  test('prompts may be part of the output or not', async () => {
    const check = await imported('input=4\noutput=8\ncase=\ninput=4\noutput="Number 1: 8"\n');
    const report = await check(
      c(
        'int main(void) { int n = 0; printf("Number 1: "); scanf("%d", &n); printf("%d", 2 * n); }',
      ),
    );
    expect(report.verdict).toBe('passed');
  });

  test('either the output or the exit code is enough, unless the code has a minus sign', async () => {
    const cases = [
      '3\noutput=no',
      '4\noutput=yes',
      '4\noutput=no',
      '-4\noutput=yes',
      '-3\noutput=yes',
    ];
    const check = await imported(cases.map((one) => `case=\nexpected exit code=${one}\n`).join(''));
    const report = await check(c('int main(void) { puts("yes"); return 3; }'));
    expect(outcomes(report)).toEqual([true, true, false, false, true].map(outcome));
  });

  test('arguments, exit codes and reductions count', async () => {
    const check = await imported(`case = two
program arguments = "a b" c
grade reduction = 75%
output = "a b"
case = none
expected exit code = 2
grade reduction = 25%
`);
    const exiting = (status: number) =>
      check(c(`int main(int n, char **all) { puts(all[n > 1]); return ${status}; }`));
    expect((await exiting(2)).score).toBe(1);
    expect((await exiting(0)).score).toBe(0.75);
  });
});
