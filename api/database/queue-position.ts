import { GRADING_QUEUE } from './queue.ts';
import { sql } from './sql.ts';
import type { Store } from './store.ts';

/**
 * By the id of the work, its place among the jobs that are waiting, where 1 is next.
 * pg-boss has no call for this, so it reads the job table, in the order that pg-boss fetches.
 */
export async function queuePositions(
  { prisma }: Store,
  ids: string[],
): Promise<Map<string, number>> {
  if (ids.length === 0) {
    return new Map();
  }
  // Only as far as the last of them. Another job that is resting before a retry is in nobody's way.
  const waiting = sql`name = ${GRADING_QUEUE} AND state < 'active' AND NOT blocked`;
  const isWanted = sql`id = ANY(${ids}::uuid[])`;
  const rows = await prisma.$queryRaw<{ id: string; position: number }[]>`
    WITH wanted AS MATERIALIZED (
      SELECT priority FROM pgboss.job WHERE name = ${GRADING_QUEUE} AND ${isWanted}
    )
    SELECT id, position::int FROM (
      SELECT id, row_number() OVER (ORDER BY priority DESC, created_on) AS position
      FROM pgboss.job
      WHERE ${waiting} AND priority >= (SELECT min(priority) FROM wanted)
      AND (start_after <= now() OR ${isWanted})
    ) ahead
    WHERE ${isWanted}`;
  return new Map(rows.map(({ id, position }) => [id, position]));
}
