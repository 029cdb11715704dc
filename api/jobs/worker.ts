import type { Logger } from 'pino';
import type { Engine } from '../../sandbox/engines/engine.ts';
import { createPool, type Pool } from '../../sandbox/engines/pool.ts';
import { deleteOldDeliveries } from '../classroom/integrations/deliveries.ts';
import { moveTo } from '../classroom/job-status.ts';
import { finish } from '../classroom/results.ts';
import { deleteOldRuns } from '../classroom/runs.ts';
import {
  ABANDONED_QUEUE,
  GRADING_QUEUE,
  WEBHOOK_QUEUE,
  type GradingJob,
  type JobOf,
} from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';
import { createGrader } from './grader.ts';
import { sendDelivery } from './webhook-sender.ts';

export interface Worker {
  pool: Pool;
  /** Lets the jobs in hand finish. Any that take too long go back to the queue. */
  stop(): Promise<void>;
}

const TIDY_INTERVAL_MS = 60_000;
const GRACE_MS = 20_000;
const POLLING = { pollingIntervalSeconds: 1, notifyPollingIntervalSeconds: 1 };
/** Calls mostly wait, so several at once cost little, and one slow receiver holds up no other. */
const CALLS_AT_ONCE = 4;

async function work<Queue extends keyof JobOf>(
  { boss }: Store,
  queue: Queue,
  slots: number,
  handle: (job: JobOf[Queue]) => Promise<void>,
): Promise<void> {
  for (let slot = 0; slot < slots; slot += 1) {
    const workerId: string = await boss.work<JobOf[Queue]>(queue, POLLING, async (jobs) => {
      for (const { data } of jobs) {
        await handle(data);
      }
      // Otherwise pg-boss rests out its polling interval, even when more jobs are waiting.
      boss.notifyWorker(workerId);
    });
  }
}

export async function startWorker(
  store: Store,
  engine: Engine,
  options: { concurrency: number; outbound: OutboundPolicy; log: Logger },
): Promise<Worker> {
  const { boss, prisma } = store;
  const { concurrency, outbound, log } = options;

  async function tidy(): Promise<void> {
    try {
      const orphans = await engine.removeOrphans();
      if (orphans > 0) {
        log.warn({ orphans }, 'removed jails that a crash had left');
      }
      await deleteOldRuns(store);
      await deleteOldDeliveries(store);
    } catch (error) {
      log.warn({ err: error }, 'could not tidy up');
    }
  }
  await tidy();
  const tidying = setInterval(() => void tidy(), TIDY_INTERVAL_MS);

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

  await work(store, GRADING_QUEUE, concurrency, handle);
  await work(store, ABANDONED_QUEUE, 1, (job) => {
    log.error(job, 'gave up grading');
    return finish(store, job, undefined);
  });
  await work(store, WEBHOOK_QUEUE, CALLS_AT_ONCE, (job) => sendDelivery(store, outbound, job));

  return {
    pool,
    async stop() {
      clearInterval(tidying);
      await boss.stop({ graceful: true, timeout: GRACE_MS, close: false });
      await pool.close();
    },
  };
}
