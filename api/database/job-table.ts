// Every query that reaches into pg-boss's own table, for what its API has no call for. The table
// is not part of that API, so package.json pins the version. Check this file when you raise it.
import type { Prisma } from './generated/client.ts';
import { CALL_QUEUES, COMPARISON_QUEUE, GRADING_QUEUE } from './queue.ts';
import { given, sql, type Sql } from './sql.ts';

type Client = Prisma.TransactionClient;

export interface Priorities {
  lowest: number;
  highest: number;
}

const GRADING = sql`name = ${GRADING_QUEUE}`;
const WAITING = sql`${GRADING} AND state < 'active' AND NOT blocked`;
const FETCH_ORDER = sql`ORDER BY priority DESC, created_on`;

function within({ lowest, highest }: Priorities): Sql {
  return sql`priority BETWEEN ${lowest}::int AND ${highest}::int`;
}

/** A query for one grading job's `priority`. */
export function priorityOf(id: string): Sql {
  return sql`SELECT priority FROM pgboss.job WHERE ${GRADING} AND id = ${id}::uuid`;
}

/** A condition: that a job with this singleton key is waiting. */
export function hasWaiting(key: string, range: Priorities): Sql {
  return sql`EXISTS (
    SELECT FROM pgboss.job WHERE ${WAITING} AND singleton_key = ${key} AND ${within(range)}
  )`;
}

/** A condition: that a grading job is ready to start, with at least this priority if one is given. */
export function isGradingDue(lowest?: number): Sql {
  return sql`EXISTS (
    SELECT FROM pgboss.job WHERE ${WAITING} AND start_after <= now()
    ${given(lowest, sql`priority >= ${lowest}::int`)}
  )`;
}

/** A statement that lowers such jobs within the range. `by` is a query with a column `steps`. */
export function lowerWaiting(key: string, range: Priorities, by: Sql): Sql {
  return sql`
    UPDATE pgboss.job SET priority = greatest(priority - steps, ${range.lowest}::int)
    FROM (${by}) lowering WHERE ${WAITING} AND singleton_key = ${key} AND ${within(range)}`;
}

/**
 * A statement that gives the next job of a range a new priority, if a job in `ahead` is keeping it
 * waiting. It returns the `priority` that the job had.
 */
export function raiseNext(range: Priorities, ahead: Priorities, priority: number): Sql {
  const due = sql`${WAITING} AND start_after <= now()`;
  return sql`
    UPDATE pgboss.job SET priority = ${priority}::int
    FROM (
      SELECT id, priority FROM pgboss.job WHERE ${due} AND ${within(range)}
      AND EXISTS (SELECT FROM pgboss.job WHERE ${due} AND ${within(ahead)})
      ${FETCH_ORDER} LIMIT 1 FOR UPDATE SKIP LOCKED
    ) next
    WHERE ${GRADING} AND job.id = next.id RETURNING next.priority`;
}

/** Raises every unfinished grading job of a range, within it. */
export async function raiseAll(prisma: Client, range: Priorities, steps: number): Promise<void> {
  await prisma.$executeRaw`
    UPDATE pgboss.job SET priority = least(priority + ${steps}::int, ${range.highest}::int)
    WHERE ${GRADING} AND state <= 'active' AND ${within(range)}`;
}

/** Keeps the attempt under way from counting against the job's retries. */
export async function forgiveAttempt(prisma: Client, id: string): Promise<void> {
  await prisma.$executeRaw`
    UPDATE pgboss.job SET retry_limit = retry_limit + 1 WHERE ${GRADING} AND id = ${id}::uuid`;
}

/** By the id of the work, its place among the jobs that are waiting, where 1 is next. */
export async function queuePositions(prisma: Client, ids: string[]): Promise<Map<string, number>> {
  if (ids.length === 0) {
    return new Map();
  }
  // Only as far as the last of them. Another job that is resting before a retry is in nobody's way.
  const isWanted = sql`id = ANY(${ids}::uuid[])`;
  const rows = await prisma.$queryRaw<{ id: string; position: number }[]>`
    WITH wanted AS MATERIALIZED (SELECT priority FROM pgboss.job WHERE ${GRADING} AND ${isWanted})
    SELECT id, position::int FROM (
      SELECT id, row_number() OVER (${FETCH_ORDER}) AS position FROM pgboss.job
      WHERE ${WAITING} AND priority >= (SELECT min(priority) FROM wanted)
      AND (start_after <= now() OR ${isWanted})
    ) ahead
    WHERE ${isWanted}`;
  return new Map(rows.map(({ id, position }) => [id, position]));
}

export const JOB_STATES = ['waiting', 'delayed', 'active'] as const;

export interface Backlog {
  queue: string;
  state: (typeof JOB_STATES)[number];
  jobs: number;
  oldestSeconds: number;
}

/** Counts unfinished jobs. A grading job counts under the name that `bandOf` gives its priority. */
export function countUnfinished(
  prisma: Client,
  bandOf: (priority: Sql) => Sql,
): Promise<Backlog[]> {
  return prisma.$queryRaw`
    SELECT CASE WHEN ${GRADING} THEN ${bandOf(sql`priority`)} ELSE name END AS queue,
      CASE WHEN state = 'active' THEN 'active'
        WHEN start_after > now() THEN 'delayed' ELSE 'waiting' END AS state,
      count(*)::int AS jobs, extract(epoch FROM now() - min(start_after))::float AS "oldestSeconds"
    FROM pgboss.job
    WHERE name = ANY(${[GRADING_QUEUE, COMPARISON_QUEUE, ...CALL_QUEUES]}) AND state <= 'active'
    GROUP BY 1, 2`;
}
