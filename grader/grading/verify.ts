// Proves an exercise: its solution passes, its starter does not, and each mistake fails as marked.
import { LONE_SOURCE, mapFiles, type FileSet } from '../../common/files.ts';
import { sharing, type Pool } from '../../sandbox/run/pool.ts';
import { rememberingBuilds } from '../../sandbox/run/remembered-builds.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import type { Exercise } from '../catalog/exercise.ts';
import { mistakesOf, type Mark, type SampleMistake } from '../catalog/mistakes.ts';
import type { Diagnosis } from '../tutor/diagnosis.ts';
import { misconceptions, refinedBy } from '../tutor/misconceptions.ts';
import { grade } from './grade.ts';
import { prepare } from './prepare.ts';
import type { Report } from './report.ts';
import { solutionPath } from './solution.ts';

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

async function problemsOf(
  pool: Pool,
  exercise: Exercise,
  heedsAdvice: boolean,
): Promise<ExerciseError[]> {
  const prepared = await prepare(pool, exercise);
  const problems: ExerciseError[] = [];
  async function check(
    path: string,
    answer: FileSet,
    variant: number,
    problemWith: (report: Report) => string | undefined,
  ): Promise<void> {
    const files = mapFiles(answer, (text) => Buffer.from(text));
    const problem = problemWith(await grade(pool, prepared, files, variant));
    if (problem !== undefined) {
      problems.push(new ExerciseError(exercise.slug, path, problem));
    }
  }

  const { solution, starter, manifest } = exercise;
  for (let variant = 0; variant < manifest.variants && problems.length === 0; variant += 1) {
    if (solution) {
      await check(solutionPath(exercise), solution, variant, (report) =>
        solutionProblem(report, heedsAdvice),
      );
    }
  }
  await check(
    manifest.submit && !('starter.c' in exercise.files) ? 'starter' : 'starter.c',
    starter,
    0,
    ({ verdict }) => (verdict === 'passed' ? 'it already passes.' : undefined),
  );
  for (const [index, mistake] of mistakesOf(exercise).entries()) {
    await check(mistake.path, mistake.answer, index % manifest.variants, (report) =>
      mistakeProblem(mistake, report, manifest.memoryErrors === 'warn'),
    );
  }
  return problems;
}

/** Returns what is wrong with the exercise, which is nothing if it is sound. */
export async function verify(
  pool: Pool,
  exercise: Exercise,
  { heedsAdvice = false } = {},
): Promise<ExerciseError[]> {
  try {
    return await pool.use((jail) =>
      problemsOf(sharing(rememberingBuilds(jail)), exercise, heedsAdvice),
    );
  } catch (error) {
    if (error instanceof ExerciseError) {
      return [error];
    }
    throw error;
  }
}
