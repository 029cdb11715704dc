import { expect, test } from 'vitest';
import { pointerlab, scratchFolder } from '../support/command.ts';
import { SPLIT, SPLIT_ANSWER } from '../support/several-files.ts';
import { zipOf } from '../support/zip.ts';

function under(folder: string, files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, text]));
}

test('check takes a folder or a zip as one answer, and goes on past one that lacks a file', async () => {
  const cwd = await scratchFolder({
    ...under('split/', SPLIT),
    ...under('ada/', SPLIT_ANSWER),
    'bo.zip': zipOf(under('lab/', SPLIT_ANSWER)),
  });
  const { status, stdout } = await pointerlab(['check', 'split', 'ada/main.c', 'ada', 'bo.zip'], {
    cwd,
  });
  expect(stdout.match(/^\S.*/gm)).toEqual([
    'ada/main.c: not run',
    'ada: passed, 1 of 1 cases, score 100%',
    'bo.zip: passed, 1 of 1 cases, score 100%',
  ]);
  expect(stdout).toContain('twice.c and twice.h are missing.');
  expect(status).toBe(1);
});

test('what follows -- goes to the program, unless no file comes before it', async () => {
  const cwd = await scratchFolder({
    'echo/echo.c':
      '#include <stdio.h>\nint main(int argc, char **argv) { while (--argc) printf("<%s>", *++argv); }',
  });
  const printed = async (...words: string[]) =>
    JSON.parse((await pointerlab(['run', '--json', ...words], { cwd })).stdout).cases[0].stdout;
  expect(await printed('echo', '--', '--help', '', '--', 'a b')).toBe('<--help><><--><a b>');
  expect(await printed('--', 'echo/echo.c')).toBe('');
});

test('--file gives a program a copy of a file, up to the limit', async () => {
  const cwd = await scratchFolder({
    'first.c':
      '#include <stdio.h>\nint main(int argc, char **argv) { while (--argc) printf("%d ", fgetc(fopen(*++argv, "r"))); }',
    'data/a.bin': Buffer.of(255),
    big: Buffer.alloc(32 * 1024 * 1024 - 1, 7),
  });
  const given = ['--json', '--file', './data/a.bin', '--file', 'big'];
  const { stdout } = await pointerlab(['run', 'first.c', ...given, '--', 'data/a.bin', 'big'], {
    cwd,
  });
  expect(JSON.parse(stdout).cases[0].stdout).toBe('255 7 ');
  expect(
    await pointerlab(['run', 'first.c', ...given, '--file', 'first.c'], { cwd }),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('32 MiB in all'),
  });
});

test('trace takes the files of one program, and its arguments', async () => {
  const files = {
    ...SPLIT_ANSWER,
    'show.c': SPLIT['provided/show.c'],
    'show.h': SPLIT['provided/show.h'],
  };
  const cwd = await scratchFolder(files);
  const words = ['trace', ...Object.keys(files), '--json', '--svg', 'a.svg', '--', '4'];
  const { stdout, stderr } = await pointerlab(words, { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ outcome: 'finished', output: '8\n' });
  expect(stderr).toContain('Wrote a.svg');
});
