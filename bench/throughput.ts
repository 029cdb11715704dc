// How many submissions each grader gets through, when there is always another waiting.
import { availableParallelism } from 'node:os';
import pMap from 'p-map';
import { inRotation, type Answer } from './answers.ts';
import { coreSecondsOf } from './core-seconds.ts';
import type { Graders } from './graders.ts';
import { timed } from './latency.ts';
import type { Service } from './service.ts';

const CORES = availableParallelism();
/** Our load comes in this many stretches, each after one of the baseline's. */
const STRETCHES = 3;
/** Enough submissions at once that the queue is never empty. */
const CROWD = 3 * CORES;

export interface Load {
  submissions: number;
  seconds: number;
  coreSeconds: number;
}

export interface Throughput {
  baseline: Load;
  ours: Load;
  /** After each stretch. */
  residentMB: number[];
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** One on each core. A core that is idle as the last ones end is not held against it. */
async function baselineLoad(baseline: Graders['baseline'], answers: Answer[]): Promise<Load> {
  const { result, coreSeconds } = await coreSecondsOf(() =>
    pMap(answers, (answer) => timed(() => baseline(answer)), { concurrency: CORES }),
  );
  const seconds = sum(result.map(({ ms }) => ms)) / 1000 / CORES;
  return { submissions: answers.length, seconds, coreSeconds };
}

/** The clock starts once the jails that stood ready are used up, and stops before a core goes idle. */
async function ourLoad(service: Service, answers: Answer[], submissions: number): Promise<Load> {
  const [started, stopped] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  const measured = started.promise.then(() => coreSecondsOf(() => timed(() => stopped.promise)));
  let graded = 0;
  async function grade(answer: Answer): Promise<void> {
    await service.grade(answer);
    graded += 1;
    if (graded === CROWD) {
      started.resolve();
    } else if (graded === CROWD + submissions) {
      stopped.resolve();
    }
  }
  await pMap(inRotation(answers, CROWD + submissions + CORES), grade, { concurrency: CROWD });
  const { result, coreSeconds } = await measured;
  return { submissions, seconds: result.ms / 1000, coreSeconds };
}

function together(loads: Load[]): Load {
  const total = (part: keyof Load): number => sum(loads.map((load) => load[part]));
  return {
    submissions: total('submissions'),
    seconds: total('seconds'),
    coreSeconds: total('coreSeconds'),
  };
}

/** Each grader takes every answer equally often, so the counts are rounded up. */
export async function measureThroughput(
  { baseline, service }: Graders,
  answers: Answer[],
  { submissions, rounds }: { submissions: number; rounds: number },
): Promise<Throughput> {
  const wholeRounds = (count: number): number => answers.length * Math.ceil(count / answers.length);
  const forBaseline = inRotation(
    answers,
    wholeRounds(Math.max(rounds * answers.length, STRETCHES * CROWD)),
  );
  const theirs: Load[] = [];
  const ours: Load[] = [];
  const residentMB: number[] = [];
  for (let stretch = 0; stretch < STRETCHES; stretch += 1) {
    console.error(`Sustained load, stretch ${stretch + 1} of ${STRETCHES}`);
    const share = forBaseline.filter((_, index) => index % STRETCHES === stretch);
    theirs.push(await baselineLoad(baseline, share));
    ours.push(await ourLoad(service, answers, wholeRounds(submissions / STRETCHES)));
    residentMB.push(await service.residentMB());
    await service.settle();
  }
  return { baseline: together(theirs), ours: together(ours), residentMB };
}
