import type { Logger } from 'pino';
import type { Engine } from '../../sandbox/engines/engine.ts';
import { createPool, type Pool } from '../../sandbox/engines/pool.ts';
import { finish, moveTo } from '../classroom/results.ts';
import { deleteOldRuns } from '../classroom/runs.ts';
import { ABANDONED_QUEUE, GRADING_QUEUE, type GradingJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import { createGrader } from './grader.ts';

export interface Worker {
  pool: Pool;
  /** Lets the jobs in hand finish. Any that take too long go back to the queue. */
  stop(): Promise<void>;
}

const TIDY_INTERVAL_MS = 60_000;
const GRACE_MS = 20_000;
const POLLING = { pollingIntervalSeconds: 1, notifyPollingIntervalSeconds: 1 };

export async function startWorker(
  store: Store,
  engine: Engine,
  options: { concurrency: number; log: Logger },
): Promise<Worker> {
  const { boss, prisma } = store;
  const { concurrency, log } = options;

  async function tidy(): Promise<void> {
    try {
      const orphans = await engine.removeOrphans();
      if (orphans > 0) {
        log.warn({ orphans }, 'removed jails that a crash had left');
      }
      await deleteOldRuns(store);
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

  for (let slot = 0; slot < concurrency; slot += 1) {
    const workerId: string = await boss.work<GradingJob>(GRADING_QUEUE, POLLING, async (jobs) => {
      for (const { data } of jobs) {
        await handle(data);
      }
      // Otherwise pg-boss rests out its polling interval, even when more jobs are waiting.
      boss.notifyWorker(workerId);
    });
  }
  await boss.work<GradingJob>(ABANDONED_QUEUE, POLLING, async (jobs) => {
    for (const { data } of jobs) {
      log.error(data, 'gave up grading');
      await finish(store, data, undefined);
    }
  });

  return {
    pool,
    async stop() {
      clearInterval(tidying);
      await boss.stop({ graceful: true, timeout: GRACE_MS, close: false });
      await pool.close();
    },
  };
}
