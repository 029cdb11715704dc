import { fromPrisma, PgBoss } from 'pg-boss';
import type { Logger } from 'pino';
import type { Prisma } from './generated/client.ts';

export const GRADING_QUEUE = 'grading';
/** Where a job goes when its retries are used up. */
export const ABANDONED_QUEUE = 'grading-abandoned';
export const WEBHOOK_QUEUE = 'webhooks';
export const PASSBACK_QUEUE = 'passback';
export const ROSTER_QUEUE = 'rosters';

export interface GradingJob {
  kind: 'submission' | 'run' | 'publication' | 'rerun';
  id: string;
}

export interface DeliveryJob {
  id: string;
  /** The delivery's `nextAttemptAt`. A job that a resend has overtaken no longer matches it. */
  at: string;
}

export interface PassbackJob {
  assignmentId: string;
  userId: string;
  /** The passback's `nextAttemptAt`. */
  at: string;
}

export interface JobOf {
  [GRADING_QUEUE]: GradingJob;
  [ABANDONED_QUEUE]: GradingJob;
  [WEBHOOK_QUEUE]: DeliveryJob;
  [PASSBACK_QUEUE]: PassbackJob;
  [ROSTER_QUEUE]: { courseId: string };
}

/** For a trace. It must not hold up a grade, and whoever waits on it can simply ask again. */
export const AFTER_GRADING = { priority: -5, retryLimit: 1 };
/** For work that nobody is waiting on. It starts only when no other job is queued. */
export const IN_THE_BACKGROUND = { priority: -10 };

const TEN_YEARS = 10 * 365 * 24 * 60 * 60;

export async function openQueue(url: string, log: Logger): Promise<PgBoss> {
  const boss = new PgBoss({
    connectionString: url,
    max: 5,
    schedule: false,
    useListenNotify: true,
    // With the heartbeat below, a killed worker's job is taken up again in about 15 seconds.
    superviseIntervalSeconds: 2,
    monitorIntervalSeconds: 2,
  });
  boss.on('error', (error) => log.error({ err: error }, 'the queue has a problem'));
  await boss.start();

  // A waiting job is never dropped for its age.
  const patient = {
    retentionSeconds: TEN_YEARS,
    retryDelay: 1,
    retryBackoff: true,
    retryDelayMax: 60,
  };
  await boss.createQueue(ABANDONED_QUEUE, { ...patient, notify: true, retryLimit: 1000 });
  await boss.createQueue(GRADING_QUEUE, {
    ...patient,
    notify: true,
    // About six minutes in all, enough to outlast a restart of Docker.
    retryLimit: 10,
    deadLetter: ABANDONED_QUEUE,
    heartbeatSeconds: 10,
    expireInSeconds: 60 * 60,
    deleteAfterSeconds: 24 * 60 * 60,
  });
  // These retries are for faults of ours. Another server's are scheduled by the job itself.
  for (const queue of [WEBHOOK_QUEUE, PASSBACK_QUEUE, ROSTER_QUEUE]) {
    await boss.createQueue(queue, {
      ...patient,
      notify: true,
      retryLimit: 1000,
      heartbeatSeconds: 10,
      expireInSeconds: 30 * 60,
      deleteAfterSeconds: 60 * 60,
    });
  }
  return boss;
}

/** The jobs exist only if the transaction commits. */
export async function enqueue<Queue extends keyof JobOf>(
  boss: PgBoss,
  transaction: Prisma.TransactionClient,
  queue: Queue,
  jobs: JobOf[Queue][],
  options: { priority?: number; retryLimit?: number; startAfter?: Date } = {},
): Promise<void> {
  if (jobs.length === 0) {
    return;
  }
  const ids = await boss.insert(
    queue,
    jobs.map((data) => ({ data, ...options })),
    { db: fromPrisma(transaction), returnId: true },
  );
  if (ids?.length !== jobs.length) {
    throw new Error('The queue did not take the job.');
  }
}
