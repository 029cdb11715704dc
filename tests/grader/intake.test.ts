import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AnswerTooLarge, UnusableAnswer } from '../../common/answer-paths.ts';
import { mapFiles } from '../../common/files.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { takeAnswer, takeProgram } from '../../grader/intake/take.ts';
import { uploadOfFile, uploadOfFolder } from '../../grader/intake/upload.ts';
import { scratchFolder } from '../support/command.ts';
import { TWICE, TWICE_PROGRAM } from '../support/sandbox.ts';
import { SPLIT, SPLIT_ANSWER } from '../support/several-files.ts';
import { zipOf } from '../support/zip.ts';

const split = parseExercise('split', SPLIT);
const twice = parseExercise('twice', TWICE);

async function taken(bytes: Buffer, exercise = split, name = '') {
  return mapFiles(takeAnswer(await uploadOfFile(bytes, name), exercise), String);
}

function under(folder: string, files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, text]));
}

function many(count: number, ending: string): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [index + ending, ';']));
}

const LITTER = {
  '__MACOSX/lab/._main.c': 'litter',
  'lab/.git/main.c': 'litter',
  'lab/.vscode/tasks.json': 'litter',
  'lab/cmake-build-debug/CMakeFiles/CMakeCCompilerId.c': 'litter',
  'lab/main.c~': 'litter',
  'lab/main.o': 'litter',
  'lab/a.out': 'litter',
  'lab/Makefile': 'litter',
};

test.each([
  ['flat', SPLIT_ANSWER],
  ['in a folder, with litter', { ...LITTER, ...under('lab/', SPLIT_ANSWER) }],
  ['with backslashes', under('Lab 3 é\\src\\', SPLIT_ANSWER)],
  ['with ./', under('./', SPLIT_ANSWER)],
  ['with copies of provided files', { ...SPLIT_ANSWER, 'show.c': 'mine', 'Show.h': 'mine' }],
  ['with a backup and a test', { 'old/main.c': 'old', ...SPLIT_ANSWER, 'test.c': 'mine' }],
])('a zip gives the answer: %s', async (_, files) => {
  expect(await taken(zipOf(files))).toEqual(SPLIT_ANSWER);
});

test('names and includes follow the exercise, whatever their case and folder', async () => {
  const zip = zipOf({
    'src/Main.C': SPLIT_ANSWER['main.c'].replace('show.h', 'SHOW.h').replace('twice.h', 'Twice.h'),
    'src/twice.c': SPLIT_ANSWER['twice.c'].replace('twice.h', '../include/Twice.h'),
    'include/Twice.h': SPLIT_ANSWER['twice.h'],
  });
  expect(await taken(zip)).toEqual(SPLIT_ANSWER);
});

test('with no `submit`, the one C file is taken, whatever it is called', async () => {
  const zip = zipOf({ ...LITTER, 'lab/my answer.c': 'mine', 'lab/exercise.h': 'copy' });
  expect(await taken(zip, twice)).toEqual({ 'submission.c': 'mine' });
  await expect(taken(zipOf({ 'a.c': 'a', 'b.c': 'b' }), twice)).rejects.toThrow(
    'This takes one C file, but was given a.c and b.c.',
  );
});

test('a lone file stands for the only C file, or for the file of its name', async () => {
  const manifest = 'title: One\nkind: program\nsubmit: [cipher.c]\n';
  const one = parseExercise('one', { ...TWICE_PROGRAM, 'exercise.yaml': manifest });
  expect(await taken(Buffer.from('mine'), one, 'answer.txt')).toEqual({ 'cipher.c': 'mine' });
  await expect(taken(Buffer.from('mine'), split, 'Main.c')).rejects.toThrow(
    'twice.c and twice.h are missing.',
  );
});

const whole = zipOf(SPLIT_ANSWER);

test.each([
  ['twice.h is missing.', zipOf({ 'main.c': ';', 'twice.c': ';', 'twice.h.txt': ';' })],
  ['more than one main.c', zipOf({ ...under('new/', SPLIT_ANSWER), 'old/main.c': ';' })],
  [
    'main.c includes mine.h, which is not one',
    zipOf({ ...SPLIT_ANSWER, 'main.c': '#include "mine.h"', 'mine.h': ';' }),
  ],
  ['../notes.txt leads out', zipOf({ ...SPLIT_ANSWER, '../notes.txt': ';' })],
  ['a/../../main.c leads out', zipOf({ 'a\\..\\..\\main.c': ';' })],
  ['/main.c leads out', zipOf({ '/main.c': ';' })],
  ['C:/main.c leads out', zipOf({ 'C:\\main.c': ';' })],
  ['main.c is a link', zipOf({ 'main.c': { content: 'other.c', isLink: true } })],
  ['encrypted', zipOf({ 'main.c': { content: ';', isEncrypted: true } })],
  ['is a Word document', zipOf({ 'word/document.xml': '<a/>' })],
  ['holds no .c or .h file', zipOf({})],
  ['cannot be read', whole.subarray(0, whole.length - 30)],
  ['too many bytes', zipOf({ 'main.c': { content: Buffer.alloc(20e6), statedSize: 10 } })],
])('a zip is refused: %s', async (words, zip) => {
  const refusal = taken(zip);
  await expect(refusal).rejects.toThrow(words);
  await expect(refusal).rejects.toBeInstanceOf(UnusableAnswer);
});

test.each([
  ['more than 8 MiB', zipOf({ 'main.c': { content: Buffer.alloc(20e6) } })],
  ['more than 500 .c and .h files', zipOf(many(501, '.c'))],
  ['more than 10000 files', zipOf(many(10_001, '.txt'))],
  ['more than 1024 KiB', zipOf({ ...SPLIT_ANSWER, 'main.c': ';'.repeat(2e6) })],
  ['larger than 16 MiB', Buffer.concat([whole, Buffer.alloc(17e6)])],
])('a zip is too large: %s', async (words, zip) => {
  const refusal = taken(zip);
  await expect(refusal).rejects.toThrow(words);
  await expect(refusal).rejects.toBeInstanceOf(AnswerTooLarge);
});

test('large litter is never unpacked', async () => {
  const litter = { content: Buffer.alloc(20e6), statedSize: 10 };
  expect(await taken(zipOf({ ...SPLIT_ANSWER, 'a.out': litter }))).toEqual(SPLIT_ANSWER);
});

test("a folder is read like a zip, and a link is refused unless it is an editor's", async () => {
  const folder = await scratchFolder({ ...LITTER, ...under('lab/', SPLIT_ANSWER) });
  await symlink('someone@computer', join(folder, 'lab/.#main.c'));
  expect(mapFiles(takeAnswer(await uploadOfFolder(folder), split), String)).toEqual(SPLIT_ANSWER);
  await symlink('main.c', join(folder, 'lab/other.c'));
  await expect(uploadOfFolder(folder)).rejects.toThrow('lab/other.c is a link.');
});

test('a program takes every source file, and each needs a plain name', async () => {
  const program = async (files: Record<string, string>) =>
    mapFiles(takeProgram(await uploadOfFile(zipOf(files))), String);
  expect(await program({ ...LITTER, ...under('lab/', SPLIT_ANSWER) })).toEqual(SPLIT_ANSWER);
  await expect(program({ '-o.c': ';' })).rejects.toThrow('-o.c needs a plain name');
  await expect(program({ 'a.h': ';' })).rejects.toThrow('There is no .c file');
  await expect(program(many(65, '.c'))).rejects.toThrow('may have 64 files');
});
