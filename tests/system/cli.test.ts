import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { pointerlab, scratchFolder } from '../support/command.ts';
import { builtInFile, c, TWICE_PROGRAM } from '../support/sandbox.ts';

const reportsIn = (stdout: string) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('check prints one report a line, in order, and exits 1 if any did not pass', async () => {
  const cwd = await scratchFolder({
    'wrong.c': builtInFile('alloc-2d/mistakes/result-not-cleared.c'),
    'empty.c': '',
    'right.c': builtInFile('alloc-2d/solution.c'),
  });
  const all = await pointerlab(['check', 'alloc-2d', 'wrong.c', 'empty.c', 'right.c', '--json'], {
    cwd,
  });
  expect(reportsIn(all.stdout).map(({ verdict }) => verdict)).toEqual([
    'failed',
    'compile-error',
    'passed',
  ]);
  expect(all.status).toBe(1);
});

test('check takes a folder, shows the difference, and uses colour only when it can', async () => {
  const cwd = await scratchFolder({
    ...TWICE_PROGRAM,
    'right.c': c('int main(void) { int n; scanf("%d", &n); printf("%d", 2 * n); }'),
    'answer.c': '#include <stdio.h>\nint main(void) { puts("4\\t2\\x1b[2J"); }',
  });
  const plain = await pointerlab(['check', '.', 'answer.c'], { cwd });
  expect(plain.stdout).toBe(
    [
      'answer.c: failed, 0 of 2 cases, score 0%',
      '  ✗ small: wrong answer',
      '      input     21',
      '      expected  42',
      '      got       4\t2\\x1b[2J',
      '      The first difference, at line 1, column 2:',
      '      expected  42\\n',
      '      got       4\\t2\\x1b[2J\\n',
      '                 ^',
      '  ✗ large (hidden): wrong answer',
      '',
      '  error Line 2: Something else is expected',
      '    2 | int main(void) { puts("4\\t2\\x1b[2J"); }',
      '    Line 2 prints `4\\t2\\x1b[2J` where the expected output has `42`. Is this the right text, and',
      '    should it be printed at this point?',
      '    pointerlab, line 2: In the case "small", the first difference is on line 1 of the output.',
      '',
    ].join('\n'),
  );
  const coloured = await pointerlab(['check', '.', 'right.c'], { cwd, env: { FORCE_COLOR: '1' } });
  expect([plain.status, coloured.status]).toEqual([1, 0]);
  expect(coloured.stdout).toContain('\x1b[32m✓');
});

test('run feeds --stdin, quotes the faulty line, and tells programs from parts', async () => {
  const cwd = await scratchFolder({
    'input.txt': Buffer.from('\ufeff2\r\n', 'utf16le'),
    'index.c':
      '#include <stdio.h>\nint main(void) { int pair[2] = {0}, at; scanf("%d", &at);\n  return pair[at]; }',
    'uses.c': 'int zero(void);\nint main(void) { return zero(); }',
    'zero.c': 'int zero(void) { return 0; }',
  });
  const faulty = await pointerlab(['run', 'index.c', '--stdin', 'input.txt'], { cwd });
  expect(faulty.status).toBe(1);
  expect(faulty.stdout).toContain(
    'Line 3: C does not check that an index is inside the array\n    3 | return pair[at]; }',
  );
  const verdicts = async (...files: string[]) =>
    reportsIn((await pointerlab(['run', ...files, '--json'], { cwd })).stdout).map(
      ({ verdict }) => verdict,
    );
  expect(await verdicts('uses.c', 'zero.c')).toEqual(['passed']);
  expect(await verdicts('uses.c', 'index.c')).toEqual(['compile-error', 'failed']);
});

test.each(['function', 'program', 'unity'])(
  'a new %s exercise verifies as it stands',
  async (kind) => {
    const cwd = await scratchFolder();
    await pointerlab(['exercises', 'new', 'lab-2', '--kind', kind], { cwd });
    expect(await pointerlab(['exercises', 'verify', 'lab-2'], { cwd })).toMatchObject({
      status: 0,
      stdout: '✓ lab-2\n',
    });
    expect((await pointerlab(['exercises', 'new', 'lab-2'], { cwd })).status).toBe(2);
  },
);

test('exercises list includes POINTERLAB_EXERCISES', async () => {
  const folder = await scratchFolder({
    'Lab 1/exercise.yaml': 'title: Mine\nkind: program',
    'Lab 1/cases/a.in': '',
    'Lab 1/cases/a.out': '',
  });
  const env = { POINTERLAB_EXERCISES: folder };
  const listed = JSON.parse((await pointerlab(['exercises', 'list', '--json'], { env })).stdout);
  expect(listed).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ slug: 'lab-1', title: 'Mine' }),
      expect.objectContaining({ slug: 'alloc-2d' }),
    ]),
  );
  expect((await pointerlab(['exercises', 'list'], { env })).stdout).toMatch(
    /^lab-1 +program +- +Mine$/m,
  );
});

test.each([
  [['check', 'no-such-exercise', 'a.c'], {}, 'pointerlab exercises list'],
  [['check', 'alloc-2d', 'missing.c'], {}, 'There is no file missing.c'],
  [['run', 'a.c', '--stdin', '.'], {}, 'is a folder'],
  [['run', 'a.c', '--', 'x'.repeat(5000)], {}, 'arguments may take 4096 bytes'],
  [['trace', 'a.c', 'a.c'], {}, 'A trace is of one program'],
  [['check', 'alloc-2d'], {}, "missing required argument 'files'"],
  [['check', 'alloc-2d', 'a.c', '--variant', '7'], {}, '--variant must be below 3'],
  [['serve', '--port', 'eighty'], {}, 'whole number'],
  [['run', 'a.c'], { POINTERLAB_SANDBOX: 'none' }, 'POINTERLAB_SANDBOX'],
  [['serve'], { POINTERLAB_TRUSTED_PROXIES: '10.0.0.1, 0.0.0.0/0' }, 'other than /0'],
  [['run', 'a.c'], { POINTERLAB_SANDBOX: 'docker' }, 'No Docker engine answers'],
  [['worker'], {}, 'needs DATABASE_URL'],
])('%j with %j exits 2 and says why', async (args, env, message) => {
  const cwd = await scratchFolder({ 'a.c': 'int main(void) {}' });
  const result = await pointerlab(args, {
    cwd,
    env: { DOCKER_HOST: `unix://${join(cwd, 'absent.sock')}`, ...env },
  });
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('without Docker, doctor shows the local limits, says how to get Docker, and is ready', async () => {
  const DOCKER_HOST = `unix://${join(await scratchFolder(), 'absent.sock')}`;
  const { status, stdout } = await pointerlab(['doctor'], {
    env: { DOCKER_HOST, POINTERLAB_SANDBOX: 'auto' },
  });
  expect(stdout.match(/✗.*/g)).toEqual([expect.stringContaining('No Docker engine answers')]);
  expect(stdout).toMatch(
    /To mend it: Install and start Docker[^]*✓ memory is limited[^]*! Memory is measured/,
  );
  expect(stdout).toMatch(/✓ the embedded Postgres [\d.]+ starts, from .*build in \S+/);
  expect([status, stdout.trim().split('\n').at(-1)]).toEqual([
    0,
    'Ready to grade, with the local sandbox.',
  ]);
});

test.skipIf(!inject('hasDocker'))(
  'with Docker, doctor finds nothing wrong and chooses it',
  async () => {
    const { status, stdout } = await pointerlab(['doctor'], {
      env: { POINTERLAB_SANDBOX: 'auto', DATABASE_URL: inject('postgresUrl') },
    });
    expect(stdout).toContain('✓ DATABASE_URL reaches Postgres');
    expect(stdout).not.toContain('✗');
    expect([status, stdout.trim().split('\n').at(-1)]).toEqual([
      0,
      'Ready to grade, with the docker sandbox.',
    ]);
  },
);
