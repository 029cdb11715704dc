// An assignment's policy, in words.
import { count, dateTime, points } from '../../ui/format.ts';
import type { Tone } from '../../ui/marks.tsx';
import type { Assignment } from '../courses/course.ts';

export function phaseOf({ opensAt, dueAt, closesAt }: Assignment): { label: string; tone: Tone } {
  const hasPassed = (time: string | null): boolean =>
    time !== null && Date.parse(time) <= Date.now();
  if (opensAt !== null && !hasPassed(opensAt)) {
    return { label: 'Not open yet', tone: 'accent' };
  }
  if (hasPassed(closesAt)) {
    return { label: 'Closed', tone: 'neutral' };
  }
  return hasPassed(dueAt) ? { label: 'Past due', tone: 'warn' } : { label: 'Open', tone: 'good' };
}

export function summaryOf({ exercises, maxPoints, dueAt }: Assignment): string {
  const due = dueAt ? `due ${dateTime(dueAt)}` : 'no due date';
  return `${count(exercises.length, 'exercise')} · ${count(maxPoints, 'point')} · ${due}`;
}

export function termsOf(assignment: Assignment): Record<string, string> {
  const { opensAt, dueAt, closesAt, latePercentPerDay, attemptLimit, counting } = assignment;
  return {
    Opens: opensAt ? dateTime(opensAt) : 'At once',
    Due: dueAt ? dateTime(dueAt) : 'Never',
    Closes: closesAt ? dateTime(closesAt) : 'Never',
    'Late penalty': latePercentPerDay > 0 ? `${points(latePercentPerDay)}% a day` : 'None',
    Attempts: attemptLimit === null ? 'No limit' : `${attemptLimit} for each exercise`,
    'What counts': counting === 'BEST' ? 'The best attempt' : 'The latest attempt',
  };
}

export function canBeExtended({ dueAt, closesAt, attemptLimit }: Assignment): boolean {
  return (dueAt ?? closesAt ?? attemptLimit) !== null;
}
