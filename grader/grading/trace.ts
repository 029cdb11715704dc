// The two ways to a trace: any program, or one case of an exercise.
import { z } from 'zod';
import type { FileSet } from '../../common/files.ts';
import { traceSchema } from '../../common/trace.ts';
import { ownFinding, type Finding } from '../../sandbox/finding.ts';
import { BuildFailure } from '../../sandbox/run/build-tools.ts';
import type { Compiled } from '../../sandbox/run/build.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { buildTraced } from '../../sandbox/tracer/build-traced.ts';
import { record } from '../../sandbox/tracer/record.ts';
import { buildTracedDriver } from '../../sandbox/tracer/traced-driver.ts';
import { diagnosisSchema } from '../tutor/diagnosis.ts';
import { unbuiltReport } from './assess.ts';
import { planFor, planRun, type RunOptions } from './grade.ts';
import { linkCases } from './link-cases.ts';
import { explainPastedCharacters } from './pasted-characters.ts';
import type { Plan, PlannedCase } from './plan.ts';
import { driverBuild, type Prepared } from './prepare.ts';
import { howToRun } from './run-case.ts';
import { readSources } from './source.ts';
import { buildForCase, withTestCode } from './test-code.ts';
import { testsDriver } from './unity/link-tests.ts';

export const tracedSchema = traceSchema
  .extend({
    diagnoses: z.array(diagnosisSchema).describe('Why the source was not built. Otherwise empty.'),
  })
  .meta({ id: 'Trace' });

export type Traced = z.infer<typeof tracedSchema>;

async function unbuilt(plan: Plan, sources: FileSet, findings: Finding[]): Promise<Traced> {
  const { diagnoses } = await unbuiltReport(plan, sources, findings, null);
  const outcome = 'compile-error';
  return { outcome, steps: [], keyStep: null, output: '', capsReached: [], diagnoses };
}

async function trace(
  pool: Pool,
  files: FileSet<Uint8Array>,
  plan: Plan,
  planned: PlannedCase,
  tracedDriver?: Buffer,
): Promise<Traced> {
  const read = readSources(files);
  if ('problem' in read) {
    return unbuilt(plan, {}, [ownFinding('unreadable-source', read.problem)]);
  }
  const { sources } = read;
  const { build, rules } = plan;

  return pool.use(async (jail) => {
    try {
      // Built as for a grade first, so that the same sources are refused in the same words.
      const answer = await buildForCase(jail, sources, plan, planned);
      await linkCases(jail, plan, sources, answer, planned.hidden);
      const { warnings } = answer;

      const tests = plan.tests && testsDriver(plan.tests, plan, sources, planned.hidden);
      const library = await buildTraced(jail, {
        sources: withTestCode(sources, planned),
        build,
        warnings,
        driver: tests ? await buildTracedDriver(jail, tests, rules.entryPoints) : tracedDriver,
      });
      const recording = {
        library,
        sources,
        build,
        hasTestCode: planned.code !== undefined,
        ...howToRun(planned),
        limits: rules.limits,
      };
      return { ...(await record(jail, recording)), diagnoses: [] };
    } catch (error) {
      if (!(error instanceof BuildFailure)) {
        throw error;
      }
      const findings = explainPastedCharacters(sources, error.findings);
      return unbuilt(plan, sources, findings);
    }
  });
}

/** Throws only when Pointerlab is at fault. Whatever the source does, it gets a trace. */
export function tracePlan(
  pool: Pool,
  files: FileSet<Uint8Array>,
  plan: Plan & { cases: [PlannedCase] },
): Promise<Traced> {
  return trace(pool, files, plan, plan.cases[0]);
}

export function traceProgram(
  pool: Pool,
  files: FileSet<Uint8Array>,
  options: RunOptions = {},
): Promise<Traced> {
  return tracePlan(pool, files, planRun(options));
}

/** Built at an exercise's first trace, and kept for as long as the driver for grading is. */
const tracedDrivers = new WeakMap<Compiled, Buffer>();

async function tracedDriverOf(
  pool: Pool,
  { exercise, drivers, key }: Prepared,
  hidden: boolean,
): Promise<Buffer | undefined> {
  if (exercise.kind !== 'function' || !drivers) {
    return undefined;
  }
  const graded = hidden ? drivers.hidden : drivers.visible;
  const driver = { source: exercise.driver, build: driverBuild(exercise), hidden };
  const built =
    tracedDrivers.get(graded) ??
    (await pool.use((jail) => buildTracedDriver(jail, driver, key.entryPoints)));
  tracedDrivers.set(graded, built);
  return built;
}

/** Traces hidden cases too, and so shows their inputs. The caller decides who may see those. */
export async function traceCase(
  pool: Pool,
  prepared: Prepared,
  files: FileSet<Uint8Array>,
  variant: number,
  caseName: string,
): Promise<Traced> {
  const plan = planFor(prepared, variant);
  const planned = plan.cases.find(({ name }) => name === caseName);
  if (!planned) {
    throw new Error(`${prepared.exercise.slug} has no case called "${caseName}".`);
  }
  return trace(pool, files, plan, planned, await tracedDriverOf(pool, prepared, planned.hidden));
}
