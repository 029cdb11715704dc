// The order of grading. A job is given a turn as it is queued, and the lowest turn goes first:
//
//     turn = (the turn being served, or the owner's last if that is later)
//            + (how many owners in this course have turns to come)
//
// So each course gets about one job a turn, and its students share that evenly. The turn is kept
// as pg-boss's priority, so a fetch reads one entry of an index however many jobs wait.
import type { PgBoss } from 'pg-boss';
import { NIL, v5 as hashedId } from 'uuid';
import type { Prisma, PrismaClient } from './generated/client.ts';
import {
  hasWaiting,
  lowerWaiting,
  priorityOf,
  raiseAll,
  raiseNext,
  type Priorities,
} from './job-table.ts';
import { GRADING_QUEUE, insertJobs, type GradingJob } from './queue.ts';
import { sql, type Sql } from './sql.ts';

/** Most urgent first. Each has turns of its own, and a range of priorities to keep them in. */
export const BANDS = ['live', 'traces', 'background'] as const;
export type Band = (typeof BANDS)[number];

/** Whose turn a job takes. */
export interface QueueOwner {
  band: Band;
  courseId: string | null;
  /** Of a person, or of a regrade. */
  id: string;
}

const BAND_WIDTH = 1e9;
/** The priority of turn 0. */
const TOP: Record<Band, number> = { live: BAND_WIDTH, traces: -1, background: -1 - BAND_WIDTH };
const LAST_TURN = BAND_WIDTH - 1;
const REWIND_AT_TURN = BAND_WIDTH / 2;
/** Above every band. */
const PROMOTED = BAND_WIDTH + 1;
const MOST_EXTRA_JOBS = 60;

export const LOWEST_LIVE_PRIORITY = TOP.live - LAST_TURN;
/** The name of the band that a priority lies in. */
export function bandOf(priority: Sql): Sql {
  return sql`
    CASE WHEN ${priority} > ${TOP.traces}::int THEN 'live'
      WHEN ${priority} > ${TOP.background}::int THEN 'traces' ELSE 'background' END`;
}

function prioritiesOf(band: Band): Priorities {
  return { lowest: TOP[band] - LAST_TURN, highest: TOP[band] };
}

/** The jobs exist only if the transaction commits. Each has the id of its work. */
export async function enqueueGrading(
  boss: PgBoss,
  transaction: Prisma.TransactionClient,
  { band, courseId, id }: QueueOwner,
  jobs: GradingJob[],
): Promise<void> {
  if (jobs.length === 0) {
    return;
  }
  const course = courseId ?? NIL;
  const ownerKey = hashedId(`${band} ${course} ${id}`, NIL);
  const [{ lastTurn, stride }] = await transaction.$queryRaw<
    [{ lastTurn: number; stride: number }]
  >`
    WITH clock AS (
      SELECT coalesce(max(turn), 0) AS turn FROM "BandClock" WHERE band = ${band}
    ), owners AS (
      SELECT count(*) + 1 AS stride FROM "QueueOwner"
      WHERE band = ${band} AND "courseId" = ${course}::uuid AND id <> ${ownerKey}::uuid
      AND "lastTurn" > (SELECT turn FROM clock)
    )
    INSERT INTO "QueueOwner" AS owner (id, band, "courseId", stride, "lastTurn")
    SELECT ${ownerKey}::uuid, ${band}, ${course}::uuid, stride, turn + stride * ${jobs.length}::int
    FROM clock, owners
    ON CONFLICT (id) DO UPDATE SET stride = excluded.stride,
      "lastTurn" = greatest(excluded."lastTurn", owner."lastTurn" + excluded.stride * ${jobs.length}::int)
    RETURNING "lastTurn", stride`;

  const firstTurn = lastTurn - stride * (jobs.length - 1);
  const inserts = jobs.map((data, index) => ({
    id: data.id,
    data,
    priority: TOP[band] - Math.min(firstTurn + stride * index, LAST_TURN),
    // On a standard queue this key limits nothing. It is indexed, which `chargeOwner` needs.
    singletonKey: ownerKey,
    // Whoever waits on a trace can simply ask again.
    ...(band === 'traces' && { retryLimit: 1 }),
  }));
  await insertJobs(boss, transaction, GRADING_QUEUE, inserts);
}

function advanceClock(band: Sql, turn: Sql, from: Sql): Sql {
  return sql`
    INSERT INTO "BandClock" AS clock (band, turn) SELECT ${band}, greatest(${turn}, 0) FROM ${from}
    ON CONFLICT (band) DO UPDATE SET turn = excluded.turn WHERE clock.turn < excluded.turn`;
}

/** Moves its band's clock up to the turn of a job that has been served. */
export async function passTurn(prisma: PrismaClient, jobId: string): Promise<void> {
  const top = sql`
    CASE band WHEN 'live' THEN ${TOP.live}::int
      WHEN 'traces' THEN ${TOP.traces}::int ELSE ${TOP.background}::int END`;
  await prisma.$executeRaw`
    WITH job AS (SELECT ${bandOf(sql`priority`)} AS band, priority FROM (${priorityOf(jobId)}) served)
    ${advanceClock(sql`band`, sql`${top} - priority`, sql`job`)}`;
}

/**
 * Counts a job as one more for each whole second that it held a jail, by putting back the jobs
 * that its owner has waiting. Someone with none pays nothing, so the mended version of an endless
 * loop waits no longer than any other work.
 */
export async function chargeOwner(
  prisma: PrismaClient,
  ownerKey: string,
  seconds: number,
): Promise<void> {
  const extraJobs = Math.min(Math.floor(seconds), MOST_EXTRA_JOBS);
  if (extraJobs === 0) {
    return;
  }
  const live = prioritiesOf('live');
  await prisma.$executeRaw`
    WITH charged AS (
      UPDATE "QueueOwner" SET "lastTurn" = "lastTurn" + stride * ${extraJobs}::int
      WHERE id = ${ownerKey}::uuid AND band = 'live' AND ${hasWaiting(ownerKey, live)}
      RETURNING stride * ${extraJobs}::int AS steps
    )
    ${lowerWaiting(ownerKey, live, sql`SELECT steps FROM charged`)}`;
}

/** Moves the next job of each lower band to the very front, if more urgent work is keeping it waiting. */
export async function promoteOvertaken(prisma: PrismaClient): Promise<void> {
  for (const band of BANDS.slice(1)) {
    const ahead = { lowest: TOP[band] + 1, highest: TOP.live };
    await prisma.$executeRaw`
      WITH next AS (${raiseNext(prioritiesOf(band), ahead, PROMOTED)})
      ${advanceClock(sql`${band}`, sql`${TOP[band]}::int - priority`, sql`next`)}`;
  }
}

/** Forgets owners whose turns have passed, and winds back a clock long before its band runs out of turns. */
export async function tidyTurns({ prisma }: { prisma: PrismaClient }): Promise<void> {
  await prisma.$executeRaw`
    DELETE FROM "QueueOwner" WHERE id IN (
      SELECT id FROM "QueueOwner" owner JOIN "BandClock" clock USING (band)
      WHERE "lastTurn" <= turn FOR UPDATE OF owner SKIP LOCKED
    )`;
  const isFarOn = { turn: { gte: REWIND_AT_TURN } };
  if ((await prisma.bandClock.count({ where: isFarOn })) === 0) {
    return;
  }
  await prisma.$transaction(async (transaction) => {
    await transaction.$executeRaw`LOCK TABLE "QueueOwner", "BandClock" IN EXCLUSIVE MODE`;
    for (const band of BANDS) {
      const clock = await transaction.bandClock.findFirst({ where: { band, ...isFarOn } });
      if (clock) {
        await raiseAll(transaction, prioritiesOf(band), clock.turn);
        const data = { lastTurn: { decrement: clock.turn } };
        await transaction.queueOwner.updateMany({ where: { band }, data });
        await transaction.bandClock.update({ where: { band }, data: { turn: 0 } });
      }
    }
  });
}
