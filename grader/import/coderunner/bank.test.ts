import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { bank, question, supportFile, testCase } from '../../../tests/support/question-bank.ts';
import { readQuestionBank } from './bank.ts';

function read(...given: Parameters<typeof question>) {
  const [first] = readQuestionBank(bank(question(...given)));
  const manifest: unknown = parse(String(first?.files?.['exercise.yaml'] ?? ''));
  return { files: first?.files, notes: first?.notes.join('\n'), manifest };
}

test('the answer, the preload, the statement and its examples are carried over', () => {
  const { files } = read({ answer: 'a < b', answerpreload: 'todo', questiontext: '<p>Go.</p>' }, [
    testCase({ stdin: ' 007', expected: '7' }, 'useasexample="1"'),
    testCase({ expected: 'secret', display: 'HIDE' }),
  ]);
  expect(files).toMatchObject({
    'solution.c': 'a < b\n',
    'starter.c': 'todo\n',
    'statement.md':
      '# Sample\n\nGo.\n\n## Example\n\nInput:\n\n```\n 007\n```\n\nResult:\n\n```\n7\n```\n',
    'cases/test-1.in': ' 007\n',
    'cases/hidden/test-2.out': 'secret\n',
  });
});

test("flags and limits become rules, and CodeRunner's own flags are the default", () => {
  expect(read().manifest).toMatchObject({ standard: 'c99', warnings: 'fail', exitStatus: 'any' });
  const { manifest, notes } = read({
    sandboxparams: '{"compileargs": ["-std=gnu90 -DN=3"], "runargs": ["a"], "numprocs": 9}',
    cputimelimitsecs: '30',
  });
  expect(manifest).toEqual({
    title: 'Sample',
    kind: 'program',
    standard: 'gnu89',
    exitStatus: 'any',
    limits: { cpuSeconds: 10 },
    cases: { 'test-1': { args: ['a'] } },
  });
  expect(notes).toMatch(/numprocs[^]*-DN=3[^]*30 seconds is now 10/);
});

test('what an exercise lacks is noted, and no test is dropped', () => {
  const { files, notes } = read({ precheck: '3', generalfeedback: '', questiontext: '<img>' }, [
    testCase({ display: 'HIDE_IF_FAIL' }),
    testCase({}, 'testtype="1"'),
    testCase({}, 'mark="0"'),
    supportFile('../outside', 'x'),
  ]);
  expect(Object.keys(files ?? {}).filter((path) => /\.out$|outside/.test(path))).toHaveLength(3);
  expect(notes).toMatch(/all-or-nothing[^]*Test 1: hidden[^]*Test 2: only[^]*Test 3: worth no/);
  expect(notes).toMatch(/images[^]*"..\/outside" is left out/);
  expect(notes).not.toContain('feedback');
});

test.each<[Record<string, string>, string]>([
  [{ coderunnertype: 'python3' }, 'Its type is python3'],
  [{ language: 'python3' }, 'run as python3'],
  [{ grader: 'TemplateGrader' }, 'marked by TemplateGrader'],
  [{ template: '{{ STUDENT_ANSWER | e("c") }}' }, 'does not paste the answer'],
  [{ template: '{{ STUDENT_ANSWER }}{% if x %}a{% endif %}' }, '{% if x %}'],
  [{ twigall: '1', questiontext: 'Write {{ name }}' }, 'Twig'],
  [{ grader: 'RegexGrader' }, 'pattern of test 1'],
])('a question with %j is skipped, with the reason', (values, reason) => {
  const { files, notes } = read(values, [testCase({ expected: '(?=a)' })]);
  expect(files).toBeUndefined();
  expect(notes).toContain(reason);
});

test("a course's own type takes its template from a prototype in the file", () => {
  const template = '#include <time.h>\n{{ STUDENT_ANSWER }}';
  const [prototype, asked, essay] = readQuestionBank(
    bank(
      '<question type="category"/>',
      question({ coderunnertype: 'ours', prototypetype: '2', language: 'c', template }),
      question({ coderunnertype: 'ours' }),
      '<question type="essay"/>',
    ),
  );
  expect([prototype?.files, essay?.files]).toEqual([undefined, undefined]);
  expect(asked?.files?.['exercise.h']).toBe('#include <time.h>\n');
});

test('escapes are undone once, and not inside CDATA', () => {
  const xml = bank(question({ answer: 'HERE' }));
  const [first] = readQuestionBank(xml.replace('HERE', '&amp;lt;&#65; <![CDATA[&lt;]]>'));
  expect(first?.files?.['solution.c']).toBe('&lt;A &lt;\n');
});

test.each([
  ['<!DOCTYPE quiz [<!ENTITY a "b">]><quiz>&a;</quiz>', 'declares XML entities'],
  ['<quiz>\n<question></quiz>', 'not well-formed XML at line 2'],
  ['<quiz><question>', 'ends too soon'],
  [`<quiz>${'<a>'.repeat(20_000)}${'</a>'.repeat(20_000)}</quiz>`, 'cannot be read'],
  ['<html></html>', 'no <quiz>'],
  ['<quiz></quiz>', 'no question'],
])('bad XML %# is refused', (xml, reason) => {
  expect(() => readQuestionBank(xml)).toThrow(reason);
});
