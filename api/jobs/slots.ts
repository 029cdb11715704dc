// pg-boss's workers, one for each job that may be under way at once.
import type { JobWithMetadata, PgBoss } from 'pg-boss';
import { HEARTBEAT_SECONDS, type GradingJob } from '../database/queue.ts';

export type TakenJob<Job = GradingJob> = JobWithMetadata<Job>;

const POLLING = { pollingIntervalSeconds: 1, notifyPollingIntervalSeconds: 1 };
/** Far more often than needed, so that a busy host is not taken for a dead one. */
const HEARTBEAT = { heartbeatRefreshSeconds: HEARTBEAT_SECONDS / 5 };

export async function openSlot<Job = GradingJob>(
  boss: PgBoss,
  queue: string,
  handle: (job: TakenJob<Job>) => Promise<void>,
  minPriority?: number,
): Promise<void> {
  const options = { ...POLLING, ...HEARTBEAT, includeMetadata: true, minPriority } as const;
  const workerId: string = await boss.work(queue, options, async (jobs: TakenJob<Job>[]) => {
    try {
      for (const job of jobs) {
        await handle(job);
      }
    } finally {
      // Otherwise pg-boss rests out its polling interval, even when more jobs are waiting.
      boss.notifyWorker(workerId);
    }
  });
}
