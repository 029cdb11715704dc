import type { Logger } from 'pino';
import type { Engine } from '../../sandbox/engines/engine.ts';
import { createPool, type Pool } from '../../sandbox/engines/pool.ts';
import { deleteOldDeliveries } from '../classroom/integrations/deliveries.ts';
import { moveTo } from '../classroom/job-status.ts';
import { queueDueRosters } from '../classroom/lms/roster-sync.ts';
import { finish } from '../classroom/results.ts';
import { deleteOldRuns } from '../classroom/runs.ts';
import { deleteExpired } from '../classroom/tickets.ts';
import {
  ABANDONED_QUEUE,
  GRADING_QUEUE,
  PASSBACK_QUEUE,
  ROSTER_QUEUE,
  WEBHOOK_QUEUE,
  type GradingJob,
  type JobOf,
} from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';
import { createGrader } from './grader.ts';
import { passBack } from './passback.ts';
import { syncRoster } from './roster-sync.ts';
import { sendDelivery } from './webhook-sender.ts';

export interface Worker {
  pool: Pool;
  /** Lets the jobs in hand finish. Any that take too long go back to the queue. */
  stop(): Promise<void>;
}

const CHORE_INTERVAL_MS = 60_000;
const GRACE_MS = 20_000;
const POLLING = { pollingIntervalSeconds: 1, notifyPollingIntervalSeconds: 1 };
/** Calls mostly wait, so several at once cost little. */
const CALLS_AT_ONCE = 4;

async function work<Queue extends keyof JobOf>(
  { boss }: Store,
  queue: Queue,
  slots: number,
  handle: (job: JobOf[Queue]) => Promise<void>,
  options: { minPriority?: number } = {},
): Promise<void> {
  for (let slot = 0; slot < slots; slot += 1) {
    const workerId: string = await boss.work<JobOf[Queue]>(
      queue,
      { ...POLLING, ...options },
      async (jobs) => {
        for (const { data } of jobs) {
          await handle(data);
        }
        // Otherwise pg-boss rests out its polling interval, even when more jobs are waiting.
        boss.notifyWorker(workerId);
      },
    );
  }
}

/** The jobs that call other servers, and need no sandbox. */
export async function workOnCalls(store: Store, policy: OutboundPolicy): Promise<void> {
  await work(store, WEBHOOK_QUEUE, CALLS_AT_ONCE, (job) => sendDelivery(store, policy, job));
  await work(store, PASSBACK_QUEUE, CALLS_AT_ONCE, (job) => passBack(store, policy, job));
  await work(store, ROSTER_QUEUE, 2, ({ courseId }) => syncRoster(store, policy, courseId));
}

export async function startWorker(
  store: Store,
  engine: Engine,
  options: { concurrency: number; outbound: OutboundPolicy; log: Logger },
): Promise<Worker> {
  const { boss, prisma } = store;
  const { concurrency, outbound, log } = options;

  // Each on its own, so that a Docker engine that is down holds up none of the others.
  async function doChores(): Promise<void> {
    const chores = [
      removeOrphans,
      deleteOldRuns,
      deleteOldDeliveries,
      deleteExpired,
      queueDueRosters,
    ];
    for (const chore of chores) {
      await chore(store).catch((error: unknown) =>
        log.warn({ err: error, chore: chore.name }, 'a chore failed'),
      );
    }
  }
  async function removeOrphans(): Promise<void> {
    const orphans = await engine.removeOrphans();
    if (orphans > 0) {
      log.warn({ orphans }, 'removed jails that a crash had left');
    }
  }
  await doChores();
  const choreTimer = setInterval(() => void doChores(), CHORE_INTERVAL_MS);

  const pool = createPool(engine, {
    size: concurrency,
    onCleanupError: (error) => log.warn({ err: error }, 'could not remove a jail'),
  });
  const carryOut = createGrader(store, pool);

  async function handle(job: GradingJob): Promise<void> {
    if (!(await moveTo(prisma, job, 'running'))) {
      return;
    }
    const startedAt = performance.now();
    try {
      const verdict = await carryOut(job);
      log.info({ ...job, verdict, ms: Math.round(performance.now() - startedAt) }, 'graded');
    } catch (error) {
      log.error({ ...job, err: error }, 'could not grade');
      await moveTo(prisma, job, 'queued');
      throw error;
    }
  }

  // One slot takes no traces or regrades, so that a submission never finds them all busy with those.
  const reserved = concurrency > 1 ? 1 : 0;
  await work(store, GRADING_QUEUE, reserved, handle, { minPriority: 0 });
  await work(store, GRADING_QUEUE, concurrency - reserved, handle);
  await work(store, ABANDONED_QUEUE, 1, (job) => {
    log.error(job, 'gave up grading');
    return finish(store, job, undefined);
  });
  await workOnCalls(store, outbound);

  return {
    pool,
    async stop() {
      clearInterval(choreTimer);
      await boss.stop({ graceful: true, timeout: GRACE_MS, close: false });
      await pool.close();
    },
  };
}
