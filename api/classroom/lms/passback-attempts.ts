// One worker's turn at sending one grade. A grade and its timestamp are taken together, so however
// sends are delayed or repeated, a later grade always has the later timestamp.
import type { Passback } from '../../database/generated/client.ts';
import { enqueueCalls, PASSBACK_QUEUE, type PassbackJob } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import { skipLeavers } from '../outbox/passbacks.ts';
import { columnsFor, shareOf, type Finding } from './comparison.ts';

/** Longer than one send can take, with its token and its retries. */
const LEASE_MS = 90_000;
const BUSY_WAIT_MS = 1500;
const MINUTE = 60;
/** Seconds before each retry. The last is repeated. */
const BACK_OFF = [2, 10, MINUTE, 5 * MINUTE, 15 * MINUTE, 30 * MINUTE];
/** Two weeks of them. */
const MOST_ATTEMPTS = 14 * 48;

export type Turn = Passback & { points: number; stampedAt: Date };

export type Outcome = Finding | { kind: 'later'; error: string; waitSeconds: number };

function current({ assignmentId, userId, at }: PassbackJob): {
  assignmentId: string;
  userId: string;
  nextAttemptAt: Date;
} {
  return { assignmentId, userId, nextAttemptAt: new Date(at) };
}

/** Null if the job has been overtaken. */
export function findWanted({ prisma }: Store, job: PassbackJob): Promise<Passback | null> {
  return prisma.passback.findFirst({ where: current(job) });
}

/** The same job, later. It does not count as an attempt. */
export function postpone({ boss, prisma }: Store, job: PassbackJob, until: Date): Promise<void> {
  return enqueueCalls(boss, prisma, PASSBACK_QUEUE, [job], { startAfter: until });
}

/** Undefined if the job has been overtaken, or is put off because another worker is sending. */
export async function takeTurn(
  store: Store,
  job: PassbackJob,
  now: Date,
): Promise<Turn | undefined> {
  const { assignmentId, userId, nextAttemptAt } = current(job);
  // Moodle compares whole seconds and refuses a tie.
  const [turn] = await store.prisma.$queryRaw<Turn[]>`
    UPDATE "Passback" SET "busyUntil" = now() + ${LEASE_MS}::int * interval '1 ms',
      "stampedAt" = greatest(${now}::timestamptz, "stampedAt" + interval '1 second'),
      "ownShares" = array_remove("ownShares", points / "maxPoints") || points / "maxPoints"
    WHERE "assignmentId" = ${assignmentId}::uuid AND "userId" = ${userId}::uuid
    AND "nextAttemptAt" = ${nextAttemptAt} AND coalesce("busyUntil" < now(), TRUE)
    RETURNING *`;
  if (!turn && (await findWanted(store, job))) {
    await postpone(store, job, new Date(Date.now() + BUSY_WAIT_MS));
  }
  return turn;
}

/** Null when it is time to give up. */
export function secondsUntilRetry(
  attempts: number,
  askedSeconds: number,
  chance: number,
): number | null {
  const seconds = BACK_OFF[Math.min(attempts, BACK_OFF.length) - 1] ?? 0;
  return attempts >= MOST_ATTEMPTS
    ? null
    : Math.max(seconds, Math.min(askedSeconds, 60 * MINUTE)) * (1 + chance / 5);
}

/** If the grade has changed meanwhile, the row belongs to the newer job, and only the lease is given up. */
export async function recordOutcome(
  { prisma, boss }: Store,
  job: PassbackJob,
  outcome: Outcome,
  turn?: Turn,
): Promise<void> {
  const { assignmentId, userId } = job;
  await prisma.$transaction(async (transaction) => {
    if (turn) {
      const sent = {
        sentAt: new Date(),
        sentPoints: turn.points,
        sentSubmittedAt: turn.submittedAt,
        ownShares: shareOf(turn),
      };
      const hasArrived = outcome.kind === 'sent' || outcome.kind === 'changed';
      await transaction.passback.updateMany({
        where: { assignmentId, userId },
        data: { busyUntil: null, ...(hasArrived && sent) },
      });
    }
    const row = await transaction.passback.findFirst({
      where: current(job),
      include: { link: true },
    });
    if (!row) {
      return;
    }
    const attempts = row.attempts + 1;
    const seconds =
      outcome.kind === 'later'
        ? secondsUntilRetry(attempts, outcome.waitSeconds, Math.random())
        : null;
    const nextAttemptAt = seconds === null ? null : new Date(Date.now() + seconds * 1000);
    const state =
      outcome.kind === 'later'
        ? ({ status: nextAttemptAt ? 'pending' : 'failed', error: outcome.error } as const)
        : columnsFor(outcome);
    await transaction.passback.updateMany({
      where: current(job),
      data: { ...state, attempts, nextAttemptAt },
    });
    if (state.status === 'failed') {
      await skipLeavers(transaction, row.link.courseId);
    }
    if (nextAttemptAt) {
      await enqueueCalls(
        boss,
        transaction,
        PASSBACK_QUEUE,
        [{ ...job, at: nextAttemptAt.toISOString() }],
        { startAfter: nextAttemptAt },
      );
    }
  });
}
