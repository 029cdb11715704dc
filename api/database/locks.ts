// Locks that last until the transaction ends. Always take a course's before a user's.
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
