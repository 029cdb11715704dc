// Advisory locks. A transaction's last until it ends. Always take a course's before a user's.
import { Connection } from './connection.ts';
import type { Prisma } from './generated/client.ts';

/** For a change that can touch any grade or member in the course. */
export async function lockCourse(
  transaction: Prisma.TransactionClient,
  courseId: string,
): Promise<void> {
  await lockName(transaction, courseId);
}

/** One user's changes take turns. With a course, its policy holds still meanwhile. */
export async function lockUser(
  transaction: Prisma.TransactionClient,
  userId: string,
  courseId: string | null = null,
): Promise<void> {
  if (courseId === null) {
    return lockName(transaction, userId);
  }
  await transaction.$executeRaw`
    SELECT pg_advisory_xact_lock(hashtextextended(${userId}, 0))
    FROM pg_advisory_xact_lock_shared(hashtextextended(${courseId}, 0))`;
}

/** Advisory locks and not row locks, since Postgres grants these in the order of asking. */
export async function lockName(transaction: Prisma.TransactionClient, name: string): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/** For work of many transactions. The lock has a connection of its own, and ends with it. */
export async function whileLocked<Result>(
  url: string,
  name: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const client = new Connection({ connectionString: url });
  await client.connect();
  try {
    await client.query('SELECT pg_advisory_lock(hashtextextended($1, 0))', [name]);
    return await work();
  } finally {
    await client.end();
  }
}
