// Searches for the lines behind failures, with what grading leaves of a worker. A search holds none
// of grading's slots or jails, so a grade starts at once, and a search that is in its way is stopped.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { pinpoint } from '../../grader/pinpoint/pinpoint.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import {
  keepSearch,
  LEASE_MS,
  OVERDUE_MS,
  releaseSearch,
  REQUESTS_TOPIC,
  takeSearch,
  type Reach,
  type Search,
} from '../classroom/submissions/pinpoint-queue.ts';
import { finishPinpoint } from '../classroom/submissions/pinpoint-results.ts';
import { filesOf, WITH_FILES } from '../classroom/submissions/stored-files.ts';
import { storedReport } from '../classroom/submissions/stored-reports.ts';
import { announce } from '../database/notifications.ts';
import type { Store } from '../database/store.ts';
import { startStopwatch } from './metrics/stopwatch.ts';
import type { WorkerMetrics } from './metrics/worker.ts';
import type { PreparedFor } from './prepared.ts';
import type { SandboxWatch } from './sandbox-watch.ts';
import { hasRoom } from './search-room.ts';

export interface Pinpointer {
  /** Does a grading job, and keeps searches out of its way meanwhile. */
  makeWayFor(job: () => Promise<void>): Promise<void>;
  isGrading(): boolean;
  /** The searches in hand go back to the queue. */
  stop(): Promise<void>;
}

interface Options {
  concurrency: number;
  autoPinpoint: boolean;
  preparedFor: PreparedFor;
  sandbox: SandboxWatch;
  metrics: WorkerMetrics;
  log: Logger;
}

/** Whoever waits on a search can simply ask again. */
const MOST_TRIES = 2;
/** After giving way, so that a steady flow of grades does not meet one false start after another. */
const REST_MS = 5000;

/** Of a search that has given way. Removing a container takes as much time as half a grade. */
const REMOVAL_DELAY_MS = 500;

/** The search heeds its signal only between steps. Halting its jail frees the core at once. */
function endingWith(signal: AbortSignal, pool: Pool): Pool {
  return {
    close: () => pool.close(),
    use: (work) =>
      pool.use(async (jail) => {
        const halted = Promise.withResolvers<never>();
        function halt(): void {
          jail.halt();
          halted.reject(signal.reason);
        }
        signal.addEventListener('abort', halt);
        try {
          signal.throwIfAborted();
          return await Promise.race([work(jail), halted.promise]);
        } finally {
          signal.removeEventListener('abort', halt);
          if (signal.aborted) {
            await sleep(REMOVAL_DELAY_MS);
          }
        }
      }),
  };
}

export function startPinpointer(store: Store, pool: Pool, options: Options): Pinpointer {
  const { concurrency, autoPinpoint, preparedFor, sandbox, metrics, log } = options;
  const stopping = new AbortController();
  const inHand = new Map<Search, AbortController>();
  const tries = new Set<Promise<void>>();
  let grades = 0;
  let restUntil = 0;

  async function carryOut(search: Search, signal: AbortSignal): Promise<void> {
    if (search.tries > MOST_TRIES) {
      throw new Error('Each worker that took this search has stopped answering.');
    }
    const watch = startStopwatch({ createdOn: search.queuedAt, startedOn: store.clock.now() });
    const { report, versionId, submission } = await store.prisma.result.findUniqueOrThrow({
      where: { id: search.resultId },
      include: { submission: { select: { variant: true, ...WITH_FILES } } },
    });
    const diagnoses = await pinpoint(
      watch.timing(endingWith(signal, pool)),
      await preparedFor(versionId, watch),
      filesOf(submission),
      submission.variant,
      storedReport(report),
      { signal },
    );
    // A search that has lost its jail may have taken that for finding nothing.
    signal.throwIfAborted();
    await watch.time('store', () => finishPinpoint(store, search, diagnoses));
    const isFound = diagnoses[0]?.mend !== undefined;
    log.info({ id: search.submissionId, isFound, ms: watch.elapsedMs() }, 'pinpointed');
    metrics.recordDone({ kind: 'pinpoint' }, watch);
  }

  async function attempt(search: Search, ending: AbortController): Promise<void> {
    const renew = (): Promise<unknown> =>
      keepSearch(store, search).then(
        (isKept) => isKept || ending.abort(),
        (error: unknown) => log.warn({ err: error }, 'could not keep a search'),
      );
    const heartbeat = setInterval(() => void renew(), LEASE_MS / 5);
    try {
      await carryOut(search, ending.signal);
    } catch (error) {
      let outcome: Parameters<typeof releaseSearch>[2] = 'gave-way';
      if (!ending.signal.aborted && (await sandbox.check())) {
        log.error({ id: search.submissionId, err: error }, 'could not pinpoint');
        outcome = search.tries < MOST_TRIES ? 'retried' : 'errored';
      }
      metrics.jobs.inc({ kind: 'pinpoint', outcome });
      await releaseSearch(store, search, outcome);
    } finally {
      clearInterval(heartbeat);
      inHand.delete(search);
    }
    await announce(store.prisma, REQUESTS_TOPIC);
  }

  function giveWay(): void {
    let searches = 0;
    const requestsFirst = [...inHand].toSorted(
      ([left], [right]) => Number(right.isRequested) - Number(left.isRequested),
    );
    for (const [{ isRequested, queuedAt }, ending] of requestsFirst) {
      const isOverdue =
        isRequested && store.clock.now().getTime() - queuedAt.getTime() >= OVERDUE_MS;
      if (!stopping.signal.aborted && hasRoom({ concurrency, grades, searches }, { isOverdue })) {
        searches += 1;
      } else {
        ending.abort();
        restUntil = performance.now() + REST_MS;
      }
    }
  }

  function reachNow(): Reach | undefined {
    const load = { concurrency, grades, searches: inHand.size };
    if (stopping.signal.aborted || !sandbox.isUp() || !hasRoom(load, { isOverdue: true })) {
      return undefined;
    }
    if (!hasRoom(load, { isOverdue: false })) {
      return 'overdue';
    }
    return autoPinpoint && performance.now() >= restUntil ? 'deferred' : 'requested';
  }

  function complain(error: unknown): void {
    log.warn({ err: error }, 'could not reach the queue of searches');
  }

  async function fill(): Promise<void> {
    for (let reach = reachNow(); reach; reach = reachNow()) {
      const search = await takeSearch(store, reach);
      if (!search) {
        return;
      }
      const ending = new AbortController();
      inHand.set(search, ending);
      // A grade may have come while it was being taken.
      giveWay();
      const trying = attempt(search, ending)
        .catch(complain)
        .finally(() => tries.delete(trying));
      tries.add(trying);
    }
  }

  async function serve(): Promise<void> {
    for await (const _ of store.notifications.watch(REQUESTS_TOPIC, stopping.signal)) {
      await fill().catch(complain);
    }
  }
  const serving = serve();

  return {
    makeWayFor(job) {
      grades += 1;
      giveWay();
      return job().finally(() => (grades -= 1));
    },
    isGrading: () => grades > 0,
    async stop() {
      stopping.abort();
      giveWay();
      await serving;
      await Promise.all(tries);
    },
  };
}
