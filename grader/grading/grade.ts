// The two ways in: grade a source against an exercise, or check any program.
import { ownFinding } from '../../sandbox/finding.ts';
import type { Sources } from '../../sandbox/run/build.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { limitsSchema } from '../catalog/manifest.ts';
import { assess, unbuiltReport, type Plan } from './assess.ts';
import type { Prepared } from './prepare.ts';
import type { Report } from './report.ts';
import { readSource, SOURCE_NAME } from './source.ts';

/** A program's C files and headers as they were saved, by name. */
export type ProgramFiles = Record<string, Buffer>;

async function readAndAssess(pool: Pool, files: ProgramFiles, plan: Plan): Promise<Report> {
  const sources: Sources = {};
  for (const [name, bytes] of Object.entries(files)) {
    const source = readSource(bytes);
    if ('problem' in source) {
      const message = Object.keys(files).length > 1 ? `${name}: ${source.problem}` : source.problem;
      return unbuiltReport(plan, {}, [ownFinding('unreadable-source', message)], null);
    }
    sources[name] = source.text;
  }
  return pool.use((jail) => assess(jail, sources, plan));
}

export function planFor({ exercise, key, drivers }: Prepared, variant: number): Plan {
  const cases = key.variants[variant];
  if (!cases?.length) {
    throw new Error(`The answer key of ${exercise.slug} has no variant ${variant}.`);
  }
  const rules = { ...exercise.manifest, entryPoints: key.entryPoints };
  return { cases, rules, drivers, header: exercise.header };
}

/** Throws only when Pointerlab is at fault. Whatever the source does, it gets a report. */
export async function grade(
  pool: Pool,
  prepared: Prepared,
  source: Buffer,
  variant = 0,
): Promise<Report> {
  return readAndAssess(pool, { [SOURCE_NAME]: source }, planFor(prepared, variant));
}

export const RUN_RULES: Plan['rules'] = {
  kind: 'program',
  compare: 'exact',
  tolerance: 0,
  leaks: 'warn',
  exitStatus: 'any',
  entryPoints: ['main'],
  bannedCalls: [],
  requiredCalls: [],
  limits: limitsSchema.parse({}),
};

/** Runs a program under the checkers, with no exercise. The report has one case. */
export function runProgram(
  pool: Pool,
  program: Buffer | ProgramFiles,
  stdin: Buffer | string = '',
  {
    limits = RUN_RULES.limits,
    header,
  }: Partial<Pick<Plan['rules'], 'limits'> & Pick<Plan, 'header'>> = {},
): Promise<Report> {
  const files = Buffer.isBuffer(program) ? { [SOURCE_NAME]: program } : program;
  const cases = [{ name: 'run', hidden: false, weight: 1, input: stdin }];
  return readAndAssess(pool, files, { cases, header, rules: { ...RUN_RULES, limits } });
}
