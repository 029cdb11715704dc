import type { Finding } from '../../sandbox/finding.ts';
import type { Cause } from './rules/rule.ts';
import type { Symptom } from './symptoms.ts';

/** A cause, or none that is known, with all that it accounts for. */
export interface Explanation {
  cause: Cause | undefined;
  /** The cause was worked out from a hidden case, so its explanation may hold hidden values. */
  secret: boolean;
  symptoms: Symptom[];
  /** Only for the cause of a compiler's message, and for a wrong output with no named cause. */
  title?: string;
  /** Only for such a wrong output. */
  words?: string;
  /** The values at its first visible fault, for when its cause has no words of its own. */
  values?: string | undefined;
  /** Its rule would have let the same code pass, had the program not failed. */
  isGuess?: boolean;
  /** The program gave a wrong result, and this spoils something that its results depend on. */
  isBehindResults?: boolean;
}

export function findingsIn({ symptoms }: Explanation): Finding[] {
  return symptoms.map(({ finding }) => finding);
}

/** Was it found by a rule, and not read off a compiler's message? */
export function isMisconception(explanation: Explanation): boolean {
  return explanation.cause !== undefined && explanation.title === undefined;
}

export function unexplained(symptoms: Symptom[]): Explanation {
  return { cause: undefined, secret: false, symptoms: [...symptoms] };
}
