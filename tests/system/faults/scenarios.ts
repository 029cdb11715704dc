// The faults, each at any size. faults.test.ts runs them small, and bench/faults.ts large.
// A scenario throws unless every acknowledged submission is graded exactly once, and rightly.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type Docker from 'dockerode';
import { dockerClient } from '../../../sandbox/engines/docker-client.ts';
import type { EngineName } from '../../../sandbox/engines/engine.ts';
import { countOf, settle, untilIdle, type Figures } from './ledger.ts';
import { containersOf, ownPostgres, type StoppableDocker } from './outages.ts';
import { aboutProcess, descendants, kill, until, type Running } from './processes.ts';
import { openSite, type Site, type Work } from './site.ts';

export interface Setting {
  /** How many submissions. */
  size: number;
  engine: EngineName;
  /** An empty database. */
  newDatabase(): Promise<string>;
  stoppableDocker(cleanup: AsyncDisposableStack): Promise<StoppableDocker>;
}

/** Keeps a case running for long enough to be caught in the act, at no cost in processor time. */
const NAP = 'usleep(250000);';
/** Uses 40% of the exercise's time limit. */
const LABOUR = 'for (clock_t from = clock(); clock() - from < CLOCKS_PER_SEC / 5;) {}';

function dockerOf({ engine }: Setting): Docker | undefined {
  return engine === 'docker' ? dockerClient() : undefined;
}

async function submitAll(site: Site, work: Work[]): Promise<void> {
  await Promise.all(work.map((one) => site.submit(one)));
}

function untilMidGrade(site: Site): Promise<void> {
  return until(
    'a grade is under way',
    () => countOf(site, `"Submission" WHERE status = 'running'`),
    20,
  );
}

function halves<Item>(items: Item[]): [Item[], Item[]] {
  return [items.slice(0, items.length / 2), items.slice(items.length / 2)];
}

async function workerKilled(setting: Setting): Promise<Figures> {
  await using cleanup = new AsyncDisposableStack();
  const site = await openSite(await setting.newDatabase(), setting.engine, cleanup);
  const [doomed] = await Promise.all([site.startWorker(), site.startApi()]);
  const submitting = submitAll(site, await site.enrol(setting.size, NAP));
  await untilMidGrade(site);
  await doomed.stop('SIGKILL');
  await Promise.all([submitting, site.startWorker()]);
  const figures = await settle(site, dockerOf(setting));
  assert.ok(figures.retried > 0, 'The worker had no job in hand.');
  return figures;
}

async function apiKilled(setting: Setting): Promise<Figures> {
  await using cleanup = new AsyncDisposableStack();
  const site = await openSite(await setting.newDatabase(), setting.engine, cleanup);
  const [doomed] = await Promise.all([site.startApi(), site.startApi(), site.startWorker()]);
  const submitting = submitAll(site, await site.enrol(setting.size));
  await until('one is acknowledged', () => site.acknowledged.size > 0, 1);
  await doomed.stop('SIGKILL');
  await submitting;
  return await settle(site, dockerOf(setting));
}

async function postgresRestarted(setting: Setting): Promise<Figures> {
  await using cleanup = new AsyncDisposableStack();
  const postgres = await ownPostgres(cleanup);
  const site = await openSite(postgres.address, setting.engine, cleanup);
  const [worker, api] = await Promise.all([site.startWorker(), site.startApi()]);
  const [early, late] = halves(await site.enrol(setting.size, NAP));
  const submitting = submitAll(site, early);
  await untilMidGrade(site);
  await postgres.stop();
  const retrying = submitAll(site, late);
  assert.equal((await fetch(`${api.url}/readyz`)).status, 503);
  await until('a result cannot be stored', () => worker.log().includes('could not grade'));
  await postgres.start();
  await Promise.all([submitting, retrying]);
  return await settle(site, dockerOf(setting));
}

async function healthOf(worker: Running): Promise<number> {
  const url = /Metrics +(\S+)\/metrics/.exec(worker.stdout())?.[1];
  return (await fetch(`${url}/healthz`, { method: 'HEAD' })).status;
}

/** A second worker, with a sandbox of its own, grades all there is during the outage. */
async function dockerRestarted(setting: Setting): Promise<Figures> {
  await using cleanup = new AsyncDisposableStack();
  const docker = await setting.stoppableDocker(cleanup);
  const site = await openSite(await setting.newDatabase(), 'docker', cleanup);
  const [stricken] = await Promise.all([
    site.startWorker({ DOCKER_HOST: docker.address }),
    site.startApi(),
  ]);
  const [early, late] = halves(await site.enrol(setting.size, NAP));
  const submitting = submitAll(site, early);
  await untilMidGrade(site);
  await docker.stop(stricken.pid);
  await submitting;
  await until('the worker says that it is unwell', async () => (await healthOf(stricken)) === 503);

  const healthy = await site.startWorker({ POINTERLAB_SANDBOX: 'local' });
  await untilIdle(site);
  await healthy.stop('SIGTERM');
  assert.equal(await countOf(site, `pgboss.job WHERE name = 'grading' AND retry_count > 2`), 0);

  await submitAll(site, late);
  await docker.start();
  await until('the worker is well again', async () => (await healthOf(stricken)) === 200);
  return await settle(site, docker.client);
}

/** The supervisor of each of a worker's jails. */
async function supervisorsOf(worker: Running, docker: Docker | undefined): Promise<number[]> {
  if (!docker) {
    return descendants(worker.pid).flatMap(({ pid, name }) => (name === 'supervisor' ? pid : []));
  }
  const inspections = (await containersOf(docker, worker.pid)).map(({ Id }) =>
    docker
      .getContainer(Id)
      .inspect()
      .then(
        ({ State }) => State.Pid,
        () => 0,
      ),
  );
  return (await Promise.all(inspections)).filter((pid) => pid > 0);
}

const VICTIMS = ['compiler', 'harness', 'sanitized case', 'valgrind case', 'jail'] as const;

/** Only in a jail that is at work. */
function findVictim(victim: (typeof VICTIMS)[number], supervisor: number): number | undefined {
  const jailed = descendants(supervisor);
  const caseIn = (harness: RegExp) =>
    jailed.find(({ name, parent }) => harness.test(name) && parent !== supervisor);
  const anyCase = caseIn(/^(harness|memcheck)/);
  return {
    compiler: jailed.find(({ name }) => name === 'cc1')?.pid,
    harness: anyCase?.parent,
    'sanitized case': caseIn(/^harness/)?.pid,
    'valgrind case': caseIn(/^memcheck/)?.pid,
    jail: anyCase && supervisor,
  }[victim];
}

/** Each submission loses a process, or its whole jail, to SIGKILL or in the next round SIGTERM. */
async function jailKilled(setting: Setting): Promise<Figures> {
  await using cleanup = new AsyncDisposableStack();
  const docker = dockerOf(setting);
  const site = await openSite(await setting.newDatabase(), setting.engine, cleanup);
  const [worker] = await Promise.all([site.startWorker(), site.startApi()]);
  // Unrolled, so that the compiler too runs for long enough to be caught.
  const slow = `${'if (n < 0) n++;'.repeat(1500)} ${NAP} ${NAP}`;
  for (const [index, work] of (await site.enrol(setting.size, slow)).entries()) {
    const victim = VICTIMS[index % VICTIMS.length] ?? 'jail';
    const isGentle = victim !== 'jail' && Math.floor(index / VICTIMS.length) % 2 === 1;
    const strike = async (): Promise<boolean> =>
      (await supervisorsOf(worker, docker)).some((supervisor) => {
        const pid = findVictim(victim, supervisor);
        return pid !== undefined && kill(pid, isGentle ? 'SIGTERM' : 'SIGKILL');
      });
    await Promise.all([site.submit(work), until(`a ${victim} is killed`, strike, 10)]);
    await untilIdle(site);
  }
  return await settle(site, docker);
}

/** All at once, on two workers that start together with the API on an empty database. */
async function burst(setting: Setting): Promise<Figures> {
  await using cleanup = new AsyncDisposableStack();
  const site = await openSite(await setting.newDatabase(), setting.engine, cleanup);
  await Promise.all([site.startWorker(), site.startWorker(), site.startApi()]);
  await submitAll(site, await site.enrol(setting.size));
  const figures = await settle(site, dockerOf(setting));
  assert.ok(
    site.workers.every((worker) => worker.log().includes('"graded"')),
    'A worker was idle.',
  );
  return figures;
}

/** Each case shares one core with so many others that by the clock it overruns its limit. */
async function busyHost(setting: Setting): Promise<Figures> {
  await using cleanup = new AsyncDisposableStack();
  const site = await openSite(await setting.newDatabase(), 'local', cleanup);
  const [worker] = await Promise.all([site.startWorker(), site.startApi()]);
  const work = await site.enrol(setting.size, LABOUR);
  const core = /Cpus_allowed_list:\s*(\d+)/.exec(aboutProcess('self', 'status'))?.[1] ?? '0';
  for (const { pid } of [worker, ...descendants(worker.pid)]) {
    await once(spawn('taskset', ['--all-tasks', '--pid', '--cpu-list', core, String(pid)]), 'exit');
  }
  for (let count = 0; count < 2; count += 1) {
    const hog = spawn(
      'taskset',
      ['--cpu-list', core, 'sh', '-c', 'while kill -0 $PPID; do :; done'],
      { detached: true },
    );
    cleanup.defer(() => void hog.kill('SIGKILL'));
  }
  await submitAll(site, work);
  return await settle(site, undefined);
}

export const SCENARIOS = {
  workerKilled,
  apiKilled,
  postgresRestarted,
  dockerRestarted,
  jailKilled,
  burst,
  busyHost,
};
