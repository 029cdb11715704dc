// Builds and runs an exercise's solution. Whatever goes wrong is its author's to mend.
import { basename } from 'node:path';
import { locateIn, type Finding } from '../../sandbox/finding.ts';
import { printable } from '../../sandbox/output-text.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { BuildFailure } from '../../sandbox/run/build-tools.ts';
import type { Compiled } from '../../sandbox/run/build.ts';
import type { Execution, LaneRun } from '../../sandbox/run/lane-run.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import type { Exercise } from '../catalog/exercise.ts';
import type { KeyCase } from './answer-key.ts';
import { buildAnswer, linkAnswer } from './build-answer.ts';
import { compareObservations } from './compare.ts';
import type { PlannedCase } from './plan.ts';
import { runCase, type CaseRun } from './run-case.ts';

export type Model = Pick<Execution, 'library' | 'locate'>;

function describe({ place, message }: Finding): string {
  return printable(place ? `line ${place.line}: ${message}` : message);
}

/** The path of the solution's file that a finding is in. */
export function solutionPath({ files }: Exercise, finding?: Finding): string {
  const path = `solution/${finding?.place?.file}`;
  return path in files ? path : 'solution.c' in files ? 'solution.c' : 'solution';
}

export async function blaming<Value>(
  exercise: Exercise,
  build: Promise<Value>,
  file?: string,
): Promise<Value> {
  try {
    return await build;
  } catch (error) {
    const first =
      error instanceof BuildFailure && error.findings.find(({ severity }) => severity === 'error');
    throw first
      ? new ExerciseError(exercise.slug, file ?? solutionPath(exercise, first), describe(first))
      : error;
  }
}

export function buildSolution(
  jail: Supervisor,
  exercise: Exercise,
  entryPoints: string[],
): Promise<Compiled> {
  const { solution = {}, build, manifest } = exercise;
  return blaming(exercise, buildAnswer(jail, solution, build, { ...manifest, entryPoints }));
}

export async function linkModel(
  jail: Supervisor,
  exercise: Exercise,
  solution: Compiled,
  driver?: Compiled,
): Promise<Model> {
  const locate = locateIn(exercise.solution ?? {});
  return { locate, library: await blaming(exercise, linkAnswer(jail, solution, driver, locate)) };
}

/**
 * What the solution does is the right answer. It must be clean, and the lanes must agree, or no
 * student could pass the case.
 */
export async function solve(
  jail: Supervisor,
  exercise: Exercise,
  model: Model,
  planned: PlannedCase,
): Promise<{ expected: KeyCase['expected']; runs: CaseRun['runs'] }> {
  const rules = { ...exercise.manifest, entryPoints: [], memoryErrors: 'fail' as const };
  const { runs, judgement } = await runCase(jail, model, planned, rules);
  const [expected = [], other = expected] = judgement.answers;
  const { compare = rules.compare } = planned.rules ?? {};
  const disagreement =
    compare === 'checker' ? undefined : compareObservations(expected, other, { ...rules, compare });
  const { outcome, findings, mismatch } = judgement;
  if (outcome === 'passed' && !disagreement) {
    return { expected, runs };
  }
  const isFaulty = outcome !== 'passed';
  const [finding] = findings.filter(({ severity }) => severity === 'error');
  const reason = !isFaulty
    ? `"${printable(disagreement?.label ?? '', 200)}" differs from one run to the next`
    : finding
      ? describe(finding)
      : `its ${printable(mismatch?.label ?? '', 200)} is not the expected one.`;
  const [missing] = runs.flatMap(({ records }) => records.notFound);
  const cause = missing === undefined ? '' : ` It could not open "${printable(missing, 200)}".`;
  throw new ExerciseError(
    exercise.slug,
    solutionPath(exercise, finding),
    `it fails the case "${planned.name}" (${isFaulty ? outcome : 'wrong-answer'}): ${reason}${cause}`,
  );
}

/**
 * A case may test a file that is missing. A solution that never finds any file has lost its data,
 * and its complaint must not become the right answer. The same goes for a file left in the folder.
 */
export function requireDataFiles(exercise: Exercise, runs: LaneRun[]): void {
  const { slug, ignored } = exercise;
  const missing = runs.flatMap(({ records }) => records.notFound);
  const isStranded = (path: string): boolean =>
    ignored.some((one) => basename(one) === basename(path));
  const lost = runs.some(({ records }) => records.opened.length > 0)
    ? missing.find(isStranded)
    : missing[0];
  if (lost !== undefined) {
    throw new ExerciseError(
      slug,
      solutionPath(exercise),
      `it cannot open "${printable(lost, 200)}". Put the file in files/, or in cases/NAME.files/. ` +
        "To test a missing file, write that case's .out file yourself.",
    );
  }
}
