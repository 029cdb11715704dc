// The two ways in: grade an answer against an exercise, or check any program.
import type { FileSet } from '../../common/files.ts';
import { buildWith, type Build } from '../../sandbox/build.ts';
import { ownFinding } from '../../sandbox/finding.ts';
import { withStdin, type Invocation } from '../../sandbox/invocation.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { manifestSchema } from '../catalog/manifest.ts';
import { assess, unbuiltReport } from './assess.ts';
import { planCases, type Plan, type PlannedCase } from './plan.ts';
import type { Prepared } from './prepare.ts';
import type { Report } from './report.ts';
import { readSources } from './source.ts';

export function readAndAssess(pool: Pool, files: FileSet<Uint8Array>, plan: Plan): Promise<Report> {
  const read = readSources(files);
  return 'problem' in read
    ? unbuiltReport(plan, {}, [ownFinding('unreadable-source', read.problem)], null)
    : assess(pool, read.sources, plan);
}

export function planFor({ exercise, key, drivers, checker }: Prepared, variant: number): Plan {
  const cases = key.variants[variant];
  if (!cases?.length) {
    throw new Error(`The answer key of ${exercise.slug} has no variant ${variant}.`);
  }
  const rules = { ...exercise.manifest, entryPoints: key.entryPoints };
  const tests = exercise.kind === 'unity' ? exercise.tests : undefined;
  return {
    cases: planCases(exercise, cases),
    rules,
    drivers,
    tests,
    checker,
    build: exercise.build,
  };
}

/** Throws only when Pointerlab is at fault. Whatever the files do, they get a report. */
export async function grade(
  pool: Pool,
  prepared: Prepared,
  files: FileSet<Uint8Array>,
  variant = 0,
): Promise<Report> {
  return readAndAssess(pool, files, planFor(prepared, variant));
}

/** The report tells all of the hidden cases, so it is never for a student, and never a result. */
export async function gradeShowingHidden(
  pool: Pool,
  prepared: Prepared,
  files: FileSet<Uint8Array>,
  variant: number,
): Promise<Report> {
  const plan = { ...planFor(prepared, variant), showsHidden: true };
  const report = await readAndAssess(pool, files, plan);
  const cases = report.cases.map((one, index) => ({
    ...one,
    hidden: plan.cases[index]?.hidden ?? one.hidden,
  }));
  return { ...report, cases };
}

const RUN_RULES: Plan['rules'] = {
  ...manifestSchema.parse({ title: 'A run', kind: 'program', exitStatus: 'any' }),
  entryPoints: ['main'],
};

/** How to build and run a program that answers no exercise. */
export interface RunOptions {
  invocation?: Invocation;
  build?: Build;
  limits?: Plan['rules']['limits'];
}

export function planRun({
  invocation = withStdin(),
  build = buildWith(),
  limits = RUN_RULES.limits,
}: RunOptions): Plan & { cases: [PlannedCase] } {
  const planned = { name: 'run', hidden: false, weight: 1, invocation };
  return { cases: [planned], build, rules: { ...RUN_RULES, limits } };
}

/** Runs a program under the checkers, with no exercise. The report has one case. */
export function runProgram(
  pool: Pool,
  files: FileSet<Uint8Array>,
  options: RunOptions = {},
): Promise<Report> {
  return readAndAssess(pool, files, planRun(options));
}
