import { expect, test } from 'vitest';
import { scratchFolder } from '../../tests/support/command.ts';
import { loadExercise } from './folders.ts';

const SMALLEST = {
  'exercise.yaml': 'title: Echo\nkind: program\n',
  'cases/1.in': 'a\n',
  'cases/1.out': 'a\n',
};
const load = async (files: Record<string, string>) => loadExercise(await scratchFolder(files));
const yaml = (lines: string) => ({
  ...SMALLEST,
  'exercise.yaml': SMALLEST['exercise.yaml'] + lines,
});

test('the smallest exercise is a title, a kind and case files', async () => {
  expect(
    await load({ ...SMALLEST, 'cases/hidden/1.in': '', 'cases/hidden/1.out': '' }),
  ).toMatchObject({
    manifest: { compare: 'lines', leaks: 'warn', variants: 1 },
    cases: [
      { name: '1', hidden: false, weight: 1, stdin: 'a\n', stdout: 'a\n' },
      { name: 'hidden/1', hidden: true },
    ],
  });
});

test('a version changes with the content, not with line endings or stray files', async () => {
  const { version } = await load(SMALLEST);
  expect(
    (
      await load({
        ...SMALLEST,
        'cases/1.in': '\ufeffa\r\n',
        'cases/._1.in': '\0',
        'notes.txt': 'x',
      })
    ).version,
  ).toBe(version);
  expect((await load({ ...SMALLEST, 'cases/1.in': 'b\n' })).version).not.toBe(version);
});

test.each<[Record<string, string>, string]>([
  [yaml('compare: fuzzy'), 'exercise.yaml: compare: '],
  [yaml('limits: { cpuSeconds: 99 }'), 'exercise.yaml: limits.cpuSeconds: '],
  [yaml('leak: warn'), 'exercise.yaml: Unrecognized key: "leak"'],
  [yaml('hints: [a'), 'at line 3'],
  [yaml('cases: { 2: { weight: 2 } }'), 'cases.2: there is no 2.in'],
  [{ ...SMALLEST, 'cases/2.in': '' }, 'cases/2.in: there is no 2.out'],
  [{ ...SMALLEST, 'cases/2.out': '' }, 'cases/2.out: there is no 2.in'],
  [{ ...SMALLEST, 'cases/2.in.txt': '' }, 'cases/2.in.txt: case files are NAME.in'],
  [{ ...SMALLEST, 'cases/secret/2.in': '' }, 'cases/secret/2.in: case files are'],
  [{ ...SMALLEST, 'cases/1.IN': 'b' }, 'differs only in capitals'],
  [{ ...SMALLEST, 'cases/1.in': 'abc\n\0de' }, 'cases/1.in: this file is not plain text: line 2'],
  [{ 'exercise.yaml': SMALLEST['exercise.yaml'] }, 'at least one NAME.in'],
  [
    { 'exercise.yaml': 'title: F\nkind: function', 'solution.c': '' },
    'driver.c: this file is missing',
  ],
])('a broken exercise is refused with its file and field: %#', async (files, message) => {
  await expect(load(files)).rejects.toThrow(message);
});
