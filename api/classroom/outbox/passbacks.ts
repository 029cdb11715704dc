// Notes what the LMS should be told, in the transaction that changes a grade.
import type { PassbackStatus, Prisma } from '../../database/generated/client.ts';
import { enqueueCalls, PASSBACK_QUEUE } from '../../database/queue.ts';
import { given, sql } from '../../database/sql.ts';
import type { Change } from '../core/change.ts';

interface Pair {
  assignmentId: string;
  userId: string;
}

const NO_GRADE_NOW =
  'The student now has no grade here, or is excused. Sending that would erase the grade in the LMS, so change it there by hand.';

async function enqueueAll(
  { boss, transaction, courseId }: Change,
  pairs: Pair[],
  at: Date,
): Promise<void> {
  if (pairs.length === 0) {
    return;
  }
  const { platformId } = await transaction.lmsCourse.findUniqueOrThrow({
    where: { courseId },
    select: { platformId: true },
  });
  const jobs = pairs.map(({ assignmentId, userId }) => ({
    assignmentId,
    userId,
    to: platformId,
    at: at.toISOString(),
  }));
  await enqueueCalls(boss, transaction, PASSBACK_QUEUE, jobs);
}

/** Ends the warnings about these grades. A new grade, or a resend, is still tried. */
export async function skipPassbacks(
  transaction: Prisma.TransactionClient,
  courseId: string,
  filter: Prisma.PassbackWhereInput,
): Promise<void> {
  await transaction.passback.updateMany({
    where: { ...filter, link: { courseId }, status: { in: ['failed', 'outdated'] } },
    data: { status: 'skipped', error: null },
  });
}

/** The LMS has no place for the grades of someone who has left, so nothing about them needs mending. */
export function skipLeavers(
  transaction: Prisma.TransactionClient,
  courseId: string,
): Promise<void> {
  const studies = { courseId, role: 'student', droppedAt: null } as const;
  return skipPassbacks(transaction, courseId, { user: { memberships: { none: studies } } });
}

/** An assignment's column holds the student's total, out of what they are not excused from. */
export async function queuePassbacks(
  change: Change,
  assignmentIds: string[],
  userId: string | undefined,
): Promise<void> {
  const { transaction, courseId } = change;
  const linked = await transaction.lmsLink.count({
    where: {
      assignmentId: { in: assignmentIds },
      course: { NOT: { gradeScopes: { isEmpty: true } } },
    },
  });
  if (linked === 0) {
    return;
  }
  const now = new Date();
  const changed = await transaction.$queryRaw<(Pair & { points: number | null })[]>`
    WITH total AS (
      SELECT link."assignmentId", member."userId", round(sum(grade.points)::numeric, 2)::float AS points,
        round(coalesce(sum(item.points) FILTER (WHERE grade.status IS DISTINCT FROM 'excused'), 0)::numeric, 2)::float AS "maxPoints",
        max(counted."receivedAt") AS "submittedAt"
      FROM "LmsLink" link
      JOIN "LmsCourse" course USING ("courseId")
      JOIN "Membership" member USING ("courseId")
      JOIN "LmsIdentity" USING ("platformId", "userId")
      JOIN "Item" item USING ("assignmentId")
      LEFT JOIN "Grade" grade ON grade."itemId" = item.id AND grade."userId" = member."userId"
      LEFT JOIN "Submission" counted ON counted.id = grade."submissionId"
      WHERE link."courseId" = ${courseId}::uuid AND link."assignmentId" = ANY(${assignmentIds}::uuid[])
      AND member.role = 'student' ${given(userId, sql`member."userId" = ${userId}::uuid`)}
      GROUP BY 1, 2
    ), wanted AS (
      SELECT total.*, (CASE
        WHEN total.points IS NOT NULL AND total."maxPoints" > 0 THEN 'pending'
        WHEN last.status IS NULL THEN NULL
        WHEN last.status = 'outdated' THEN 'outdated'
        WHEN last.status = 'changed' OR last.points IS NULL OR last."ownShares" = '{}' THEN 'skipped'
        ELSE 'outdated' END)::"PassbackStatus" AS status
      FROM total LEFT JOIN "Passback" last USING ("assignmentId", "userId")
    )
    INSERT INTO "Passback" AS known ("assignmentId", "userId", points, "maxPoints", "submittedAt", status, "nextAttemptAt", error)
    SELECT "assignmentId", "userId", CASE WHEN status = 'pending' THEN points END, "maxPoints", "submittedAt", status,
      CASE WHEN status = 'pending' THEN ${now}::timestamptz END, CASE WHEN status = 'outdated' THEN ${NO_GRADE_NOW} END
    FROM wanted WHERE status IS NOT NULL
    ON CONFLICT ("assignmentId", "userId") DO UPDATE SET
      points = excluded.points, "maxPoints" = excluded."maxPoints", "submittedAt" = excluded."submittedAt",
      status = excluded.status, "nextAttemptAt" = excluded."nextAttemptAt", error = excluded.error, attempts = 0
    WHERE (known.points, known."maxPoints") IS DISTINCT FROM (excluded.points, excluded."maxPoints")
    RETURNING "assignmentId", "userId", points`;
  const sendable = changed.filter(({ points }) => points !== null);
  if (sendable.length < changed.length) {
    await skipLeavers(transaction, courseId);
  }
  await enqueueAll(change, sendable, now);
}

/** Returns how many it queued. */
export async function sendAgain(
  change: Change,
  filter: Pick<Prisma.PassbackWhereInput, keyof Pair> & { status?: { in: PassbackStatus[] } },
): Promise<number> {
  const now = new Date();
  const pairs = await change.transaction.passback.updateManyAndReturn({
    where: { ...filter, link: { courseId: change.courseId }, points: { not: null } },
    data: { status: 'pending', nextAttemptAt: now, attempts: 0, error: null },
    select: { assignmentId: true, userId: true },
  });
  await enqueueAll(change, pairs, now);
  return pairs.length;
}
