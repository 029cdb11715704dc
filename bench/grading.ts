// Pointerlab beside a conventional grader, in one run: idle latency, throughput and memory.
// The graders take turns throughout, so that a machine whose speed drifts treats them alike.
// Usage: npm run bench [-- --submissions N --rounds N]. It needs Docker, and about 20 minutes.
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import pMap from 'p-map';
import { z } from 'zod';
import { only } from '../api/classroom/core/paging.ts';
import { readSettings } from '../api/settings.ts';
import { loadCatalog } from '../grader/catalog/folders.ts';
import { prepare } from '../grader/grading/prepare.ts';
import { openEngine } from '../sandbox/engines/choose.ts';
import { DEFAULT_BASE_IMAGE } from '../sandbox/engines/docker-image.ts';
import { createPool } from '../sandbox/run/pool.ts';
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
/** The sustained load comes in this many stretches, each after one of the baseline's. */
const STRETCHES = 5;
/** Long enough for the pool to replace and warm the jail that the last round used. */
const REST_MS = 1500;
const CORES = availableParallelism();
/** Enough submissions at once that the queue is never empty. */
const CROWD = 4 * CORES;

type Grade = (answer: Answer) => Promise<boolean>;

/** A grader that is quick and wrong has not been measured. */
async function check(grade: Grade, answer: Answer): Promise<void> {
  if ((await grade(answer)) !== answer.isRight) {
    throw new Error(`"${answer.name}" got the wrong verdict.`);
  }
}

async function secondsFor(grade: Grade, answers: Answer[], atOnce: number): Promise<number> {
  const startedAt = performance.now();
  await pMap(answers, (answer) => check(grade, answer), { concurrency: atOnce });
  return (performance.now() - startedAt) / 1000;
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

/** Each grader's median in ms, by its name. */
async function idleMs(
  graders: Record<string, Grade>,
  answer: Answer,
  rounds: number,
): Promise<Record<string, number>> {
  const entries = Object.entries(graders).map(([name, grade]) => {
    const seconds: number[] = [];
    return { name, grade, seconds };
  });
  for (let round = 0; round < rounds; round += 1) {
    for (const { grade, seconds } of entries) {
      seconds.push(await secondsFor(grade, [answer], 1));
      await sleep(REST_MS);
    }
  }
  return Object.fromEntries(
    entries.map(({ name, seconds }) => [name, Math.round(1000 * median(seconds))]),
  );
}

/** The jails that stood ready are used up first, and not counted. */
async function secondsUnderLoad(service: Service, count: number): Promise<number> {
  await secondsFor(service.grade, mixOf(CROWD), CROWD);
  return secondsFor(service.grade, mixOf(count), CROWD);
}

function rounded(value: number, digits: number): number {
  return Math.floor(value * 10 ** digits) / 10 ** digits;
}

const { values } = parseArgs({
  options: { submissions: { type: 'string' }, rounds: { type: 'string' } },
});
const options = z
  .object({
    submissions: z.coerce.number().int().min(40).default(1000),
    rounds: z.coerce.number().int().min(1).default(5),
  })
  .safeParse(values);
if (!options.success) {
  throw new Error(z.prettifyError(options.error));
}
const { submissions, rounds } = options.data;

await using cleanup = new AsyncDisposableStack();
const gradeWith = await conventionalGraders(cleanup);
const inContainers = gradeWith(
  await inFreshContainer(readSettings().sandbox.baseImage ?? DEFAULT_BASE_IMAGE),
);
// The one answer that it cannot help passing is still timed.
const baseline: Grade = async (answer) => (await inContainers(answer)) && !answer.foolsValgrind;
const docker = cleanup.use(await startService('docker'));
const local = cleanup.use(await startService('local'));
// The first submission to an exercise also works out its answer key.
for (const service of [docker, local]) {
  await secondsFor(service.grade, ANSWERS, 1);
}
await sleep(REST_MS);

const graders = { baseline, docker: docker.grade, local: local.grade, floor: gradeWith(onTheHost) };
const latencies = [];
for (const answer of ANSWERS) {
  const ms = await idleMs(graders, answer, rounds);
  const ratio = rounded(Number(ms['baseline']) / Number(ms['docker']), 1);
  latencies.push({ answer: answer.name, ...ms, ratio });
}
console.log(`Idle, from the POST to the stored grade: medians in ms, on ${CORES} cores.`);
console.table(latencies);

const counts = {
  baseline: ANSWERS.length * CORES,
  docker: Math.ceil(submissions / STRETCHES),
  local: Math.ceil(Math.min(submissions, 100) / STRETCHES),
};
const spent = { baseline: 0, docker: 0, local: 0 };
const resident: number[] = [];
for (let stretch = 0; stretch < STRETCHES; stretch += 1) {
  spent.baseline += await secondsFor(baseline, mixOf(counts.baseline), CORES);
  spent.docker += await secondsUnderLoad(docker, counts.docker);
  resident.push(await docker.residentMB());
  spent.local += await secondsUnderLoad(local, counts.local);
  await sleep(REST_MS);
}
const rateOf = (name: keyof typeof spent): number => (STRETCHES * counts[name]) / spent[name];
const throughput = {
  baseline: rounded(rateOf('baseline'), 2),
  docker: rounded(rateOf('docker'), 2),
  local: rounded(rateOf('local'), 2),
  ratio: rounded(rateOf('docker') / rateOf('baseline'), 1),
};
console.log(`Sustained, in submissions a second, over ${submissions} on Docker.`);
console.table([throughput]);
console.log(`Resident MB of the API and worker, after each fifth: ${resident.join(', ')}.`);

// The heap takes the first stretch to reach its working size.
const growth = median(resident.slice(-2)) / median(resident.slice(1, 3));
const missed = Object.entries({
  latency: latencies.some((row) => row.ratio < TARGETS.latencyRatio),
  throughput: throughput.ratio < TARGETS.throughputRatio,
  memory: Math.max(...resident) >= TARGETS.residentMB,
  'flat memory': growth > TARGETS.growthRatio,
}).flatMap(([target, isMissed]) => (isMissed ? target : []));
console.log(missed.length === 0 ? 'Every target is met.' : `Missed: ${missed.join(', ')}.`);
process.exitCode = missed.length === 0 ? 0 : 1;
