// A grade, from attempts, a mark and policy. It is pure: no clock, and no database.
import { pointsOfMark, roundPoints, type Rubric } from '../../../common/points.ts';
import { isClosed, termsOf, type Extension, type Terms } from '../core/terms.ts';

export interface Policy extends Terms {
  latePercentPerDay: number;
  counting: 'best' | 'latest';
}

export interface Attempt {
  id: string;
  receivedAt: Date;
  /** From 0 to 1. Null while it has no result. */
  score: number | null;
  /** It uses up no attempt, because grading it once went wrong. */
  isFree: boolean;
}

export interface Mark {
  submissionId: string;
  rubricItemIds: string[];
  adjustment: number;
  note: string | null;
}

export interface Marking extends Rubric {
  marksReleasedAt: Date | null;
  mark?: Mark | undefined;
}

export interface Standing {
  /** Tested and marked together. */
  maxPoints: number;
  marking?: Marking | undefined;
  policy: Policy;
  attempts: Attempt[];
  extension?: Extension | undefined;
  /** Under a time limit. */
  beganAt?: Date | undefined;
  override?: { share: number; reason: string } | undefined;
  excusal?: { reason: string } | undefined;
}

export const GRADE_STATUSES = ['ungraded', 'graded', 'overridden', 'excused'] as const;

export interface Grade {
  status: (typeof GRADE_STATUSES)[number];
  points: number | null;
  /** What the attempts and the mark earn, whether or not staff have set it aside. */
  earnedPoints: number | null;
  /** The mark's part of that. Null until there is one that is released. */
  markedPoints: number | null;
  submissionId: string | null;
  daysLate: number;
  reason: string | null;
}

export const REASONS_LEFT_OUT = ['after-close', 'over-limit'] as const;

interface JudgedAttempt {
  id: string;
  /** How many it is late by. */
  days: number;
  /** Its score, less the late penalty. Null without a result, and when it is left out. */
  share: number | null;
  leftOut: (typeof REASONS_LEFT_OUT)[number] | null;
}

const DAY_MS = 24 * 60 * 60 * 1000;

/** Every 24 hours that have begun count whole. The due time itself is on time. */
function daysLate({ dueAt }: Pick<Terms, 'dueAt'>, receivedAt: Date): number {
  return dueAt && receivedAt > dueAt
    ? Math.ceil((receivedAt.getTime() - dueAt.getTime()) / DAY_MS)
    : 0;
}

/** The last moment at which work is no later than it is now. */
export function nextLateDayAt(dueAt: Date, now: Date): Date {
  return new Date(dueAt.getTime() + daysLate({ dueAt }, now) * DAY_MS);
}

export function inOrderOfReceipt<One extends Attempt>(attempts: One[]): One[] {
  return attempts.toSorted(
    (left, right) =>
      left.receivedAt.getTime() - right.receivedAt.getTime() || (left.id < right.id ? -1 : 1),
  );
}

/** The share of its points that work keeps when it is this late. */
export function keptAfter(days: number, { latePercentPerDay }: Policy): number {
  return Math.max(0, 1 - (days * latePercentPerDay) / 100);
}

/** What the tests can earn. */
export function testedWorth({ maxPoints, marking }: Standing): number {
  return roundPoints(maxPoints - (marking?.markedPoints ?? 0));
}

/** What the policy makes of each attempt, in the order of receipt. */
export function judgeAttempts({ policy, attempts, extension, beganAt }: Standing): JudgedAttempt[] {
  const terms = termsOf(policy, extension, beganAt);
  const judged: JudgedAttempt[] = [];
  let used = 0;
  for (const { id, receivedAt, score, isFree } of inOrderOfReceipt(attempts)) {
    const days = daysLate(terms, receivedAt);
    if (isClosed(terms, receivedAt)) {
      judged.push({ id, days, share: null, leftOut: 'after-close' });
    } else if (used === terms.attemptLimit) {
      judged.push({ id, days, share: null, leftOut: 'over-limit' });
    } else {
      used += isFree ? 0 : 1;
      const kept = keptAfter(days, policy);
      judged.push({ id, days, share: score === null ? null : score * kept, leftOut: null });
    }
  }
  return judged;
}

/**
 * A mark fares as the attempt that was marked does, whichever attempt counts and whatever it scores.
 * `earned` is null if that attempt is left out.
 */
export function judgeMark(standing: Standing): { points: number; earned: number | null } | null {
  const { marking, policy } = standing;
  if (!marking?.mark) {
    return null;
  }
  const { mark } = marking;
  const points = pointsOfMark(marking, mark);
  const marked = judgeAttempts(standing).find(({ id }) => id === mark.submissionId);
  const earned =
    marked && !marked.leftOut ? roundPoints(points * keptAfter(marked.days, policy)) : null;
  return { points, earned };
}

function earnedBy(standing: Standing): Omit<Grade, 'status' | 'points' | 'reason'> {
  const { policy, marking } = standing;
  let counted: { share: number; id: string; days: number } | undefined;
  for (const { id, days, share } of judgeAttempts(standing)) {
    if (share === null) {
      continue;
    }
    // Even when the latest counts, a late attempt never lowers an earlier grade.
    if (!counted || share > counted.share || (policy.counting === 'latest' && days === 0)) {
      counted = { share, id, days };
    }
  }
  if (!counted) {
    return { earnedPoints: null, markedPoints: null, submissionId: null, daysLate: 0 };
  }
  const isMarkDue = marking?.marksReleasedAt && marking.markedPoints > 0;
  const markedPoints = isMarkDue ? (judgeMark(standing)?.earned ?? null) : null;
  const testedPoints = roundPoints(counted.share * testedWorth(standing));
  return {
    earnedPoints: roundPoints(testedPoints + (markedPoints ?? 0)),
    markedPoints,
    submissionId: counted.id,
    daysLate: counted.days,
  };
}

export function gradeOf(standing: Standing): Grade {
  const { maxPoints, override, excusal } = standing;
  const counted = earnedBy(standing);
  if (excusal) {
    return { ...counted, status: 'excused', points: null, reason: excusal.reason };
  }
  if (override) {
    const points = roundPoints(override.share * maxPoints);
    return { ...counted, status: 'overridden', points, reason: override.reason };
  }
  const points = counted.earnedPoints;
  return { ...counted, status: points === null ? 'ungraded' : 'graded', points, reason: null };
}
