// Arguments, the files that a program is given, and those that are collected from it.
import { expect, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { traceProgram } from '../../grader/grading/trace.ts';
import { buildWith } from '../../sandbox/build.ts';
import { locateIn } from '../../sandbox/finding.ts';
import { withStdin, type Invocation } from '../../sandbox/invocation.ts';
import { compileStudent, link } from '../../sandbox/run/build.ts';
import { execute } from '../../sandbox/run/execute.ts';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();
const main = (body: string) => loneSource(c(`int main(int argc, char **argv) { ${body} }`));

/** What each lane saw, and whether they ran side by side. */
function invoke(body: string, given: Partial<Invocation>) {
  const sources = main(body);
  const locate = locateIn(sources);
  return sandbox.pool().use(async (jail) => {
    const library = await link(jail, [await compileStudent(jail, sources, buildWith())], locate);
    let wasPaired = false;
    const runs = await execute(
      { ...jail, runTogether: (group) => ((wasPaired = true), jail.runTogether(group)) },
      {
        library,
        locate,
        task: { action: 'main' },
        invocation: { ...withStdin(), ...given },
        limits: { cpuSeconds: 2, memoryMiB: 64, outputKiB: 64 },
      },
    );
    return { runs, wasPaired };
  });
}

test.each([[['3', '', ' two words ', '"$é\n']], [['x'.repeat(4095)]], [Array(4096).fill('')]])(
  'arguments reach main unchanged in both lanes, and are no leak (%#)',
  async (args) => {
    const { runs } = await invoke(
      'argv[argc - 1][0] += 0; for (char **one = argv; *one; one++) printf("[%s]", *one); printf("%d", argc);',
      { args },
    );
    const stdout = `[./program]${args.map((one) => `[${one}]`).join('')}${args.length + 1}`;
    const clean = { stdout, exitCode: 0, findings: [] };
    expect(runs).toMatchObject([clean, clean]);
  },
);

test.each([
  ['return argv[1][4];', ['abc', 'def'], { kind: 'out-of-bounds' }],
  ['return argv[argc + 1] != NULL;', ['abc'], { kind: 'out-of-bounds' }],
  ['free(argv[1]);', ['abc'], { kind: 'invalid-free' }],
  ['return argv[2] != NULL;', [], { kind: 'out-of-bounds', block: { bytes: 16, offset: 16 } }],
])('%s is caught, given %j', async (body, args, finding) => {
  const { runs } = await invoke(body, { args });
  expect(runs[0].findings).toMatchObject([{ ...finding, place: { line: 1 } }]);
});

test('each lane gets the files afresh, and what it writes is collected byte for byte', async () => {
  const { runs } = await invoke(
    `FILE *log = fopen("log.bin", "a"); fputc(getchar(), log); fclose(log);
     fclose(fopen("empty", "w")); fclose(fopen("unasked", "w"));`,
    {
      stdin: 'x',
      files: { 'log.bin': Buffer.of(0, 255) },
      collect: ['log.bin', 'empty', 'missing'],
    },
  );
  const files = { 'log.bin': Buffer.of(0, 255, 120), empty: Buffer.of() };
  expect(runs.map((run) => run.files)).toEqual([files, files]);
});

test.each<[Partial<Invocation>, boolean]>([
  [{ args: ['a'] }, true],
  [{ files: { a: '' } }, true],
  [{ collect: ['a'] }, true],
  [{ files: { a: Buffer.alloc(1024 * 1024 + 1) } }, false],
])(
  'the lanes run side by side unless a case is given large files (%#)',
  async (given, wasPaired) => {
    expect(await invoke('puts("a");', given)).toMatchObject({ wasPaired });
  },
);

test.each([
  ['data/in.txt', { 'data/in.txt': 'x' }],
  ['/tmp/in.txt', { 'in.txt': 'x' }],
  ['../tmp/in.txt', { 'in.txt': 'x' }],
])('both lanes find a given file as %s', async (path, files) => {
  const { runs } = await invoke(`putchar(fgetc(fopen("${path}", "r")));`, { files });
  const clean = { stdout: 'x', findings: [] };
  expect(runs).toMatchObject([clean, clean]);
});

test('a link, a folder and a pipe are not collected', async () => {
  const { runs } = await invoke(
    `int mkdir(const char *, mode_t), mkfifo(const char *, mode_t);
     return symlink("given", "link") || mkdir("folder", 0700) || mkfifo("pipe", 0600);`,
    { files: { given: 'text' }, collect: ['link', 'folder', 'pipe'] },
  );
  expect(runs.map(({ exitCode, files }) => [exitCode, files])).toEqual([
    [0, {}],
    [0, {}],
  ]);
});

test.each([
  [2, 32 * 1024, []],
  [2, 32 * 1024 + 1, ['output-limit']],
  [64, 2 ** 30, ['output-limit']],
])('%i files of %i bytes each give %j', async (count, bytes, kinds) => {
  const names = Array.from({ length: count }, (_, index) => `file-${index}`);
  const { runs } = await invoke(
    `while (*++argv) { int file = creat(*argv, 0600); ftruncate(file, ${bytes}); close(file); }`,
    { args: names, collect: names },
  );
  expect(runs[0].findings.map(({ kind }) => kind)).toEqual(kinds);
  expect(Object.keys(runs[0].files)).toEqual(kinds.length > 0 ? [] : names);
});

test.each<[Partial<Invocation>, string]>([
  [{ collect: ['folder/a'] }, 'not a plain name'],
  [{ files: { '.program.so': '' } }, 'not a plain name'],
  [{ collect: Array.from({ length: 257 }, (_, index) => `${index}`) }, 'at most 256 files'],
  [{ args: ['x'.repeat(4096)] }, '4096 bytes'],
  [{ args: ['a\0b'] }, 'no NUL'],
])('what a jail cannot be given is refused, and is no finding (%#)', async (given, message) => {
  await expect(invoke('', given)).rejects.toThrow(message);
});

test.runIf(process.arch === 'x64')('a trace has the arguments and the files too', async () => {
  const source = c(`int main(int argc, char **argv) {
    FILE *file = fopen(argv[1], "r"); putchar(fgetc(file)); fclose(file); }`);
  const invocation = { ...withStdin(), args: ['a b.txt'], files: { 'a b.txt': '7' } };
  const traced = await traceProgram(sandbox.pool(), loneSource(Buffer.from(source)), {
    invocation,
  });
  expect(traced).toMatchObject({ outcome: 'finished', output: '7' });
  expect(traced.steps[0]).toMatchObject({
    file: 'submission.c',
    frames: [{ file: 'submission.c' }],
  });
});
