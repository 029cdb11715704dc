// What Pointerlab is measured against: a fresh container for each submission, gcc, and then each
// case under its own stock valgrind.
import { execFile } from 'node:child_process';
import { chmod, cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { FileSet } from '../../common/files.ts';
import type { Exercise, FunctionExercise } from '../../grader/catalog/exercise.ts';
import type { Manifest } from '../../grader/catalog/manifest.ts';
import { compareFiles } from '../../grader/grading/compare-files.ts';
import { compareObservations } from '../../grader/grading/compare.ts';
import { planCases, type PlannedCase } from '../../grader/grading/plan.ts';
import { driverBuild, type Prepared } from '../../grader/grading/prepare.ts';
import type { Report } from '../../grader/grading/report.ts';
import { howToRun } from '../../grader/grading/run-case.ts';
import { packagePath } from '../../sandbox/package-files.ts';
import { parseRecords } from '../../sandbox/protocol/records.ts';
import { taskText } from '../../sandbox/run/lane-run.ts';
import { WRAP_OPTIONS } from '../../sandbox/toolchain/linker.ts';
import type { RunInContainer } from './container.ts';

const HERE = packagePath('bench/conventional');
const RUNTIME = packagePath('sandbox/supervisor/harness');
const RUNTIME_PARTS = ['allocation', 'comparator', 'observe', 'random', 'records', 'task'];
const TAG = 'bench';
const VALGRIND_START_SECONDS = 1;
const VALGRIND_ERROR = 99;
const FIRST_SIGNAL_STATUS = 129;
const LEAK_KINDS = { warn: 'none', fail: 'definite,indirect', strict: 'all' };

const run = promisify(execFile);

export interface Conventional extends AsyncDisposable {
  grade(files: FileSet): Promise<Report['verdict']>;
}

async function writeFiles(folder: string, files: FileSet<Buffer | string>): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
}

/** The tests are compiled here, once, which is in the baseline's favour. Returns options for gcc. */
async function compileTests(folder: string, exercise: FunctionExercise): Promise<string[]> {
  await writeFiles(folder, { ...driverBuild(exercise).provided, 'driver.c': exercise.driver });
  const gcc = (...args: string[]): Promise<unknown> =>
    run('gcc', ['-D_GNU_SOURCE', `-I${RUNTIME}`, ...args], { cwd: folder });
  await gcc('-c', '-DPL_HIDDEN', '-o', 'hidden.o', 'driver.c');
  const runtime = RUNTIME_PARTS.map((name) => join(RUNTIME, `${name}.c`));
  await gcc('-shared', '-fPIC', '-Wl,-z,lazy', '-o', 'runtime.so', ...runtime);
  await gcc('-r', '-o', 'tests.o', 'driver.c', 'hidden.o', join(HERE, 'run-case.c'));
  const wraps = WRAP_OPTIONS.map((option) => `-Wl,${option}`);
  // The runtime names more of the harness, for options that the baseline never gives it.
  return ['/tmp/tests/tests.o', '/tmp/tests/runtime.so', '-Wl,--allow-shlib-undefined', ...wraps];
}

async function writeCase(folder: string, one: PlannedCase): Promise<void> {
  const { args, stdin, files } = one.invocation;
  await writeFiles(join(folder, 'work'), files);
  await writeFiles(folder, {
    arguments: args.map((argument) => `${argument}\0`).join(''),
    stdin: one.driver ? taskText(TAG, howToRun(one)) : stdin,
  });
}

function hasPassed(
  one: PlannedCase,
  manifest: Manifest,
  left: (path: string) => Buffer | undefined,
): boolean {
  const [output, statusText] = [left('stdout'), left('status')];
  if (!output || !statusText) {
    return false;
  }
  const rules = { ...manifest, ...one.rules };
  const status = Number(statusText.toString());
  const hasEndedWell =
    rules.exitStatus === 'any'
      ? status !== VALGRIND_ERROR && status < FIRST_SIGNAL_STATUS
      : status === (rules.exitStatus === 'zero' ? 0 : rules.exitStatus);
  const seen = one.driver
    ? parseRecords(output, TAG).observations
    : [{ label: 'output', value: output.toString() }];
  const written = one.invocation.collect.flatMap((name): [string, Buffer][] => {
    const content = left(`work/${name}`);
    return content ? [[name, content]] : [];
  });
  return (
    hasEndedWell &&
    !(one.expected && compareObservations(one.expected, seen, rules)) &&
    !compareFiles(one.expectedFiles ?? {}, Object.fromEntries(written))
  );
}

function requireSupported(exercise: Exercise): void {
  const isUnusual =
    exercise.kind === 'program' &&
    (exercise.checker !== undefined || exercise.cases.some(({ code }) => code !== undefined));
  if (isUnusual || exercise.kind === 'unity') {
    throw new Error(`${exercise.slug}: the baseline runs no checker, test code or Unity tests.`);
  }
}

export async function conventionalGrader(
  { exercise, key }: Prepared,
  runInContainer: RunInContainer,
): Promise<Conventional> {
  requireSupported(exercise);
  const { manifest, build } = exercise;
  const cases = planCases(exercise, key.variants[0] ?? []);
  const template = await mkdtemp(join(tmpdir(), 'pointerlab-baseline-'));
  await cp(join(HERE, 'grade.sh'), join(template, 'grade.sh'));
  await writeFiles(join(template, 'source'), build.provided);
  for (const [index, one] of cases.entries()) {
    await writeCase(join(template, 'cases', String(index)), one);
  }
  // The kernel counts whole seconds. A generous limit would flatter us on an endless loop.
  const { cpuSeconds, outputKiB } = manifest.limits;
  const seconds = Math.round(cpuSeconds) + VALGRIND_START_SECONDS;
  const command = [
    ['bash', '/given/grade.sh', String(seconds), String(outputKiB), LEAK_KINDS[manifest.leaks]],
    `-std=${manifest.standard}`,
    exercise.kind === 'function' ? await compileTests(join(template, 'tests'), exercise) : [],
  ].flat();
  // Only a program that sleeps, or a compiler that never ends, gets this far.
  const mostSeconds = 10 + 3 * seconds * cases.length;

  return {
    async grade(files) {
      const folder = await mkdtemp(`${template}-`);
      try {
        await cp(template, folder, { recursive: true });
        await writeFiles(join(folder, 'source'), files);
        await chmod(folder, 0o755);
        const left = await runInContainer(folder, command, mostSeconds);
        if (left.has('refused')) {
          return 'compile-error';
        }
        const isRight = cases.every((one, index) =>
          hasPassed(one, manifest, (path) => left.get(`${index}/${path}`)),
        );
        return isRight ? 'passed' : 'failed';
      } finally {
        await rm(folder, { recursive: true });
      }
    },
    [Symbol.asyncDispose]: () => rm(template, { recursive: true }),
  };
}
