// Pointerlab beside a conventional grader, in one run: idle latency, throughput and memory.
// Usage: npm run bench [-- --submissions N]. It needs Docker, and about 15 minutes for 1,000.
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import pMap from 'p-map';
import { loadCatalog } from '../api/catalog/folders.ts';
import { only } from '../api/classroom/paging.ts';
import { prepare } from '../api/grading/prepare.ts';
import { readSettings } from '../api/settings.ts';
import { openEngine } from '../sandbox/engines/choose.ts';
import { DEFAULT_BASE_IMAGE } from '../sandbox/engines/docker-image.ts';
import { createPool } from '../sandbox/engines/pool.ts';
import { ANSWERS, mixOf, type Answer } from './answers.ts';
import {
  conventionalGrader,
  inFreshContainer,
  onTheHost,
  type Conventional,
  type Runner,
} from './conventional/grader.ts';
import { median } from './median.ts';
import { startService, type Service } from './service.ts';

const TARGETS = { latencyRatio: 10, throughputRatio: 4, residentMB: 400, growthRatio: 1.1 };
const ROUNDS = { baseline: 3, others: 7 };
/** Long enough for the pool to replace and warm the jail that the last round used. */
const REST_MS = 1500;
const CORES = availableParallelism();

type Grade = (answer: Answer) => Promise<boolean>;

/** A grader that is quick and wrong has not been measured. */
async function check(grade: Grade, answer: Answer): Promise<void> {
  if ((await grade(answer)) !== answer.isRight) {
    throw new Error(`"${answer.name}" got the wrong verdict.`);
  }
}

async function idleMs(grade: Grade, answer: Answer, rounds: number, restMs = 0): Promise<number> {
  const times: number[] = [];
  while (times.length < rounds) {
    await sleep(restMs);
    const startedAt = performance.now();
    await check(grade, answer);
    times.push(performance.now() - startedAt);
  }
  return Math.round(median(times));
}

async function perSecond(grade: Grade, count: number, atOnce: number): Promise<number> {
  const startedAt = performance.now();
  await pMap(mixOf(count), (answer) => check(grade, answer), { concurrency: atOnce });
  return Number((count / ((performance.now() - startedAt) / 1000)).toFixed(2));
}

async function conventionalGraders(
  cleanup: AsyncDisposableStack,
): Promise<(runner: Runner) => Grade> {
  const engine = await openEngine({ ...readSettings().sandbox, engine: 'docker' }, console.error);
  const pool = createPool(engine, { size: 0 });
  const graders: [string, Conventional][] = [];
  for (const exercise of (await loadCatalog(undefined)).exercises.values()) {
    if (ANSWERS.some(({ slug }) => slug === exercise.slug)) {
      graders.push([
        exercise.slug,
        cleanup.use(await conventionalGrader(await prepare(pool, exercise))),
      ]);
    }
  }
  await pool.close();
  return (runner) => (answer) =>
    only(graders.filter(([slug]) => slug === answer.slug))[1].grade(answer.nextSource(), runner);
}

/** The first submission to an exercise also works out its answer key. */
async function idleService(service: Service): Promise<number[]> {
  const grade: Grade = (answer) => service.grade(answer);
  await perSecond(grade, ANSWERS.length, 1);
  return pMap(ANSWERS, (answer) => idleMs(grade, answer, ROUNDS.others, REST_MS), {
    concurrency: 1,
  });
}

/** With the queue never empty. The jails that stood ready are used up first, and not counted. */
async function sustained(
  service: Service,
  submissions: number,
): Promise<{ rate: number; resident: number[] }> {
  const resident: number[] = [];
  let done = 0;
  async function grade(answer: Answer): Promise<boolean> {
    const passed = await service.grade(answer);
    done += 1;
    if (done % Math.ceil(submissions / 10) === 0) {
      resident.push(await service.residentMB());
    }
    return passed;
  }
  await perSecond((answer) => service.grade(answer), 4 * CORES, 4 * CORES);
  return { rate: await perSecond(grade, submissions, 4 * CORES), resident };
}

const { values } = parseArgs({ options: { submissions: { type: 'string', default: '1000' } } });
const submissions = Number(values.submissions);
if (!(submissions >= 20)) {
  throw new Error('--submissions must be a number, 20 or more.');
}

await using cleanup = new AsyncDisposableStack();
const gradeWith = await conventionalGraders(cleanup);
const inContainers = gradeWith(
  await inFreshContainer(readSettings().sandbox.baseImage ?? DEFAULT_BASE_IMAGE),
);
// The one answer that it cannot help passing is still timed.
const baseline: Grade = async (answer) => (await inContainers(answer)) && !answer.foolsValgrind;
const inTurn = { concurrency: 1 };
const baselineMs = await pMap(
  ANSWERS,
  (answer) => idleMs(baseline, answer, ROUNDS.baseline),
  inTurn,
);
const floorMs = await pMap(
  ANSWERS,
  (answer) => idleMs(gradeWith(onTheHost), answer, ROUNDS.others),
  inTurn,
);
const baselineRate = await perSecond(baseline, ANSWERS.length * CORES, CORES);

async function measure(
  engine: 'docker' | 'local',
  count: number,
): Promise<{ ms: number[]; rate: number; resident: number[] }> {
  await using service = await startService(engine);
  return { ms: await idleService(service), ...(await sustained(service, count)) };
}
const local = await measure('local', Math.min(submissions, 40));
const docker = await measure('docker', submissions);

const ratio = (over: number | undefined, under: number | undefined): number =>
  Math.floor((10 * Number(over)) / Number(under)) / 10;
const latencies = ANSWERS.map(({ name }, index) => ({
  answer: name,
  baseline: baselineMs[index],
  docker: docker.ms[index],
  ratio: ratio(baselineMs[index], docker.ms[index]),
  local: local.ms[index],
  floor: floorMs[index],
}));
const throughput = {
  baseline: baselineRate,
  docker: docker.rate,
  ratio: ratio(docker.rate, baselineRate),
  local: local.rate,
};
// The heap takes the first part of the run to reach its working size.
const growth = median(docker.resident.slice(-3)) / median(docker.resident.slice(2, 5));

console.log(`Idle, from the POST to the stored grade: medians in ms, on ${CORES} cores.`);
console.table(latencies);
console.log(`Sustained, in submissions a second, over ${submissions} on Docker.`);
console.table([throughput]);
console.log(`Resident MB of the API and worker, after each tenth: ${docker.resident.join(', ')}.`);

const missed = Object.entries({
  latency: latencies.some((row) => row.ratio < TARGETS.latencyRatio),
  throughput: throughput.ratio < TARGETS.throughputRatio,
  memory: Math.max(...docker.resident) >= TARGETS.residentMB,
  'flat memory': growth > TARGETS.growthRatio,
}).flatMap(([target, isMissed]) => (isMissed ? target : []));
console.log(missed.length === 0 ? 'Every target is met.' : `Missed: ${missed.join(', ')}.`);
process.exitCode = missed.length === 0 ? 0 : 1;
