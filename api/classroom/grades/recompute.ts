// The only writer of grades. Whatever changes an attempt, a mark, a policy or an adjustment calls it
// in the same transaction, so a stored grade is never stale and no change escapes the audit log.
import type { Prisma } from '../../database/generated/client.ts';
import { given, rowsOf, sql } from '../../database/sql.ts';
import { audit } from '../core/audit.ts';
import type { Change } from '../core/change.ts';
import { queuePassbacks } from '../outbox/passbacks.ts';
import { emit } from '../outbox/webhook-events.ts';
import { gradeOf, type Policy } from './policy.ts';
import { loadStandings, type ItemInAssignment, type StoredStanding } from './standings.ts';
import { clearingTallies, inItem, tallying } from './tallies.ts';

type GradeRow = Prisma.GradeGetPayload<object>;
type Outcome = Pick<GradeRow, 'status' | 'points'>;

const UNGRADED: Outcome = { status: 'ungraded', points: null };

function rowOf(itemId: string, standing: StoredStanding): GradeRow {
  const graded = standing.attempts.filter(({ score }) => score !== null);
  const firstPass = graded.findIndex(({ verdict }) => verdict === 'passed');
  return {
    itemId,
    userId: standing.userId,
    ...gradeOf(standing),
    attempts: graded.length,
    bestScore: graded.reduce((best, { score }) => Math.max(best, score ?? 0), 0),
    attemptsToPass: firstPass === -1 ? null : firstPass + 1,
    failedCases: [...new Set(graded.flatMap(({ failedCases }) => failedCases))],
    lastSubmissionId: graded.at(-1)?.id ?? null,
    lastAttemptAt: graded.at(-1)?.receivedAt ?? null,
  };
}

async function recomputeItem(
  change: Change,
  item: ItemInAssignment,
  onlyUserId: string | undefined,
  reason: string,
): Promise<void> {
  const { transaction } = change;
  const standings = await loadStandings(transaction, item, onlyUserId);
  const rows = standings.map((standing) => rowOf(item.id, standing));
  const scope = inItem(item.id, onlyUserId);
  const stored = await transaction.$queryRaw<(Outcome & { userId: string })[]>`
    WITH tallies AS (${clearingTallies(scope)})
    DELETE FROM "Grade" WHERE ${scope} RETURNING "userId", status, points`;
  await transaction.$executeRaw`
    WITH grades AS (INSERT INTO "Grade" SELECT * FROM ${rowsOf('Grade', rows)})
    ${tallying(change.courseId, scope)}`;

  const byUser = (grades: (Outcome & { userId: string })[]): Map<string, Outcome> =>
    new Map(grades.map(({ userId, status, points }) => [userId, { status, points }]));
  const [was, is] = [byUser(stored), byUser(rows)];
  const cell = { assignmentId: item.assignmentId, exercise: item.slug };
  const changed = [...new Set([...was.keys(), ...is.keys()])]
    .map((userId) => ({
      userId,
      ...cell,
      before: was.get(userId) ?? UNGRADED,
      after: is.get(userId) ?? UNGRADED,
    }))
    .filter(
      ({ before, after }) => before.status !== after.status || before.points !== after.points,
    );

  await audit(
    change,
    changed.map((entry) => ({ ...entry, action: 'grade-changed', reason })),
  );
  await emit(
    change,
    'grade.changed',
    changed.map(({ userId, before, after }) => ({
      userId,
      ...cell,
      ...after,
      maxPoints: item.points,
      previous: before,
    })),
  );
}

/** The caller holds the course's lock, or with `userId` that user's lock in the course. */
export async function recomputeGrades(
  change: Change,
  { userId, ...items }: { userId?: string; itemId?: string; assignmentId?: string },
  reason: string,
): Promise<void> {
  const { itemId, assignmentId: onlyAssignmentId } = items;
  const rows = await change.transaction.$queryRaw<
    (Omit<ItemInAssignment, 'assignment'> & Policy)[]
  >`
    SELECT item.id, "assignmentId", slug, points, "markedPoints", "rubricStart", "marksReleasedAt",
      "dueAt", "closesAt", "attemptLimit", "timeLimitMinutes", "latePercentPerDay", counting
    FROM "Item" item JOIN "Assignment" assignment ON assignment.id = "assignmentId"
    WHERE "courseId" = ${change.courseId}::uuid ${given(itemId, sql`item.id = ${itemId}::uuid`)}
    ${given(onlyAssignmentId, sql`assignment.id = ${onlyAssignmentId}::uuid`)}`;
  const found = rows.map((row) => ({ ...row, assignment: row }));
  for (const item of found) {
    await recomputeItem(change, item, userId, reason);
  }
  await queuePassbacks(change, [...new Set(found.map(({ assignmentId }) => assignmentId))], userId);
}
