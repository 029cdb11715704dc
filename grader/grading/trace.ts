// The two ways to a trace: any program, or one case of an exercise.
import { z } from 'zod';
import { traceSchema } from '../../common/trace.ts';
import { locateIn, ownFinding, type Finding } from '../../sandbox/finding.ts';
import { BuildFailure, compileStudent, link, type Compiled } from '../../sandbox/run/build.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { buildTraced } from '../../sandbox/tracer/build-traced.ts';
import { record } from '../../sandbox/tracer/record.ts';
import { buildTracedDriver } from '../../sandbox/tracer/traced-driver.ts';
import { diagnosisSchema } from '../tutor/diagnosis.ts';
import { taskOf, unbuiltReport, type Plan, type PlannedCase } from './assess.ts';
import { callFindings } from './call-rules.ts';
import { planFor, RUN_RULES } from './grade.ts';
import { explainPastedCharacters } from './pasted-characters.ts';
import type { Prepared } from './prepare.ts';
import { readSource, SOURCE_NAME } from './source.ts';

export const tracedSchema = traceSchema
  .extend({
    diagnoses: z.array(diagnosisSchema).describe('Why the source was not built. Otherwise empty.'),
  })
  .meta({ id: 'Trace' });

export type Traced = z.infer<typeof tracedSchema>;

async function unbuilt(
  plan: Plan,
  sources: Record<string, string>,
  findings: Finding[],
): Promise<Traced> {
  const { diagnoses } = await unbuiltReport(plan, sources, findings, null);
  const outcome = 'compile-error';
  return { outcome, steps: [], keyStep: null, output: '', capsReached: [], diagnoses };
}

async function trace(
  pool: Pool,
  bytes: Buffer,
  plan: Plan,
  planned: PlannedCase,
  tracedDriver?: Buffer,
): Promise<Traced> {
  const source = readSource(bytes);
  if ('problem' in source) {
    return unbuilt(plan, {}, [ownFinding('unreadable-source', source.problem)]);
  }
  const sources = { [SOURCE_NAME]: source.text };
  const { header, rules } = plan;
  const driver = planned.hidden ? plan.drivers?.hidden : plan.drivers?.visible;

  return pool.use(async (jail) => {
    let warnings: Finding[] = [];
    try {
      // Built as for a grade first, so that the same sources are refused in the same words.
      const student = await compileStudent(jail, sources, header);
      warnings = student.warnings;
      const broken = callFindings(student.symbols, rules);
      if (broken.length > 0) {
        throw new BuildFailure(broken);
      }
      await link(jail, driver ? [student, driver] : [student], locateIn(sources));

      const file = { name: SOURCE_NAME, text: source.text };
      const library = await buildTraced(jail, { file, header, warnings, driver: tracedDriver });
      const task = taskOf(planned);
      return { ...(await record(jail, { library, file, task, ...rules })), diagnoses: [] };
    } catch (error) {
      if (!(error instanceof BuildFailure)) {
        throw error;
      }
      const findings = explainPastedCharacters(sources, [...error.findings, ...warnings]);
      return unbuilt(plan, sources, findings);
    }
  });
}

/** Throws only when Pointerlab is at fault. Whatever the source does, it gets a trace. */
export function traceProgram(
  pool: Pool,
  source: Buffer,
  stdin: Buffer,
  header?: string,
): Promise<Traced> {
  const planned = { name: 'run', hidden: false, weight: 1, input: stdin };
  return trace(pool, source, { cases: [planned], header, rules: RUN_RULES }, planned);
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
  const driver = { source: exercise.driver, header: exercise.header, hidden };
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
  source: Buffer,
  variant: number,
  caseName: string,
): Promise<Traced> {
  const plan = planFor(prepared, variant);
  const planned = plan.cases.find(({ name }) => name === caseName);
  if (!planned) {
    throw new Error(`${prepared.exercise.slug} has no case called "${caseName}".`);
  }
  return trace(pool, source, plan, planned, await tracedDriverOf(pool, prepared, planned.hidden));
}
