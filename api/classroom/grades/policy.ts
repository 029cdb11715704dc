// A grade, from attempts and policy. It is pure: no clock, and no database.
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

export interface Standing {
  maxPoints: number;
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
  /** What the attempts earn, whether or not staff have set it aside. */
  earnedPoints: number | null;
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

/** Grades are kept to hundredths, so that what is shown is what is added up. */
export function roundPoints(points: number): number {
  return Math.round(Number((points * 100).toPrecision(12))) / 100;
}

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
      const kept = Math.max(0, 1 - (days * policy.latePercentPerDay) / 100);
      judged.push({ id, days, share: score === null ? null : score * kept, leftOut: null });
    }
  }
  return judged;
}

function countedAttempt(
  standing: Standing,
): Pick<Grade, 'earnedPoints' | 'submissionId' | 'daysLate'> {
  const { maxPoints, policy } = standing;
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
  return {
    earnedPoints: counted ? roundPoints(counted.share * maxPoints) : null,
    submissionId: counted?.id ?? null,
    daysLate: counted?.days ?? 0,
  };
}

export function gradeOf(standing: Standing): Grade {
  const { maxPoints, override, excusal } = standing;
  const counted = countedAttempt(standing);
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
