// Proves an exercise: its solution passes, its starter does not, and each mistake fails as marked.
import { z } from 'zod';
import { LONE_SOURCE, mapFiles, type FileSet } from '../../common/files.ts';
import { sharing, type Pool } from '../../sandbox/run/pool.ts';
import { rememberingBuilds } from '../../sandbox/run/remembered-builds.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import type { Exercise } from '../catalog/exercise.ts';
import { mistakesOf, type Mark, type SampleMistake } from '../catalog/mistakes.ts';
import { listFiles, sourceFileSchema } from '../catalog/public-view.ts';
import type { Diagnosis } from '../tutor/diagnosis.ts';
import { misconceptions, refinedBy } from '../tutor/misconceptions.ts';
import { grade, gradeShowingHidden } from './grade.ts';
import { prepare } from './prepare.ts';
import { reportSchema, type Report } from './report.ts';
import { solutionPath } from './solution.ts';

export const triedAnswerSchema = z
  .object({
    path: z.string().describe('Where it is in the exercise folder.'),
    variant: z.int(),
    files: z.array(sourceFileSchema),
    report: reportSchema,
  })
  .meta({ id: 'TriedAnswer' });

export type TriedAnswer = z.infer<typeof triedAnswerSchema>;

function where({ file, line }: { file?: string | undefined; line: number | null }): string {
  return `line ${line}${file === undefined || file === LONE_SOURCE ? '' : ` of ${file}`}`;
}

function firstDiagnosis({ diagnoses: [first] }: Report): string {
  return first ? `${first.misconception ?? first.kind} on ${where(first)}` : 'no diagnosis';
}

/** A later release may have more advice, and that must not make a sound exercise unsound. */
function isOnlyAdvice({ severity, evidence, cases }: Diagnosis): boolean {
  return severity === 'warning' && evidence.length === 0 && cases.length === 0;
}

function solutionProblem(whole: Report, heedsAdvice: boolean): string | undefined {
  const diagnoses = whole.diagnoses.filter((one) => heedsAdvice || !isOnlyAdvice(one));
  const report = { ...whole, diagnoses };
  const failed = report.cases.find(({ outcome }) => outcome !== 'passed');
  if (report.diagnoses.length > 0) {
    return `it gets a diagnosis: ${firstDiagnosis(report)}.`;
  }
  return (
    failed &&
    `it fails the case "${failed.name}" (${failed.outcome}). ${failed.message ?? ''}`.trim()
  );
}

/** How the output differs, or a warning about it, may be told before a mistake such as a leak. */
function isNamedMistake({ kind, misconception }: Diagnosis): boolean {
  const group = misconceptions().get(misconception ?? '')?.group;
  return group
    ? group !== 'output' && group !== 'compiling'
    : kind !== 'wrong-output' && kind !== 'compile-warning';
}

function meets(diagnosis: Diagnosis, mark: Exclude<Mark, { fails: string }>): boolean {
  // The mark may be older than a more exact id, which can also belong on another line.
  return diagnosis.misconception === mark.misconception
    ? where(diagnosis) === where(mark)
    : refinedBy(diagnosis.misconception ?? '').includes(mark.misconception);
}

function mistakeProblem(
  { mark }: SampleMistake,
  report: Report,
  mayPass: boolean,
): string | undefined {
  if (!mark) {
    return 'it needs a "// MISTAKE: id" or "// FAILS: case" comment.';
  }
  // Where a memory error is only a warning, an answer that has one passes.
  if (report.verdict === 'passed' && !(mayPass && 'misconception' in mark)) {
    return 'it passes.';
  }
  if ('fails' in mark) {
    const marked = report.cases.find(({ name }) => name === mark.fails);
    if (!marked || marked.hidden || marked.outcome === 'passed' || marked.outcome === 'skipped') {
      return `it does not fail a visible case called "${mark.fails}".`;
    }
    return marked.note === undefined ? `the case "${mark.fails}" needs a note.` : undefined;
  }
  if (!misconceptions().has(mark.misconception)) {
    return `there is no misconception "${mark.misconception}".`;
  }
  const { diagnoses } = report;
  return [diagnoses[0], diagnoses.find(isNamedMistake)].some((one) => one && meets(one, mark))
    ? undefined
    : `it is marked ${mark.misconception} on ${where(mark)}, but gets ${firstDiagnosis(report)}.`;
}

interface Verifying {
  heedsAdvice: boolean;
  /** Told of the solution, the starter and each mistake. */
  onTried?: (tried: TriedAnswer) => void;
}

function bytesOf(answer: FileSet): FileSet<Buffer> {
  return mapFiles(answer, (text) => Buffer.from(text));
}

async function problemsOf(
  pool: Pool,
  exercise: Exercise,
  { heedsAdvice, onTried }: Verifying,
): Promise<ExerciseError[]> {
  const prepared = await prepare(pool, exercise);
  const problems: ExerciseError[] = [];
  async function check(
    path: string,
    answer: FileSet,
    variant: number,
    problemWith: (report: Report) => string | undefined,
  ): Promise<TriedAnswer> {
    const report = await grade(pool, prepared, bytesOf(answer), variant);
    const problem = problemWith(report);
    if (problem !== undefined) {
      problems.push(new ExerciseError(exercise.slug, path, problem));
    }
    return { path, variant, files: listFiles(answer), report };
  }

  const { solution, starter, manifest } = exercise;
  let last: TriedAnswer | undefined;
  for (let variant = 0; variant < manifest.variants && problems.length === 0; variant += 1) {
    last =
      solution &&
      (await check(solutionPath(exercise), solution, variant, (report) =>
        solutionProblem(report, heedsAdvice),
      ));
  }
  if (solution && last && onTried) {
    const report = await gradeShowingHidden(pool, prepared, bytesOf(solution), last.variant);
    onTried({ ...last, report });
  }
  const unfinished = await check(
    manifest.submit && !('starter.c' in exercise.files) ? 'starter' : 'starter.c',
    starter,
    0,
    ({ verdict }) => (verdict === 'passed' ? 'it already passes.' : undefined),
  );
  onTried?.(unfinished);
  for (const [index, mistake] of mistakesOf(exercise).entries()) {
    const wrong = await check(mistake.path, mistake.answer, index % manifest.variants, (report) =>
      mistakeProblem(mistake, report, manifest.memoryErrors === 'warn'),
    );
    onTried?.(wrong);
  }
  return problems;
}

export async function orProblem(finding: Promise<ExerciseError[]>): Promise<ExerciseError[]> {
  try {
    return await finding;
  } catch (error) {
    if (error instanceof ExerciseError) {
      return [error];
    }
    throw error;
  }
}

/** Returns what is wrong with the exercise, which is nothing if it is sound. */
export function verify(
  pool: Pool,
  exercise: Exercise,
  { heedsAdvice = false, onTried }: Partial<Verifying> = {},
): Promise<ExerciseError[]> {
  return orProblem(
    pool.use((jail) =>
      problemsOf(sharing(rememberingBuilds(jail)), exercise, { heedsAdvice, onTried }),
    ),
  );
}
