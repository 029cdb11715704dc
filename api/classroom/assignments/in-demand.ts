// Which versions of exercises students are likely to submit to next.
import type { Store } from '../../database/store.ts';

/** Tells the workers that an assignment's exercises have changed. */
export const ASSIGNED_TOPIC = 'assigned';

/**
 * Those of assignments that have not closed. Many never do, so first come the ones that open, or are
 * due, nearest to now.
 */
export async function versionsInDemand({ prisma }: Store, most: number): Promise<string[]> {
  const rows = await prisma.$queryRaw<{ versionId: string }[]>`
    SELECT "versionId" FROM "Item" JOIN "Assignment" assignment ON assignment.id = "assignmentId"
    WHERE "closesAt" IS NULL OR "closesAt" > now()
    GROUP BY 1
    ORDER BY min(least(
      abs(extract(epoch FROM coalesce("opensAt", "createdAt") - now())),
      abs(extract(epoch FROM "dueAt" - now()))
    )), min(position)
    LIMIT ${most}`;
  return rows.map(({ versionId }) => versionId);
}
