// An assignment's policy, in words.
import { phaseNow, type Phase } from '../../api/phase.ts';
import { asWords, count, dateTime, duration, points } from '../../ui/format.ts';
import type { Tone } from '../../ui/marks.tsx';
import type { Assignment } from '../state/course.ts';

const PHASES: Record<Phase, { label: string; tone: Tone }> = {
  upcoming: { label: 'Not open yet', tone: 'accent' },
  open: { label: 'Open', tone: 'good' },
  late: { label: 'Past due', tone: 'warn' },
  closed: { label: 'Closed', tone: 'neutral' },
};

export function phaseOf(assignment: Assignment): { label: string; tone: Tone } {
  return PHASES[phaseNow(assignment)];
}

export function summaryOf({ exercises, maxPoints, dueAt }: Assignment): string {
  const due = dueAt ? `due ${dateTime(dueAt)}` : 'no due date';
  return `${count(exercises.length, 'exercise')} · ${count(maxPoints, 'point')} · ${due}`;
}

/** Whatever is as usual goes unsaid. */
function examTermsOf(assignment: Assignment): Record<string, string> {
  const { timeLimitMinutes, hints, diagnoses, pinpoint, hiddenResults, lastClosesAt } = assignment;
  const off = [
    !hints && 'hints',
    !diagnoses && 'diagnoses',
    !(pinpoint && diagnoses && hiddenResults) && 'pinpoint',
    !hiddenResults && 'hidden results',
  ].filter(Boolean);
  const until = lastClosesAt ? dateTime(lastClosesAt) : 'You turn them on';
  return {
    ...(timeLimitMinutes !== null && { 'Time limit': duration(timeLimitMinutes) }),
    ...(off.length > 0 && { 'Off for students': asWords(off.join(', ')), 'Off until': until }),
  };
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
    ...examTermsOf(assignment),
  };
}

export function canBeExtended(assignment: Assignment): boolean {
  const { dueAt, closesAt, attemptLimit, timeLimitMinutes } = assignment;
  return (dueAt ?? closesAt ?? attemptLimit ?? timeLimitMinutes) !== null;
}
