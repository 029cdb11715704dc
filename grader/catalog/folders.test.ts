import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../tests/support/command.ts';
import { parseExercise } from './exercise.ts';
import { exerciseFromTexts } from './files.ts';
import { loadExercise } from './folders.ts';

const SMALLEST = {
  'exercise.yaml': 'title: Echo\nkind: program\n',
  'cases/1.in': 'a\n',
  'cases/1.out': 'a\n',
};
type Files = Record<string, string | Buffer>;
const load = async (files: Files) => loadExercise(await scratchFolder(files));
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
      {
        name: '1',
        hidden: false,
        weight: 1,
        invocation: { stdin: Buffer.from('a\n') },
        stdout: 'a\n',
      },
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

test.each<[Files, string]>([
  [yaml('compare: fuzzy'), 'exercise.yaml: compare: '],
  [yaml('limits: { cpuSeconds: 99 }'), 'exercise.yaml: limits.cpuSeconds: '],
  [yaml('leak: warn'), 'exercise.yaml: Unrecognized key: "leak"'],
  [yaml('hints: [a'), 'at line 3'],
  [yaml('cases: { 2: { weight: 2 } }'), 'cases/2: there is no 2.out'],
  [{ ...SMALLEST, 'cases/2.in': '' }, 'cases/2.in: there is no 2.out'],
  [{ ...SMALLEST, 'cases/2.in.txt': '' }, 'cases/2.in.txt: case files are NAME.in'],
  [{ ...SMALLEST, 'cases/secret/2.in': '' }, 'cases/secret/2.in: case files are'],
  [{ ...SMALLEST, 'cases/1.IN': 'b' }, 'differs only in capitals'],
  [{ ...SMALLEST, 'starter.c': 'abc\n\0de' }, 'starter.c: this file is not plain text: line 2'],
  [{ ...SMALLEST, 'cases/1.in': '{\\rtf1 a}' }, 'cases/1.in: this file is a rich text'],
  [yaml('submit: [../main.c]'), 'submit.0: must be a plain name'],
  [yaml('submit: [a.c, A.c]'), 'must not name a file twice'],
  [yaml('standard: c98'), 'exercise.yaml: standard: '],
  [yaml('compare: checker'), 'checker.c: this file is missing'],
  [{ ...yaml('compare: regex'), 'cases/1.out': '(a)\\1' }, 'no lookahead and no backreferences'],
  [{ ...yaml('compare: regex'), 'cases/1.out': 'a{999}'.repeat(9) }, 'pattern is too large'],
  [{ ...yaml('submit: [a.c]'), 'solution/b.c': '' }, 'solution/b.c: exercise.yaml does not list'],
  [{ ...yaml('submit: [a.c, b.c]'), 'solution/b.c': '' }, 'solution/a.c: this file is missing'],
  [{ ...yaml('submit: [a.c]'), 'provided/a.c': '' }, 'provided/a.c: another file'],
  [{ ...SMALLEST, 'cases/1.expected/in/deep': '' }, '"in/deep" is not a plain name'],
  [{ ...SMALLEST, 'files/big': Buffer.alloc(8 * 1024 * 1024 + 1) }, 'larger than 8 MiB'],
  [{ 'exercise.yaml': SMALLEST['exercise.yaml'] }, 'at least one NAME.in'],
  [
    { 'exercise.yaml': 'title: F\nkind: function', 'solution.c': '' },
    'driver.c: this file is missing',
  ],
])('a broken exercise is refused with its file and field: %#', async (files, message) => {
  await expect(load(files)).rejects.toThrow(message);
});

test('a case exists through any file of its own, or an entry in exercise.yaml', async () => {
  const exercise = await load({
    ...yaml('cases: { listed: { args: [3, 1.50, no], exitStatus: 1 } }'),
    'cases/printed.out': 'b',
    'cases/hidden/written.expected/out.txt': 'c',
  });
  expect(exercise).toMatchObject({
    cases: [
      { name: '1' },
      { name: 'listed', invocation: { args: ['3', '1.50', 'no'] }, exitStatus: 1 },
      { name: 'printed', stdout: 'b' },
      { name: 'written', hidden: true, invocation: { collect: ['out.txt'] } },
    ],
  });
});

test.each([
  ['every byte', Buffer.from(Array.from({ length: 256 }, (_, index) => index))],
  ['small 16-bit numbers', Buffer.from([1, 0, 2, 0, 13, 0, 10, 0])],
  ['a picture', Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1')],
])('%s reaches a case unchanged from a folder, from storage and over the API', async (_, bytes) => {
  const text = Buffer.from('caf\xe9\r\n', 'latin1');
  const loaded = await load({
    ...SMALLEST,
    'cases/1.in': bytes,
    'cases/1.files/own.bin': bytes,
    'files/sub/shared.txt': text,
  });
  const invocation = { stdin: bytes, files: { 'own.bin': bytes, 'sub/shared.txt': text } };
  const sent = JSON.parse(JSON.stringify(loaded.files));
  for (const exercise of [loaded, parseExercise('a', sent), exerciseFromTexts('a', sent)]) {
    expect(exercise).toMatchObject({ version: loaded.version, cases: [{ invocation }] });
  }
});

test.each([
  ['files/secret', 'secret'],
  ['provided/secret.h', 'secret'],
  ['cases/1.files', '.'],
])('the link %s is refused', async (path, target) => {
  const outside = await scratchFolder({ secret: 'x' });
  const folder = await scratchFolder({ ...SMALLEST, 'files/a': '', 'provided/a.h': '' });
  await symlink(join(outside, target), join(folder, path));
  await expect(loadExercise(folder)).rejects.toThrow('this is a link');
});

test.each(['../a.c', 'files/../../a', '/etc/passwd', 'files\\a'])('%s cannot be sent', (path) => {
  expect(() => exerciseFromTexts('a', { ...SMALLEST, [path]: '' })).toThrow('no file of this name');
});
