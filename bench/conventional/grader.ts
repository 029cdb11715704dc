// What Pointerlab is measured against. Only the project's own answers ever go through these.
import { execFile } from 'node:child_process';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { compareObservations } from '../../grader/grading/compare.ts';
import { planCases } from '../../grader/grading/plan.ts';
import type { Prepared } from '../../grader/grading/prepare.ts';
import { howToRun } from '../../grader/grading/run-case.ts';
import { dockerClient } from '../../sandbox/engines/docker-client.ts';
import { ensureImage } from '../../sandbox/engines/docker-image.ts';
import { packagePath, readFolder } from '../../sandbox/package-files.ts';
import { parseRecords } from '../../sandbox/protocol/records.ts';
import { taskText } from '../../sandbox/run/lane-run.ts';
import { WRAP_OPTIONS } from '../../sandbox/toolchain/linker.ts';

const HERE = packagePath('bench/conventional');
const RUNTIME = packagePath('sandbox/supervisor/harness');
const RUNTIME_PARTS = ['allocation', 'comparator', 'observe', 'random', 'records', 'task'];
const TAG = 'bench';

const run = promisify(execFile);

/** Runs grade.sh in a folder. */
export type Runner = (folder: string, linkerOptions: string[]) => Promise<unknown>;

/** The baseline: a fresh container for each submission, gcc, then each case under its own valgrind. */
export async function inFreshContainer(baseImage: string): Promise<Runner> {
  const docker = dockerClient();
  const image = await ensureImage(
    docker,
    { name: 'pointerlab-baseline', files: readFolder(HERE), baseImage },
    () => {},
  );
  return async (folder, linkerOptions) => {
    const container = await docker.createContainer({
      Image: image,
      Cmd: ['sh', 'grade.sh', 'valgrind', ...linkerOptions],
      WorkingDir: '/grading',
      User: String(process.getuid?.()),
      NetworkDisabled: true,
      HostConfig: {
        Binds: [`${folder}:/grading`],
        NetworkMode: 'none',
        Ulimits: [{ Name: 'nofile', Soft: 1024, Hard: 1024 }],
      },
    });
    try {
      await container.start();
      await container.wait();
    } finally {
      await container.remove({ force: true });
    }
  };
}

/** The floor: compile, link and run under ASan, with no jail. */
export const onTheHost: Runner = (folder, linkerOptions) =>
  run('sh', ['grade.sh', 'asan', ...linkerOptions], { cwd: folder });

export interface Conventional extends AsyncDisposable {
  /** Whether the source passes every case. */
  grade(source: string, runner: Runner): Promise<boolean>;
}

/** A function exercise's tests are compiled here, once, which is in the baseline's favour. */
export async function conventionalGrader({ exercise, key }: Prepared): Promise<Conventional> {
  const cases = planCases(exercise, key.variants[0] ?? []);
  const template = await mkdtemp(join(tmpdir(), 'pointerlab-baseline-'));
  await cp(join(HERE, 'grade.sh'), join(template, 'grade.sh'));
  await writeFile(join(template, 'exercise.h'), exercise.build.provided['exercise.h'] ?? '');
  for (const [index, one] of cases.entries()) {
    await writeFile(
      join(template, `${index}.in`),
      one.driver ? taskText(TAG, howToRun(one)) : one.invocation.stdin,
    );
  }

  const linkerOptions: string[] = [];
  if (exercise.kind === 'function') {
    const gcc = (...args: string[]): Promise<unknown> =>
      run('gcc', ['-D_GNU_SOURCE', `-I${RUNTIME}`, ...args], { cwd: template });
    await writeFile(join(template, 'driver.c'), exercise.driver);
    await gcc('-c', '-DPL_HIDDEN', '-o', 'hidden.o', 'driver.c');
    const runtime = RUNTIME_PARTS.map((name) => join(RUNTIME, `${name}.c`));
    await gcc('-shared', '-fPIC', '-o', 'runtime.so', ...runtime);
    await gcc('-r', '-o', 'tests.o', 'driver.c', 'hidden.o', join(HERE, 'run-case.c'));
    linkerOptions.push('tests.o', './runtime.so', ...WRAP_OPTIONS.map((option) => `-Wl,${option}`));
  }

  return {
    async grade(source, runner) {
      const folder = await mkdtemp(`${template}-`);
      try {
        await cp(template, folder, { recursive: true });
        await writeFile(join(folder, 'submission.c'), source);
        await runner(folder, linkerOptions);
        const outcomes = cases.map(async ({ driver, expected = [] }, index) => {
          const output = await readFile(join(folder, `${index}.out`));
          const status = Number(await readFile(join(folder, `${index}.status`), 'utf8'));
          const seen = driver
            ? parseRecords(output, TAG).observations
            : [{ label: 'output', value: output.toString() }];
          return status === 0 && !compareObservations(expected, seen, exercise.manifest);
        });
        return (await Promise.all(outcomes)).every(Boolean);
      } finally {
        await rm(folder, { recursive: true });
      }
    },
    [Symbol.asyncDispose]: () => rm(template, { recursive: true }),
  };
}
