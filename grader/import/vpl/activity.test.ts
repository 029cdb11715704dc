import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readCasesFile } from './activity.ts';

function read(text: string) {
  const [first] = readCasesFile('/course/Lab 1/vpl_evaluate.cases', text);
  const manifest: unknown = parse(String(first?.files?.['exercise.yaml'] ?? ''));
  return { files: first?.files, notes: first?.notes.join('\n'), manifest };
}

test('a value runs on until a keyword, and the exercise is named after the folder', () => {
  const { files, manifest } = read(
    'CASE 1 = A/b\nInput = 1\nx = 2\nOutput = a\nb\n\ncase=\noutput=',
  );
  expect(manifest).toMatchObject({ title: 'Lab 1' });
  expect(files).toMatchObject({
    'cases/test-1-a-b.in': ' 1\nx = 2\n',
    'cases/test-1-a-b.out': '[ending in these words]\na\nb\n',
    'cases/test-2.out': '[these numbers]\n\n',
  });
});

test.each([
  ['inputend = END\ninput=a\ncase = b\nEND\noutput=1', 'a\ncase = b\n'],
  ['case=\nmultiline end = END\ninput= a\ncase = bEND\noutput=1', 'a\ncase = b\n'],
])('an end mark lets a value hold keywords', (text, input) => {
  expect(read(text).files?.['cases/test-1.in']).toBe(input);
});

test('for GIOTES, what precedes the first case holds for all', () => {
  const { manifest, files } = read(`# Settings
time limit = 3
program arguments = a 'b\\' c'
expected exit code = -4
case = one
output = /a\\nb/
fail message = Look
again.
case = two
expected exit code = 0`);
  expect(files?.['cases/test-1-one.out']).toBe('[matching this pattern]\n/a\nb/\n');
  expect(manifest).toMatchObject({
    limits: { cpuSeconds: 3 },
    cases: {
      'test-1-one': { args: ['a', "b' c"], exitStatus: 4, note: 'Look\nagain.' },
      'test-2-two': { args: ['a', "b' c"], exitStatus: 0, compare: 'contains' },
    },
  });
});

test('reductions become weights, with a note if grades will differ', () => {
  const { manifest, notes } = read('case=\ngrade reduction=100%\noutput=1\ncase=\noutput=2');
  expect(manifest).toMatchObject({
    cases: { 'test-1': { weight: 100 }, 'test-2': { weight: 50 } },
  });
  expect(notes).toContain('add up to 150%');
});

test('each variation is an exercise, with the common cases', () => {
  const text = 'case=all\noutput=1\ncase=a\nvariation=A\noutput=2\ncase=b\nvariation=b\noutput=3';
  const listed = readCasesFile('sums.cases', text).map(({ name, files = {} }) => [
    name,
    ...Object.keys(files).filter((path) => path.endsWith('.out')),
  ]);
  expect(listed).toEqual([
    ['sums a', 'cases/test-1-all.out', 'cases/test-2-a.out'],
    ['sums b', 'cases/test-1-all.out', 'cases/test-2-b.out'],
  ]);
});

test('a case that cannot be carried over is named', () => {
  const { notes } = read('case=a\nprogram to run=x.sh\noutput=1\ncase=b\ncase=c\noutput=1');
  expect(notes).toMatch(/"a" on line 1 is left out: it runs x.sh[^]*"b" on line 4 is left out/);
});

test.each([
  ['case=\nouput=1', 'line 2 starts with "ouput"'],
  ['output=/a/g', 'only the flags i and m'],
  ['output=/(a/', 'not finished'],
  ['output=/[a/', 'not finished'],
  ['grade reduction=2,5\noutput=1', 'must be like 2.5'],
  ['case=\nexpected exit code=300', 'up to 255'],
  ['inputend=END\ninput=1\ncase=\noutput=1', 'never reaches its end mark'],
  ['case=\n'.repeat(1001), 'over 1000 cases'],
])('bad file %# is refused', (text, reason) => {
  expect(() => read(text)).toThrow(reason);
});
