// Whether an assignment still takes a student's work at an exercise. It goes by the server's word
// alone, since a browser whose clock is ahead must not hold back work that is on time.
import { attemptsLeft, outlookAt, type Coursework } from './coursework.ts';

export interface Allowance {
  attemptsLeft: number;
  /** Why Submit is off, if it is. */
  offBecause?: string;
}

export const UNLIMITED: Allowance = { attemptsLeft: Infinity };

export function allowanceAt(work: Coursework, slug: string): Allowance {
  const left = attemptsLeft(work, slug);
  if (outlookAt(work, slug)?.nextAttempt !== null) {
    return { attemptsLeft: left };
  }
  const closed = work.mySitting ? 'your time has run out' : 'the assignment has closed';
  const reason = left === 0 ? 'you have no attempts left' : closed;
  return { attemptsLeft: left, offBecause: `Submit is off: ${reason}.` };
}
