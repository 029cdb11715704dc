// An assignment's rules, as a student is told them.
import { count, dateTime } from '../ui/format.ts';
import type { Coursework } from './coursework.ts';

const UNTIL = 'until it has closed for everyone.';

export function termsOf(work: Coursework): string[] {
  const { myTerms, latePercentPerDay, counting, hints, diagnoses, hiddenResults } = work;
  const { dueAt, closesAt, attemptLimit } = myTerms;
  const isMarked = work.grades.some(({ maxMarkedPoints }) => maxMarkedPoints > 0);
  return [
    `Your ${counting.toLowerCase()} attempt counts.`,
    attemptLimit !== null && `You have ${count(attemptLimit, 'attempt')} at each exercise.`,
    dueAt !== null && latePercentPerDay > 0 && `Late work loses ${latePercentPerDay}% a day.`,
    dueAt !== null &&
      counting === 'LATEST' &&
      `A late attempt never lowers your ${isMarked ? 'tested points' : 'grade'}.`,
    closesAt !== null && `Nothing is taken after ${dateTime(closesAt)}.`,
    !hints && `There are no hints ${UNTIL}`,
    !diagnoses &&
      `You get the compiler's messages, but no explanations or memory pictures, ${UNTIL}`,
    !hiddenResults && `Hidden cases count, but you see neither them nor your points ${UNTIL}`,
  ].filter((term) => term !== false);
}
