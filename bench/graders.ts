// The two graders that are compared, each held to the outcome that an answer states.
import { readSettings } from '../api/settings.ts';
import { prepare } from '../grader/grading/prepare.ts';
import type { Report } from '../grader/grading/report.ts';
import { openEngine } from '../sandbox/engines/choose.ts';
import { DEFAULT_BASE_IMAGE } from '../sandbox/engines/docker-image.ts';
import { createPool } from '../sandbox/run/pool.ts';
import { exercisesOf, freshCopy, outcomeOf, type Answer, type Workload } from './answers.ts';
import { freshContainers } from './conventional/container.ts';
import { conventionalGrader, type Conventional } from './conventional/grader.ts';
import { startService, type Service } from './service.ts';

export interface Graders {
  baseline: (answer: Answer) => Promise<Report['verdict']>;
  service: Service;
}

/** A grader that is quick and wrong has not been measured. */
function requireSame(grader: string, { name }: Answer, got: string, stated?: string): void {
  if (stated !== undefined && got !== stated) {
    throw new Error(`${grader} gave "${got}" to "${name}", which must get "${stated}".`);
  }
}

function baselineVerdict({ outcome, foolsValgrind }: Answer): Report['verdict'] | undefined {
  if (outcome === 'right' || foolsValgrind) {
    return 'passed';
  }
  return outcome && (outcome === 'compile error' ? 'compile-error' : 'failed');
}

async function startBaseline(
  answers: Answer[],
  cleanup: AsyncDisposableStack,
): Promise<Graders['baseline']> {
  const { sandbox } = readSettings();
  const containers = await freshContainers(sandbox.baseImage ?? DEFAULT_BASE_IMAGE);
  const engine = await openEngine({ ...sandbox, engine: 'docker' }, console.error);
  const pool = createPool(engine, { size: 0 });
  const graders = new Map<string, Conventional>();
  try {
    for (const exercise of exercisesOf(answers)) {
      const prepared = await prepare(pool, exercise, { onlyVariant: 0 });
      graders.set(exercise.slug, cleanup.use(await conventionalGrader(prepared, containers)));
    }
  } finally {
    await pool.close();
  }
  return async (answer) => {
    const verdict = await graders.get(answer.exercise.slug)?.grade(freshCopy(answer));
    if (verdict === undefined) {
      throw new Error(`The baseline has no ${answer.exercise.slug}.`);
    }
    requireSame('The baseline', answer, verdict, baselineVerdict(answer));
    return verdict;
  };
}

export async function startGraders(
  workload: Workload,
  cleanup: AsyncDisposableStack,
): Promise<Graders> {
  const baseline = await startBaseline(workload.answers, cleanup);
  const service = cleanup.use(await startService(workload));
  async function grade(answer: Answer): Promise<Report> {
    const report = await service.grade(answer);
    requireSame('Pointerlab', answer, outcomeOf(report), answer.outcome);
    return report;
  }
  // One answer to each exercise, so that its key is worked out, as the baseline's is.
  const firsts = new Map(workload.answers.toReversed().map((one) => [one.exercise, one]));
  await Promise.all([...firsts.values()].map(grade));
  await service.settle();
  return { baseline, service: { ...service, grade } };
}
