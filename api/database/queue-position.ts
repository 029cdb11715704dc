import { GRADING_QUEUE } from './queue.ts';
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
  const rows = await prisma.$queryRaw<{ id: string; position: number }[]>`
    SELECT id, position::int FROM (
      SELECT data->>'id' AS id, row_number() OVER (ORDER BY priority DESC, created_on, id) AS position
      FROM pgboss.job WHERE name = ${GRADING_QUEUE} AND state < 'active'
    ) waiting
    WHERE id = ANY(${ids})`;
  return new Map(rows.map(({ id, position }) => [id, position]));
}
