// Sends one student's grade for one assignment to the LMS.
import { compare, isOurs } from '../classroom/lms/comparison.ts';
import {
  findWanted,
  postpone,
  recordOutcome,
  takeTurn,
  type Outcome,
  type Turn,
} from '../classroom/lms/passback-attempts.ts';
import { gradeWaitsUntil } from '../classroom/lms/withheld-grades.ts';
import type { PassbackJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import { clockLead, LmsFailure } from '../lms-client/answers.ts';
import { columnOf, keepsOverrides } from '../lms-client/columns.ts';
import { readResult } from '../lms-client/results.ts';
import { isOutdated, sendScore } from '../lms-client/scores.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';

const THROTTLE_PAUSE_SECONDS = 5;
const LONGEST_PAUSE_SECONDS = 60 * 60;
/** How far each platform's clock was last seen to be ahead of ours. */
const clockLeads = new Map<string, number>();

const LIKELY_CAUSES: Record<number, string> = {
  400: 'Usually the student is no longer enrolled.',
  403: 'Usually the student is no longer enrolled, or the tool may not send grades.',
  404: 'Usually the activity or its column has been deleted, or the course has ended.',
  422: 'Usually the assignment or course is unpublished or has ended, the student is no longer enrolled, or their attempts there are used up.',
};

async function outcomeOf(
  store: Store,
  failure: LmsFailure,
  platformId: string,
  assignmentId: string,
): Promise<Outcome> {
  const { prisma } = store;
  const { kind, message, answer, waitSeconds } = failure;
  if (answer && isOutdated(failure)) {
    clockLeads.set(platformId, Math.max(0, clockLead(answer) + 1000));
    return {
      kind: 'later',
      error: `It has a later change on record, so its clock may be ahead. ${message}`,
      waitSeconds,
    };
  }
  if (kind === 'throttled') {
    const seconds = Math.min(waitSeconds || THROTTLE_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS);
    await prisma.lmsPlatform.updateMany({
      where: { id: platformId },
      data: { pausedUntil: new Date(store.clock.now().getTime() + seconds * 1000) },
    });
  }
  if (kind !== 'refused') {
    return { kind: 'later', error: message, waitSeconds };
  }
  if (answer?.status === 404) {
    // A resend then looks for the column afresh.
    await prisma.lmsLink.updateMany({ where: { assignmentId }, data: { lineItemUrl: null } });
  }
  return {
    kind: 'refused',
    error: `${message} ${LIKELY_CAUSES[answer?.status ?? 0] ?? ''}`.trim(),
  };
}

export async function passBack(
  store: Store,
  policy: OutboundPolicy,
  job: PassbackJob,
): Promise<void> {
  const { prisma } = store;
  const { assignmentId, userId } = job;
  const link = await prisma.lmsLink.findUnique({
    where: { assignmentId },
    include: { course: { include: { platform: true } }, assignment: { include: { items: true } } },
  });
  const identity = await prisma.lmsIdentity.findUnique({ where: { userId } });
  const wanted = await findWanted(store, job);
  if (!link || !identity || !wanted) {
    return;
  }
  const waitsUntil = await gradeWaitsUntil(store, userId, link.assignment.items);
  if (waitsUntil) {
    return postpone(store, job, waitsUntil);
  }
  const { platform } = link.course;
  const pausedForMs = (platform.pausedUntil?.getTime() ?? 0) - store.clock.now().getTime();
  if (pausedForMs > 0) {
    return postpone(store, job, new Date(Date.now() + pausedForMs));
  }

  const lms = { store, policy, platform };
  let turn: Turn | undefined;
  try {
    if (!platform.enabled) {
      throw new LmsFailure('refused', "The operator has disabled this LMS's registration.");
    }
    const cell = {
      course: link.course,
      column: await columnOf(lms, link),
      subject: identity.subject,
    };
    const before = await readResult(lms, cell);
    const lmsShare = before?.share ?? null;
    if (lmsShare !== null && !isOurs(wanted, lmsShare) && !(await keepsOverrides(lms, cell))) {
      return await recordOutcome(store, job, { kind: 'changed', lmsShare });
    }
    turn = await takeTurn(store, job, new Date(Date.now() + (clockLeads.get(platform.id) ?? 0)));
    if (turn) {
      await sendScore(lms, cell, turn, before);
      // Moodle answers the same whether or not the score is the grade that it then shows.
      const { product } = link.course;
      const after = product === 'moodle' ? await readResult(lms, cell) : undefined;
      const outcome: Outcome = after ? compare(turn, after.share, product) : { kind: 'sent' };
      await recordOutcome(store, job, outcome, turn);
    }
  } catch (error) {
    if (!(error instanceof LmsFailure)) {
      throw error;
    }
    await recordOutcome(store, job, await outcomeOf(store, error, platform.id, assignmentId), turn);
  }
}
