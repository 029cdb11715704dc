// An author's program that says whether an output is right. It is as untrusted as a student's, and
// runs in a jail that no student's code has been in.
import { headersIn } from '../../common/files.ts';
import { buildWith } from '../../sandbox/build.ts';
import { locateIn } from '../../sandbox/finding.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { outputBytes, printable } from '../../sandbox/output-text.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { BuildFailure } from '../../sandbox/run/build-tools.ts';
import { compileStudent, link, type Library } from '../../sandbox/run/build.ts';
import { runLane } from '../../sandbox/run/lane-run.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import { CHECKER, type Exercise } from '../catalog/exercise.ts';
import { missingFunctions } from './call-rules.ts';

const LIMITS = { cpuSeconds: 10, memoryMiB: 256, outputKiB: 1024 };
const LONGEST_MESSAGE = 1000;

export interface Question {
  caseName: string;
  input: Buffer | string;
  expected: string;
  actual: string;
  exitCode: number | null;
}

export interface Ruling {
  isRight: boolean;
  /** The first line that it printed. */
  message: string;
}

export interface Checker {
  slug: string;
  library: Library;
}

/** It may include the exercise's headers. */
export async function buildChecker(
  jail: Supervisor,
  { slug, build }: Exercise,
  source: string,
): Promise<Checker> {
  const sources = { [CHECKER]: source };
  const compiled = await compileStudent(
    jail,
    { ...headersIn(build.provided), ...sources },
    buildWith(),
  );
  const [missing] = missingFunctions(compiled, ['main']);
  if (missing) {
    throw new BuildFailure([missing]);
  }
  return { slug, library: await link(jail, [compiled], locateIn(sources)) };
}

/** Anything but a yes or a no is the exercise's fault, and never a student's zero. */
export async function askChecker(
  jail: Supervisor,
  { slug, library }: Checker,
  question: Question,
): Promise<Ruling> {
  const files = {
    input: question.input,
    expected: outputBytes(question.expected),
    actual: outputBytes(question.actual),
  };
  const { exitCode, stdout, findings } = await runLane(jail, 'plain', {
    library,
    task: { action: 'main' },
    invocation: {
      ...withStdin(),
      args: Object.keys(files),
      files: { ...files, status: `${question.exitCode}\n` },
    },
    limits: LIMITS,
    locate: () => undefined,
  });
  if (findings.length > 0 || (exitCode !== 0 && exitCode !== 1)) {
    const what = findings[0]?.message ?? `It exited with status ${exitCode}, and not 0 or 1.`;
    throw new ExerciseError(slug, CHECKER, `it failed on the case "${question.caseName}". ${what}`);
  }
  return {
    isRight: exitCode === 0,
    message: printable(stdout.split('\n', 1)[0] ?? '', LONGEST_MESSAGE),
  };
}
