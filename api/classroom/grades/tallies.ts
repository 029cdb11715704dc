// The weekly tallies of misconceptions. They are derived from each submission's `misconception`.
import type { Prisma } from '../../database/generated/client.ts';
import { given, join, sql, type Sql } from '../../database/sql.ts';
import type { Change } from '../core/change.ts';

const RUNNING_TOTALS = join(
  [1, 2, 3, 4, 5, 6, 7].map(
    (day) => sql`count(*) FILTER (WHERE date_part('isodow', local) <= ${day}::int)`,
  ),
);

/** A condition on submissions, grades or tallies: those of one item, for one user or for all. */
export function inItem(itemId: string, userId: string | undefined): Sql {
  return sql`"itemId" = ${itemId}::uuid ${given(userId, sql`"userId" = ${userId}::uuid`)}`;
}

export function clearingTallies(scope: Sql): Sql {
  return sql`DELETE FROM "MisconceptionTally" WHERE ${scope}`;
}

export function tallying(courseId: string, scope: Sql): Sql {
  const zone = sql`(SELECT "timeZone" FROM "Course" WHERE id = ${courseId}::uuid)`;
  return sql`
    INSERT INTO "MisconceptionTally" ("itemId", "userId", misconception, week, submissions, running)
    SELECT "itemId", "userId", misconception, date_trunc('week', local)::date, count(*), ARRAY[${RUNNING_TOTALS}]
    FROM (
      SELECT "itemId", "userId", misconception, "receivedAt" AT TIME ZONE ${zone} AS local
      FROM "Submission" WHERE ${scope} AND misconception IS NOT NULL
    ) seen
    GROUP BY 1, 2, 3, 4`;
}

/** For a change that moves no grade. Working out grades does this too. */
export async function recountTallies({ transaction, courseId }: Change, scope: Sql): Promise<void> {
  await transaction.$executeRaw(clearingTallies(scope));
  await transaction.$executeRaw(tallying(courseId, scope));
}

/** Gives a submission its pinpoint's misconception. The caller then counts the tallies again. */
export async function adoptPinpoint(
  transaction: Prisma.TransactionClient,
  submissionId: string,
): Promise<void> {
  await transaction.$executeRaw`
    UPDATE "Submission" submission SET misconception = found.misconception FROM "Pinpoint" found
    WHERE submission.id = ${submissionId}::uuid AND found."resultId" = submission."resultId"
    AND found.diagnoses IS NOT NULL`;
}
