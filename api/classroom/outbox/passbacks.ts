// Notes what the LMS should be told, in the transaction that changes a grade.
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
      SELECT *, points IS NOT NULL AND "maxPoints" > 0 AS "canSend" FROM total
    )
    INSERT INTO "Passback" AS known ("assignmentId", "userId", points, "maxPoints", "submittedAt", status, "nextAttemptAt", error)
    SELECT "assignmentId", "userId", CASE WHEN "canSend" THEN points END, "maxPoints", "submittedAt",
      (CASE WHEN "canSend" THEN 'pending' ELSE 'failed' END)::"PassbackStatus",
      CASE WHEN "canSend" THEN ${now}::timestamptz END, CASE WHEN NOT "canSend" THEN ${NO_GRADE_NOW} END
    FROM wanted
    WHERE "canSend" OR ("assignmentId", "userId") IN (SELECT "assignmentId", "userId" FROM "Passback" WHERE "assignmentId" = ANY(${assignmentIds}::uuid[]))
    ON CONFLICT ("assignmentId", "userId") DO UPDATE SET
      points = excluded.points, "maxPoints" = excluded."maxPoints", "submittedAt" = excluded."submittedAt",
      status = excluded.status, "nextAttemptAt" = excluded."nextAttemptAt", error = excluded.error, attempts = 0
    WHERE (known.points, known."maxPoints") IS DISTINCT FROM (excluded.points, excluded."maxPoints")
    RETURNING "assignmentId", "userId", points`;
  await enqueueAll(
    change,
    changed.filter(({ points }) => points !== null),
    now,
  );
}

/** Returns how many it queued. */
export async function sendAgain(
  change: Change,
  filter: Partial<Pair> & { status?: { in: ('pending' | 'failed')[] } },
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
