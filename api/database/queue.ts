import { LRUCache } from 'lru-cache';
import { fromPrisma, PgBoss, type JobInsert } from 'pg-boss';
import type { Logger } from 'pino';
import { CONNECT_TIMEOUT_MS, Connection, KEPT_CONNECTIONS } from './connection.ts';
import type { Prisma } from './generated/client.ts';

export const GRADING_QUEUE = 'grading';
/** Where a job goes when its retries are used up. */
export const ABANDONED_QUEUE = 'grading-abandoned';
export const WEBHOOK_QUEUE = 'webhooks';
export const PASSBACK_QUEUE = 'passback';
export const ROSTER_QUEUE = 'rosters';
export const GRADE_CHECK_QUEUE = 'grade-checks';
export const MAIL_QUEUE = 'mail';
export const COMPARISON_QUEUE = 'comparisons';

export const JOB_KINDS = ['submission', 'run', 'publication', 'rerun'] as const;

export interface GradingJob {
  kind: (typeof JOB_KINDS)[number];
  id: string;
}

export interface ComparisonJob {
  id: string;
  round: number;
}

/** A job that calls another server. */
interface Call {
  /** The id of the webhook or of the LMS, or `smtp`. Each has only a few calls under way at once. */
  to: string;
}

export interface DeliveryJob extends Call {
  id: string;
  /** The delivery's `nextAttemptAt`. A job that a resend has overtaken no longer matches it. */
  at: string;
}

export interface PassbackJob extends Call {
  assignmentId: string;
  userId: string;
  /** The passback's `nextAttemptAt`. */
  at: string;
}

export interface MailJob extends Call {
  /** A hash, so that the queue names nobody. */
  addressHash: string;
  /** Set when the staff of this course asked for it. */
  courseId?: string;
  /** Where its links lead. */
  site: string;
  /** When to stop trying. */
  until: string;
}

export interface CallOf {
  [WEBHOOK_QUEUE]: DeliveryJob;
  [PASSBACK_QUEUE]: PassbackJob;
  [ROSTER_QUEUE]: Call & { courseId: string };
  [GRADE_CHECK_QUEUE]: Call & { assignmentId: string };
  [MAIL_QUEUE]: MailJob;
}

export const CALL_QUEUES = [
  WEBHOOK_QUEUE,
  PASSBACK_QUEUE,
  ROSTER_QUEUE,
  GRADE_CHECK_QUEUE,
  MAIL_QUEUE,
] as const;
export const HEARTBEAT_SECONDS = 10;

const TEN_YEARS = 10 * 365 * 24 * 60 * 60;

export async function openQueue(url: string, log: Logger): Promise<PgBoss> {
  const pool = {
    Client: Connection,
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    max: 5,
    min: KEPT_CONNECTIONS,
  };
  const boss = new PgBoss({
    ...pool,
    schedule: false,
    useListenNotify: true,
    // With the heartbeat below, a killed worker's job is taken up again in about 15 seconds.
    superviseIntervalSeconds: 2,
    monitorIntervalSeconds: 2,
  });
  boss.on('error', (error) => log.error({ err: error }, 'the queue has a problem'));
  // pg-boss repeats a warning at each check, every two seconds, for as long as it holds.
  const lately = new LRUCache<string, true>({ max: 100, ttl: 60_000 });
  boss.on('warning', ({ message, data }) => {
    const gist = message.replaceAll(/\d+/g, '');
    if (!lately.has(gist)) {
      lately.set(gist, true);
      log.warn({ warning: message, ...data }, 'the queue has a warning');
    }
  });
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
    // About six minutes in all. Waiting for a sandbox that is down uses up none of them.
    retryLimit: 10,
    deadLetter: ABANDONED_QUEUE,
    heartbeatSeconds: HEARTBEAT_SECONDS,
    expireInSeconds: 60 * 60,
    deleteAfterSeconds: 24 * 60 * 60,
  });
  await boss.createQueue(COMPARISON_QUEUE, {
    ...patient,
    notify: true,
    // The job itself gives up long before, and says so.
    retryLimit: 1000,
    heartbeatSeconds: HEARTBEAT_SECONDS,
    expireInSeconds: 30 * 60,
    deleteAfterSeconds: 60 * 60,
  });
  // These retries are for faults of ours. Another server's are scheduled by the job itself, mail apart.
  for (const queue of CALL_QUEUES) {
    await boss.createQueue(queue, {
      ...patient,
      retryLimit: 1000,
      heartbeatSeconds: HEARTBEAT_SECONDS,
      expireInSeconds: 30 * 60,
      deleteAfterSeconds: 60 * 60,
    });
  }
  return boss;
}

/** The jobs exist only if the transaction commits. */
export async function insertJobs(
  boss: PgBoss,
  transaction: Prisma.TransactionClient,
  queue: string,
  jobs: JobInsert[],
): Promise<void> {
  if (jobs.length === 0) {
    return;
  }
  const ids = await boss.insert(queue, jobs, { db: fromPrisma(transaction), returnId: true });
  if (ids?.length !== jobs.length) {
    throw new Error('The queue did not take the job.');
  }
}

/** More calls than this at once come from a change to a whole class. They let single ones pass. */
const BULK_CALLS = 20;

export function enqueueCalls<Queue extends keyof CallOf>(
  boss: PgBoss,
  transaction: Prisma.TransactionClient,
  queue: Queue,
  calls: CallOf[Queue][],
  { startAfter }: { startAfter?: Date } = {},
): Promise<void> {
  const options = {
    // As a delay, since Postgres would read a time by its own clock.
    startAfter: startAfter && Math.max(0, startAfter.getTime() - Date.now()) / 1000,
    priority: calls.length > BULK_CALLS ? -1 : 0,
  };
  const jobs = calls.map((data) => ({ data, group: { id: data.to }, ...options }));
  return insertJobs(boss, transaction, queue, jobs);
}
