import { fromPrisma, PgBoss } from 'pg-boss';
import type { Logger } from 'pino';
import type { Prisma } from './generated/client.ts';

export const GRADING_QUEUE = 'grading';
/** Where a job goes when its retries are used up. */
export const ABANDONED_QUEUE = 'grading-abandoned';

export interface GradingJob {
  kind: 'submission' | 'run' | 'publication';
  id: string;
}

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
  return boss;
}

/** The job exists only if the transaction commits. */
export async function enqueue(
  boss: PgBoss,
  transaction: Prisma.TransactionClient,
  job: GradingJob,
): Promise<void> {
  const id = await boss.send(GRADING_QUEUE, job, { db: fromPrisma(transaction) });
  if (id === null) {
    throw new Error('The queue did not take the job.');
  }
}
