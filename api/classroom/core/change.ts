// The transaction in which anything about a course changes.
import type { PgBoss } from 'pg-boss';
import type { Prisma } from '../../database/generated/client.ts';
import { lockCourse, lockUser } from '../../database/locks.ts';
import { announce } from '../../database/notifications.ts';
import type { Store } from '../../database/store.ts';
import type { Actor } from './access.ts';

/** One transaction's change to a course. */
export interface Change {
  transaction: Prisma.TransactionClient;
  boss: PgBoss;
  courseId: string;
  /** None when a worker makes it. */
  actor: Actor | undefined;
}

/** A change of policy works out every grade that it touches, which in a large class takes a while. */
const LONGEST_CHANGE_MS = 5 * 60_000;

export function changesTopic(courseId: string): string {
  return `changes:${courseId}`;
}

export function courseworkTopic(courseId: string): string {
  return `coursework:${courseId}`;
}

/** Has the open pages of this student, or with none of every student, look at their coursework again. */
export function announceToStudents(
  { transaction, courseId }: Change,
  userId: string | undefined,
): Promise<void> {
  return announce(transaction, courseworkTopic(courseId), userId);
}

/** For a change to an exercise, which is made outside any course and shows in all that assign it. */
export async function announceToCoursesWith(
  transaction: Prisma.TransactionClient,
  slug: string,
): Promise<void> {
  const courses = await transaction.course.findMany({
    where: { assignments: { some: { items: { some: { slug } } } } },
    select: { id: true },
  });
  for (const { id } of courses) {
    await announce(transaction, changesTopic(id));
  }
}

/**
 * Locks the course, or with `userId` only that person's part in it. Whoever follows the course's
 * changes is told, unless a worker is storing one student's result: those have their own streams.
 */
export function changeCourse<Value>(
  { store, actor }: { store: Store; actor?: Actor },
  { courseId, userId }: { courseId: string; userId?: string },
  work: (change: Change) => Promise<Value>,
): Promise<Value> {
  return store.prisma.$transaction(
    async (transaction) => {
      await (userId === undefined
        ? lockCourse(transaction, courseId)
        : lockUser(transaction, userId, courseId));
      if (actor || userId === undefined) {
        await announce(transaction, changesTopic(courseId));
      }
      return work({ transaction, boss: store.boss, courseId, actor });
    },
    { timeout: LONGEST_CHANGE_MS },
  );
}
