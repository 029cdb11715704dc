// The searches that are waiting. Their rows are the queue. They are not among pg-boss's jobs, since
// unlike those they are interrupted, overtaken by a later attempt, and dropped for their age.
//
// A search is *requested* if someone has asked for it, and it then has a turn. Otherwise it is
// *deferred*: a grade left it for when a worker is idle.
import type { Report } from '../../../grader/grading/report.ts';
import { canBePinpointed } from '../../../grader/pinpoint/pinpoint.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { isGradingDue, type Backlog } from '../../database/job-table.ts';
import { lockUser } from '../../database/locks.ts';
import { announce, announcement } from '../../database/notifications.ts';
import { sql } from '../../database/sql.ts';
import type { Store } from '../../database/store.ts';
import { LOWEST_LIVE_PRIORITY } from '../../database/turns.ts';
import { withheldIn, withholdingsFrom } from '../assignments/withholding.ts';
import type { Context } from '../core/access.ts';
import { queueOwnerOf } from '../core/intake.ts';
import { UNFINISHED } from '../core/job-status.ts';
import { Refusal } from '../core/refusal.ts';

/** Wakes the workers. */
export const REQUESTS_TOPIC = 'pinpoints';
export const PINPOINT_QUEUES = ['pinpoints', 'deferred-pinpoints'] as const;
/** A request that has waited this long is overdue, and may run beside grading. */
export const OVERDUE_MS = 10_000;
export const LEASE_MS = 15_000;
const DEFERRED_FOR_MS = 60 * 60_000;

/** A search that a worker has taken. */
export interface Search {
  resultId: string;
  submissionId: string;
  queuedAt: Date;
  isRequested: boolean;
  /** This one included. It also tells this taking of the search from a later one. */
  tries: number;
}

const IS_UNFINISHED = sql`pinpoint.status IN ('queued', 'running')`;

/** Apart from the course's own topic, so that nobody takes a pinpoint for a second result. */
export function pinpointTopic(courseId: string): string {
  return `${courseId}/pinpoints`;
}

function ago({ clock }: Store, ms: number): Date {
  return new Date(clock.now().getTime() - ms);
}

/** A student has one deferred search for each exercise at most: that of their latest attempt. */
export async function deferPinpoint(
  transaction: Prisma.TransactionClient,
  { id, resultId, gradedAt }: { id: string; resultId: string; gradedAt: Date },
  report: Report,
): Promise<void> {
  const [work] = await transaction.$queryRaw<[{ userId: string; slug: string; isLatest: boolean }]>`
    WITH attempts AS (
      SELECT other.id, other."resultId" FROM "Submission" own JOIN "Submission" other USING ("userId", slug)
      WHERE own.id = ${id}::uuid AND other."itemId" IS NOT DISTINCT FROM own."itemId"
    ), overtaken AS (
      DELETE FROM "Pinpoint" pinpoint WHERE ${IS_UNFINISHED} AND turn IS NULL
      AND "resultId" IN (SELECT "resultId" FROM attempts WHERE id < ${id}::uuid)
    )
    SELECT "userId", slug, NOT EXISTS (SELECT FROM attempts WHERE id > ${id}::uuid) AS "isLatest"
    FROM "Submission" WHERE id = ${id}::uuid`;
  if (!work.isLatest || !canBePinpointed(report)) {
    return;
  }
  const withholdings = await withholdingsFrom(transaction, work.userId, gradedAt);
  if (!withheldIn(withholdings, work.slug).includes('pinpoint')) {
    await transaction.$executeRaw`
      INSERT INTO "Pinpoint" ("resultId", "queuedAt") VALUES (${resultId}::uuid, ${gradedAt})`;
  }
}

/**
 * Does nothing if the search is over or already requested. Its turn follows the rule in
 * database/turns.ts, with the lowest that is waiting as the turn being served.
 */
export function queuePinpoint(
  context: Context,
  submission: { id: string; resultId: string; courseId: string | null },
): Promise<void> {
  const { store, actor, limits } = context;
  const { resultId } = submission;
  const { courseId } = queueOwnerOf(context, 'live', submission.courseId);
  return store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, actor.id);
    const row = await transaction.pinpoint.findUnique({ where: { resultId } });
    if (row && row.status !== 'errored' && (row.status === 'graded' || row.turn !== null)) {
      return;
    }
    const own = { askerId: actor.id, status: UNFINISHED };
    if ((await transaction.pinpoint.count({ where: own })) >= limits.queued) {
      throw new Refusal(
        'too-many',
        `You already have ${limits.queued} searches waiting. Ask again when one has finished.`,
      );
    }
    const isOwn = sql`"askerId" = ${actor.id}::uuid`;
    const inCourse = sql`"courseId" IS NOT DISTINCT FROM ${courseId}::uuid`;
    await transaction.$executeRaw`
      INSERT INTO "Pinpoint" AS pinpoint ("resultId", "queuedAt", "askerId", "courseId", turn)
      SELECT ${resultId}::uuid, ${store.clock.now()}, ${actor.id}::uuid, ${courseId}::uuid,
        coalesce(max(turn) FILTER (WHERE ${isOwn}), min(turn) - 1, 0)
        + count(DISTINCT "askerId") FILTER (WHERE ${inCourse} AND NOT ${isOwn}) + 1
      FROM "Pinpoint" pinpoint WHERE ${IS_UNFINISHED}
      ON CONFLICT ("resultId") DO UPDATE SET "queuedAt" = excluded."queuedAt",
        "askerId" = excluded."askerId", "courseId" = excluded."courseId", turn = excluded.turn,
        status = CASE pinpoint.status WHEN 'errored' THEN 'queued' ELSE pinpoint.status END,
        tries = CASE pinpoint.status WHEN 'errored' THEN 0 ELSE pinpoint.tries END
      WHERE pinpoint.status = 'errored' OR pinpoint.turn IS NULL`;
    await announce(transaction, submission.id);
    await announce(transaction, REQUESTS_TOPIC);
  });
}

/** How far down the queue a worker has room to go. */
export type Reach = 'overdue' | 'requested' | 'deferred';

/**
 * Requests go first, by turn. Of the deferred the newest goes first, as its student is the likeliest
 * to be looking. None starts while grading is waiting, but a regrade does not hold up one that is overdue.
 */
export async function takeSearch(store: Store, reach: Reach): Promise<Search | undefined> {
  const now = store.clock.now();
  const isOverdue = sql`turn IS NOT NULL AND "queuedAt" <= ${ago(store, OVERDUE_MS)}`;
  const isInReach = {
    overdue: sql`FALSE`,
    requested: sql`turn IS NOT NULL`,
    deferred: sql`(turn IS NOT NULL OR "queuedAt" > ${ago(store, DEFERRED_FOR_MS)})`,
  }[reach];
  const [search] = await store.prisma.$queryRaw<Search[]>`
    WITH next AS (
      SELECT pinpoint."resultId", "submissionId"
      FROM "Pinpoint" pinpoint JOIN "Result" result ON result.id = pinpoint."resultId"
      JOIN "Submission" submission ON submission.id = "submissionId"
      WHERE submission."resultId" = result.id
      AND (pinpoint.status = 'queued' OR (pinpoint.status = 'running' AND "busyUntil" < ${now}))
      AND ((${isInReach} AND NOT ${isGradingDue()})
        OR (${isOverdue} AND NOT ${isGradingDue(LOWEST_LIVE_PRIORITY)}))
      ORDER BY turn NULLS LAST, CASE WHEN turn IS NOT NULL THEN "queuedAt" END, "queuedAt" DESC
      LIMIT 1 FOR UPDATE OF pinpoint SKIP LOCKED
    )
    UPDATE "Pinpoint" pinpoint
    SET status = 'running', tries = tries + 1, "busyUntil" = ${ago(store, -LEASE_MS)}
    FROM next WHERE pinpoint."resultId" = next."resultId"
    RETURNING next."resultId", "submissionId", "queuedAt", turn IS NOT NULL AS "isRequested", tries`;
  if (search) {
    await announce(store.prisma, search.submissionId);
  }
  return search;
}

/** Returns false if the search is no longer wanted, or another worker has taken it over. */
export async function keepSearch(store: Store, { resultId, tries }: Search): Promise<boolean> {
  const { count } = await store.prisma.pinpoint.updateMany({
    where: { resultId, tries, status: 'running' },
    data: { busyUntil: ago(store, -LEASE_MS) },
  });
  return count > 0;
}

/** Ends a try that has no result. The report stays as it was. */
export async function releaseSearch(
  { prisma }: Store,
  { resultId, submissionId, tries }: Search,
  ending: 'gave-way' | 'retried' | 'errored',
): Promise<void> {
  await prisma.$executeRaw`
    WITH released AS (
      UPDATE "Pinpoint" SET status = ${ending === 'errored' ? 'errored' : 'queued'}::"Status",
        tries = ${ending === 'gave-way' ? tries - 1 : tries}::int
      WHERE "resultId" = ${resultId}::uuid AND tries = ${tries}::int AND status = 'running'
      RETURNING 1
    )
    SELECT ${announcement(submissionId)} FROM released`;
}

/** Those that were deferred too long ago, and those whose result a regrade has replaced. */
export async function dropStalePinpoints(store: Store): Promise<void> {
  await store.prisma.$executeRaw`
    DELETE FROM "Pinpoint" pinpoint
    USING "Result" result JOIN "Submission" submission ON submission.id = result."submissionId"
    WHERE ${IS_UNFINISHED} AND result.id = pinpoint."resultId"
    AND (submission."resultId" <> result.id
      OR (turn IS NULL AND "queuedAt" <= ${ago(store, DEFERRED_FOR_MS)}))`;
}

export function countPinpoints({ prisma }: Store): Promise<Backlog[]> {
  const [requested, deferred] = PINPOINT_QUEUES;
  return prisma.$queryRaw`
    SELECT CASE WHEN turn IS NULL THEN ${deferred} ELSE ${requested} END AS queue,
      CASE status WHEN 'running' THEN 'active' ELSE 'waiting' END AS state, count(*)::int AS jobs,
      extract(epoch FROM now() - min("queuedAt"))::float AS "oldestSeconds"
    FROM "Pinpoint" pinpoint WHERE ${IS_UNFINISHED} GROUP BY 1, 2`;
}
