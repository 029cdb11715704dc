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
import { GRADING_QUEUE, insertJobs, type GradingJob } from './queue.ts';
import { sql, type Sql } from './sql.ts';

/** Most urgent first. Each has turns of its own, and a range of priorities to keep them in. */
export const BANDS = ['live', 'traces', 'background'] as const;
export type Band = (typeof BANDS)[number];

/** Whose turn a job takes. The owner is a person, or a regrade. */
export interface Line {
  band: Band;
  courseId: string | null;
  ownerId: string;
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
/** A job's band, from the columns of pg-boss's table. */
export const BAND_OF_JOB = sql`
  CASE WHEN priority > ${TOP.traces}::int THEN 'live'
    WHEN priority > ${TOP.background}::int THEN 'traces' ELSE 'background' END`;

const WAITING = sql`name = ${GRADING_QUEUE} AND state < 'active' AND NOT blocked`;

function inBand(band: Band): Sql {
  return sql`priority BETWEEN ${TOP[band] - LAST_TURN}::int AND ${TOP[band]}::int`;
}

/** The jobs exist only if the transaction commits. Each has the id of its work. */
export async function enqueueGrading(
  boss: PgBoss,
  transaction: Prisma.TransactionClient,
  { band, courseId, ownerId }: Line,
  jobs: GradingJob[],
): Promise<void> {
  if (jobs.length === 0) {
    return;
  }
  const course = courseId ?? NIL;
  const lineId = hashedId(`${band} ${course} ${ownerId}`, NIL);
  const [{ lastTurn, stride }] = await transaction.$queryRaw<
    [{ lastTurn: number; stride: number }]
  >`
    WITH clock AS (
      SELECT coalesce(max(turn), 0) AS turn FROM "BandClock" WHERE band = ${band}
    ), owners AS (
      SELECT count(*) + 1 AS stride FROM "Line"
      WHERE band = ${band} AND "courseId" = ${course}::uuid AND id <> ${lineId}::uuid
      AND "lastTurn" > (SELECT turn FROM clock)
    )
    INSERT INTO "Line" AS line (id, band, "courseId", stride, "lastTurn")
    SELECT ${lineId}::uuid, ${band}, ${course}::uuid, stride, turn + stride * ${jobs.length}::int
    FROM clock, owners
    ON CONFLICT (id) DO UPDATE SET stride = excluded.stride,
      "lastTurn" = greatest(excluded."lastTurn", line."lastTurn" + excluded.stride * ${jobs.length}::int)
    RETURNING "lastTurn", stride`;

  const firstTurn = lastTurn - stride * (jobs.length - 1);
  const inserts = jobs.map((data, index) => ({
    id: data.id,
    data,
    priority: TOP[band] - Math.min(firstTurn + stride * index, LAST_TURN),
    // On a standard queue this key limits nothing. It is indexed, which `chargeLine` needs.
    singletonKey: lineId,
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
    WITH job AS (
      SELECT ${BAND_OF_JOB} AS band, priority FROM pgboss.job
      WHERE name = ${GRADING_QUEUE} AND id = ${jobId}::uuid
    )
    ${advanceClock(sql`band`, sql`${top} - priority`, sql`job`)}`;
}

/**
 * Counts a job as one more for each whole second that it held a jail, by putting back the jobs
 * that its owner has waiting. Someone with none pays nothing, so the mended version of an endless
 * loop waits no longer than any other work.
 */
export async function chargeLine(
  prisma: PrismaClient,
  lineId: string,
  seconds: number,
): Promise<void> {
  const extraJobs = Math.min(Math.floor(seconds), MOST_EXTRA_JOBS);
  if (extraJobs === 0) {
    return;
  }
  const waiting = sql`${WAITING} AND singleton_key = ${lineId} AND ${inBand('live')}`;
  await prisma.$executeRaw`
    WITH charged AS (
      UPDATE "Line" SET "lastTurn" = "lastTurn" + stride * ${extraJobs}::int
      WHERE id = ${lineId}::uuid AND band = 'live' AND EXISTS (SELECT FROM pgboss.job WHERE ${waiting})
      RETURNING stride
    )
    UPDATE pgboss.job
    SET priority = greatest(priority - stride * ${extraJobs}::int, ${LOWEST_LIVE_PRIORITY}::int)
    FROM charged WHERE ${waiting}`;
}

/** Moves the next job of each lower band to the very front, if more urgent work is keeping it waiting. */
export async function promoteOvertaken(prisma: PrismaClient): Promise<void> {
  for (const band of BANDS.slice(1)) {
    const due = sql`${WAITING} AND start_after <= now()`;
    await prisma.$executeRaw`
      WITH next AS (
        SELECT id, priority FROM pgboss.job WHERE ${due} AND ${inBand(band)}
        AND EXISTS (
          SELECT FROM pgboss.job WHERE ${due}
          AND priority BETWEEN ${TOP[band] + 1}::int AND ${TOP.live}::int
        )
        ORDER BY priority DESC, created_on LIMIT 1 FOR UPDATE SKIP LOCKED
      ), promoted AS (
        UPDATE pgboss.job SET priority = ${PROMOTED}::int
        WHERE name = ${GRADING_QUEUE} AND id = (SELECT id FROM next)
      )
      ${advanceClock(sql`${band}`, sql`${TOP[band]}::int - priority`, sql`next`)}`;
  }
}

/** Forgets lines that are over, and winds back a clock long before its band runs out of turns. */
export async function tidyTurns({ prisma }: { prisma: PrismaClient }): Promise<void> {
  await prisma.$executeRaw`
    DELETE FROM "Line" WHERE id IN (
      SELECT id FROM "Line" line JOIN "BandClock" clock USING (band)
      WHERE "lastTurn" <= turn FOR UPDATE OF line SKIP LOCKED
    )`;
  const isFarOn = { turn: { gte: REWIND_AT_TURN } };
  if ((await prisma.bandClock.count({ where: isFarOn })) === 0) {
    return;
  }
  await prisma.$transaction(async (transaction) => {
    await transaction.$executeRaw`LOCK TABLE "Line", "BandClock" IN EXCLUSIVE MODE`;
    for (const band of BANDS) {
      const clock = await transaction.bandClock.findFirst({ where: { band, ...isFarOn } });
      if (clock) {
        await transaction.$executeRaw`
          UPDATE pgboss.job SET priority = least(priority + ${clock.turn}::int, ${TOP[band]}::int)
          WHERE name = ${GRADING_QUEUE} AND state <= 'active' AND ${inBand(band)}`;
        const data = { lastTurn: { decrement: clock.turn } };
        await transaction.line.updateMany({ where: { band }, data });
        await transaction.bandClock.update({ where: { band }, data: { turn: 0 } });
      }
    }
  });
}
