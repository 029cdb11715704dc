import type { Logger } from 'pino';
import type { Registry } from 'prom-client';
import { ExerciseError } from '../../grader/catalog/exercise-error.ts';
import { CHECKER } from '../../grader/catalog/exercise.ts';
import { onTutorFailure } from '../../grader/tutor/failures.ts';
import type { Engine } from '../../sandbox/engines/engine.ts';
import { createPool, type Pool } from '../../sandbox/run/pool.ts';
import { moveTo } from '../classroom/core/job-status.ts';
import { finish } from '../classroom/submissions/results.ts';
import { forgiveAttempt } from '../database/job-table.ts';
import { ABANDONED_QUEUE, GRADING_QUEUE, type GradingJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import {
  chargeOwner,
  LOWEST_LIVE_PRIORITY,
  passTurn,
  promoteOvertaken,
} from '../database/turns.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';
import type { MailSettings } from '../outbound/mail.ts';
import { workOnCalls } from './calls.ts';
import { doChores } from './chores.ts';
import { workOnComparisons } from './comparer.ts';
import { createGrader } from './grader.ts';
import { startLookingAhead } from './look-ahead.ts';
import { startStopwatch } from './metrics/stopwatch.ts';
import { createWorkerMetrics, measureSandbox } from './metrics/worker.ts';
import { startPinpointer } from './pinpointer.ts';
import { keepPrepared } from './prepared.ts';
import { watchSandbox } from './sandbox-watch.ts';
import { openSlot, type TakenJob } from './slots.ts';

export interface Worker {
  pool: Pool;
  /** False while jails do not start. It then leaves grading to other workers. */
  hasSandbox(): boolean;
  /** Lets the jobs in hand finish. Any that take too long go back to the queue. */
  stop(): Promise<void>;
}

const CHORE_INTERVAL_MS = 60_000;
const GRACE_MS = 20_000;
/** After this many jobs, a trace and a rerun go first, so that neither waits for good. */
export const JOBS_PER_PROMOTION = 10;

export async function startWorker(
  store: Store,
  engine: Engine,
  options: {
    concurrency: number;
    autoPinpoint: boolean;
    /** Whether assigned exercises are prepared before a job needs them. */
    looksAhead: boolean;
    outbound: OutboundPolicy;
    mail?: MailSettings | undefined;
    log: Logger;
    registry: Registry;
  },
): Promise<Worker> {
  const { boss, prisma } = store;
  const { concurrency, autoPinpoint, looksAhead, outbound, log, registry } = options;

  await doChores(store, engine, log);
  const choreTimer = setInterval(() => void doChores(store, engine, log), CHORE_INTERVAL_MS);

  const onCleanupError = (err: unknown): void => log.warn({ err }, 'could not remove a jail');
  const pool = createPool(engine, { size: concurrency, onCleanupError });
  const sandbox = watchSandbox(engine, log, {
    onDown: () => boss.offWork(GRADING_QUEUE, { wait: false }),
    async onUp() {
      await openGradingSlots();
      await doChores(store, engine, log);
    },
  });
  const metrics = createWorkerMetrics(registry);
  measureSandbox(registry, { pool, concurrency, isUp: () => sandbox.isUp() });
  const stopWatchingTutor = onTutorFailure(({ rule, cause }) => {
    log.error({ rule, err: cause }, 'a rule of the tutor threw');
    metrics.tutorFailures.inc({ rule });
  });
  const preparer = keepPrepared(store, pool);
  const { preparedFor } = preparer;
  const carryOut = createGrader(store, pool, { preparedFor, autoPinpoint });
  // Other work starts a jail for itself, so that those that are kept started are all for grades.
  const sparePool = createPool(engine, { size: 0, onCleanupError });
  const pinpointer = startPinpointer(store, sparePool, {
    concurrency,
    autoPinpoint,
    preparedFor,
    sandbox,
    metrics,
    log,
  });
  const isIdle = (): boolean => sandbox.isUp() && !pinpointer.isGrading();
  const lookAhead = looksAhead
    ? startLookingAhead(store, preparer, { pool: sparePool, isIdle, log })
    : undefined;
  let served = 0;

  async function settleTurn({ id, singletonKey }: TakenJob, jailSeconds: number): Promise<void> {
    served += 1;
    const isPromotionDue = served % JOBS_PER_PROMOTION === 0;
    await passTurn(prisma, id);
    if (singletonKey) {
      await chargeOwner(prisma, singletonKey, jailSeconds);
    }
    if (isPromotionDue) {
      await promoteOvertaken(prisma);
    }
  }

  async function giveUp(job: GradingJob): Promise<void> {
    log.error(job, 'gave up grading');
    await finish(store, job, undefined);
    metrics.jobs.inc({ kind: job.kind, outcome: 'errored' });
  }

  async function handle(taken: TakenJob): Promise<void> {
    const { data: job } = taken;
    const watch = startStopwatch(taken);
    try {
      if (await moveTo(prisma, job, 'running')) {
        const verdict = await carryOut(job, watch);
        log.info({ ...job, verdict, ms: watch.elapsedMs() }, 'graded');
        metrics.recordDone(job, watch);
      }
    } catch (error) {
      log.error({ ...job, err: error }, 'could not grade');
      // A checker that fails on this output would do so every time.
      if (error instanceof ExerciseError && error.file === CHECKER) {
        await giveUp(job);
        return;
      }
      metrics.jobs.inc({ kind: job.kind, outcome: 'retried' });
      if (!(await sandbox.check())) {
        await forgiveAttempt(prisma, taken.id);
      }
      await moveTo(prisma, job, 'queued');
      throw error;
    } finally {
      await settleTurn(taken, watch.jailSeconds()).catch((error: unknown) =>
        log.warn({ ...job, err: error }, 'could not count its turn'),
      );
    }
  }

  async function openGradingSlots(): Promise<void> {
    for (let slot = 0; slot < concurrency; slot += 1) {
      // One takes no traces or regrades, so that a submission never finds them all busy with those.
      const isReserved = slot === 0 && concurrency > 1;
      await openSlot(
        boss,
        GRADING_QUEUE,
        (job) => pinpointer.makeWayFor(() => handle(job)),
        isReserved ? LOWEST_LIVE_PRIORITY : undefined,
      );
    }
  }

  await openGradingSlots();
  await openSlot(boss, ABANDONED_QUEUE, ({ data: job }) => giveUp(job));
  const comparing = new AbortController();
  await workOnComparisons(store, log, comparing.signal);
  const caller = workOnCalls(store, { outbound, mail: options.mail, log, metrics });

  return {
    pool,
    hasSandbox: () => sandbox.isUp(),
    async stop() {
      clearInterval(choreTimer);
      comparing.abort();
      await Promise.all([
        pinpointer.stop(),
        lookAhead?.stop(),
        sandbox.stop(),
        caller.stop(GRACE_MS),
        boss.stop({ graceful: true, timeout: GRACE_MS, close: false }),
      ]);
      stopWatchingTutor();
      await Promise.all([pool.close(), sparePool.close()]);
    },
  };
}
