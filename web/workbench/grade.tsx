// All that a student is told of their points. The server works them out, and this only words them.
import type { JSX } from 'react';
import { AttemptMarks } from '../attempts/attempt-marks.tsx';
import { MarkDetails } from '../attempts/mark-details.tsx';
import { count, points as formatted, pointsOutOf } from '../ui/format.ts';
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
  const { status, points, maxPoints, markedPoints, maxMarkedPoints, daysLate } = grade;
  if (status === 'EXCUSED') {
    return <Badge>Excused</Badge>;
  }
  if (points === null) {
    return <Badge>{withoutPoints({ work, slug }, maxPoints)}</Badge>;
  }
  if (status === 'GRADED' && maxMarkedPoints > 0 && markedPoints === null) {
    const tested = maxPoints - maxMarkedPoints;
    return (
      <Badge tone={outlookAt(work, slug)?.nextAttempt?.canRaise ? 'warn' : undefined}>
        {tested > 0 ? pointsOutOf(points, tested) : 'Handed in'}
        {daysLate > 0 && ', late'},{' '}
        {tested > 0 ? `${formatted(maxMarkedPoints)} more` : count(maxMarkedPoints, 'point')} to be
        marked
      </Badge>
    );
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
  const isMarked = grade.maxMarkedPoints > 0;
  const safe = isMarked ? 'what the tests gave you' : 'your grade';
  return (
    <p className="notice warn">
      An attempt now is {count(daysLate, 'day')} late, and can earn{' '}
      {mostPoints === 0 ? 'no points' : `up to ${count(mostPoints, 'point')}`}.
      {grade.attempts > 0 && !canLower && ` It cannot ${canRaise ? 'lower' : 'change'} ${safe}.`}
      {grade.attempts > 0 &&
        isMarked &&
        work.latePercentPerDay > 0 &&
        ' If staff mark it, that mark loses the late penalty too.'}
    </p>
  );
}

/** For an exercise that staff mark: the two parts of the grade, and the mark once it is released. */
export function MarkNote({ work, slug }: Props): JSX.Element | null {
  const grade = gradeAt(work, slug);
  const { mark, attempts = [] } = outlookAt(work, slug) ?? {};
  if (!grade) {
    return null;
  }
  const { points, maxPoints, testedPoints, markedPoints, maxMarkedPoints } = grade;
  const tested = maxPoints - maxMarkedPoints;
  if (!mark) {
    return maxMarkedPoints === 0 || isSetAside(work, slug) ? null : (
      <p className="quiet">
        {tested > 0
          ? `The tests give ${count(tested, 'point')}, and staff mark the other ${formatted(maxMarkedPoints)} by hand.`
          : 'Staff mark this exercise by hand. The tests give no points.'}
        {points !== null && ' Your mark is added to your grade when they release it.'}
      </p>
    );
  }
  const place = attempts.findIndex(({ submissionId }) => submissionId === mark.submissionId);
  return (
    <details className="notice" open>
      <summary>
        <strong>
          {markedPoints === null
            ? 'Your mark'
            : `Your mark: ${pointsOutOf(markedPoints, maxMarkedPoints)}`}
        </strong>
        , for attempt {place + 1}.
        {markedPoints !== null &&
          testedPoints !== null &&
          tested > 0 &&
          ` The tests give ${pointsOutOf(testedPoints, tested)}.`}
        {isSetAside(work, slug) && ' It is not in your grade.'}
      </summary>
      <MarkDetails mark={mark} />
    </details>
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
