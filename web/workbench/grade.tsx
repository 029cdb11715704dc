// All that a student is told of their points. The server works them out, and this only words them.
import type { JSX } from 'react';
import { AttemptMarks } from '../attempts/attempt-marks.tsx';
import { count, pointsOutOf } from '../ui/format.ts';
import { Badge } from '../ui/marks.tsx';
import { gradeAt, hasFullPoints, isHandedIn, outlookAt, type Coursework } from './coursework.ts';

interface Props {
  work: Coursework;
  slug: string;
}

function withoutPoints({ work, slug }: Props, maxPoints: number): string {
  const { attempts = [], nextAttempt } = outlookAt(work, slug) ?? {};
  if (isHandedIn(gradeAt(work, slug))) {
    return 'Handed in, points to come';
  }
  if (nextAttempt === null) {
    const isWaiting = attempts.some(({ leftOut }) => leftOut === null);
    return attempts.length === 0
      ? 'Not handed in'
      : isWaiting
        ? 'Not graded yet'
        : 'No attempt counts';
  }
  if (!nextAttempt || nextAttempt.mostPoints === maxPoints) {
    return `Worth ${count(maxPoints, 'point')}`;
  }
  return nextAttempt.mostPoints === 0
    ? 'Too late to earn points'
    : `Can still earn ${pointsOutOf(nextAttempt.mostPoints, maxPoints)}`;
}

export function GradeBadge({ work, slug }: Props): JSX.Element | null {
  const grade = gradeAt(work, slug);
  if (!grade) {
    return null;
  }
  const { status, points, maxPoints, daysLate } = grade;
  if (status === 'EXCUSED') {
    return <Badge>Excused</Badge>;
  }
  if (points === null) {
    return <Badge>{withoutPoints({ work, slug }, maxPoints)}</Badge>;
  }
  const isFull = hasFullPoints(grade);
  return (
    <Badge tone={isFull ? 'good' : 'warn'}>
      {isFull && '✓ '}
      {pointsOutOf(points, maxPoints)}
      {status === 'OVERRIDDEN' ? ', set by staff' : daysLate > 0 && ', late'}
    </Badge>
  );
}

export function isSetAside(work: Coursework, slug: string): boolean {
  const status = gradeAt(work, slug)?.status;
  return status === 'OVERRIDDEN' || status === 'EXCUSED';
}

/** Why no attempt changes the grade, or what lateness leaves for the next one to earn. */
export function GradeNote({ work, slug }: Props): JSX.Element | null {
  const grade = gradeAt(work, slug);
  const next = outlookAt(work, slug)?.nextAttempt;
  if (isSetAside(work, slug)) {
    return (
      <p className="notice">
        {grade?.status === 'EXCUSED'
          ? 'You are excused from this'
          : "No attempt changes this grade. Your course's staff have set these points"}
        : {grade?.reason}
      </p>
    );
  }
  if (!grade || !next || next.daysLate === 0 || hasFullPoints(grade)) {
    return null;
  }
  const { daysLate, mostPoints, canRaise, canLower } = next;
  return (
    <p className="notice warn">
      An attempt now is {count(daysLate, 'day')} late, and can earn{' '}
      {mostPoints === 0 ? 'no points' : `up to ${count(mostPoints, 'point')}`}.
      {grade.attempts > 0 && !canLower && ` It cannot ${canRaise ? 'lower' : 'change'} your grade.`}
    </p>
  );
}

/** What to tell a student before they submit, if that could lower their grade. */
export function warningOfLoss(work: Coursework, slug: string): string | undefined {
  if (!outlookAt(work, slug)?.nextAttempt?.canLower) {
    return undefined;
  }
  const points = gradeAt(work, slug)?.points;
  return points
    ? `You have ${count(points, 'point')}. Your latest attempt counts, so this one could lower your grade.`
    : 'Your latest attempt counts, so this one replaces the one before, even if it does worse.';
}

export function OwnAttemptMarks({ work, slug, id }: Props & { id: string }): JSX.Element {
  return (
    <AttemptMarks
      attempt={outlookAt(work, slug)?.attempts.find(({ submissionId }) => submissionId === id)}
      isSetAside={isSetAside(work, slug)}
    />
  );
}
