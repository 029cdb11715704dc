// The lanes run side by side when they can. That must never change what a program gets.
import { expect, onTestFinished, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { runProgram } from '../../grader/grading/grade.ts';
import { buildWith } from '../../sandbox/build.ts';
import { locateIn } from '../../sandbox/finding.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { connect } from '../../sandbox/protocol/supervisor.ts';
import { runTool } from '../../sandbox/run/build-tools.ts';
import { compileStudent, link } from '../../sandbox/run/build.ts';
import { execute } from '../../sandbox/run/execute.ts';
import { sharing } from '../../sandbox/run/pool.ts';
import { c, engineNamed, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

/** The report, and how its case was run. */
async function watched(source: string) {
  const ways: string[] = [];
  const report = await sandbox.pool().use((jail) =>
    runProgram(
      sharing({
        ...jail,
        run: (job) => ('lane' in job && ways.push(job.lane), jail.run(job)),
        runTogether: (group) => (
          group.parts.some((part) => 'lane' in part) && ways.push('both'),
          jail.runTogether(group)
        ),
      }),
      loneSource(Buffer.from(c(source))),
    ),
  );
  return { ways, outcome: report.cases[0]?.outcome, report };
}

test.each([
  ['int main(void) { puts("a"); }', 'passed', ['both']],
  ['int main(void) { int a[2], i = 2; a[i] = 1; return a[0]; }', 'memory-error', ['both']],
  [
    'int main(void) { int *a = malloc(4); if (*a) puts("a"); free(a); }',
    'memory-error',
    ['both', 'origins'],
  ],
  ['int main(void) { assert(fopen("mine", "wx")); }', 'passed', ['both']],
  [
    'int main(void) { assert(fopen("/tmp/mine", "wx")); }',
    'passed',
    ['both', 'sanitizers', 'valgrind'],
  ],
  [
    'int main(void) { assert(freopen("../tmp/mine", "wx", stdout)); }',
    'passed',
    ['both', 'sanitizers', 'valgrind'],
  ],
  [
    'int main(void) { fclose(fopen("mine", "w")); assert(!remove("mine")); }',
    'passed',
    ['sanitizers', 'valgrind'],
  ],
  [
    'int main(void) { char *name = calloc(2, 1); free(name); fopen(name, "r"); }',
    'memory-error',
    ['both'],
  ],
  // The unset value is not what the sanitizers stopped at, so nobody is told where it came from.
  [
    'int main(void) { int *a = malloc(4); if (*a) puts("a");\na[1] = 0; }',
    'memory-error',
    ['both'],
  ],
  // Valgrind would carry on past the overflow for ever.
  ['int main(void) { for (int a = 1; ; a *= 3) {} }', 'crash', ['both', 'sanitizers']],
  [
    'int main(void) { int id = shmget(7, 8, IPC_CREAT | IPC_EXCL | 0600); assert(id >= 0); shmctl(id, IPC_RMID, 0); }',
    'passed',
    ['sanitizers', 'valgrind'],
  ],
  ['int main(void) { for (;;) {} }', 'time-limit', ['both', 'sanitizers', 'plain']],
  [
    '#include <time.h>\nint main(void) { while (clock() < CLOCKS_PER_SEC * 0.6) {} }',
    'passed',
    ['both', 'sanitizers', 'valgrind'],
  ],
])('%s is %s, run as %s', async (source, outcome, ways) => {
  expect(await watched(source)).toMatchObject({ outcome, ways });
});

test('a jail starts no checker until it is warmed up or given a case', async () => {
  const jail = await connect(await engineNamed('local'));
  onTestFinished(() => jail.destroy());
  // The jail has no ps, but objdump says which of these files are there.
  const processCount = async () => {
    const paths = Array.from({ length: 20 }, (_, index) => `/proc/${index + 1}/task`);
    const { stderr } = await runTool(jail, ['/usr/bin/objdump', '--syms', ...paths], {});
    return stderr.toString().split('is a directory').length - 1;
  };
  const before = await processCount();
  void jail.warmUp();
  expect([before, await processCount()]).toEqual([2, 4]);
});

test('a use of an unset value is traced once, and every case that makes it has the origin', async () => {
  const sources = loneSource(
    c(`int main(void) { int *a = malloc(4);
      int *b = malloc(4);
      if (getchar() == 'a') { if (*a) puts("a"); }
      else if (*b) puts("b"); }`),
  );
  const locate = locateIn(sources);
  const limits = { cpuSeconds: 2, memoryMiB: 64, outputKiB: 64 };
  const seen = await sandbox.pool().use(async (jail) => {
    const library = await link(jail, [await compileStudent(jail, sources, buildWith())], locate);
    const results = [];
    for (const stdin of ['a', 'a', 'b']) {
      let wasTraced = false;
      const [, checked] = await execute(
        {
          ...jail,
          run: (job) => ((wasTraced ||= 'lane' in job && job.lane === 'origins'), jail.run(job)),
        },
        { library, locate, limits, task: { action: 'main' }, invocation: withStdin(stdin) },
      );
      results.push([wasTraced, checked?.findings[0]?.origin?.line]);
    }
    return results;
  });
  expect(seen).toEqual([
    [true, 1],
    [false, 1],
    [true, 2],
  ]);
});

test.each([
  [
    'an exit handler',
    'static void clear(void) { free(kept); kept = malloc(5); kept = NULL; }',
    'atexit(clear);',
  ],
  [
    'a destructor',
    '__attribute__((destructor)) static void clear(void) { free(kept); kept = malloc(5); kept = NULL; }',
    '',
  ],
])('%s still runs under valgrind, which sees what it leaks', async (_, handler, statement) => {
  const { report } = await watched(
    `void *kept; ${handler}\nint main(void) { kept = malloc(3); ${statement} printf("a"); return 4; }`,
  );
  expect(report.cases[0]).toMatchObject({ stdout: 'a', exitCode: 4 });
  expect(report.diagnoses).toMatchObject([
    { kind: 'leak', evidence: [{ message: expect.stringContaining('5 bytes') }] },
  ]);
});
