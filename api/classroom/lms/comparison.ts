// Compares a grade with what the LMS shows. Each is a share of its maximum, since the two can differ.
import type { Passback } from '../../database/generated/client.ts';

/** Moodle keeps five decimal places, of a maximum that can be as low as 1. */
const TOLERANCE = 0.00002;

const SHOWS_NOTHING =
  'Moodle shows no grade. Set the activity\'s grade type to "Point", or untick "Overridden" if the grade was cleared by hand, and resend.';

export type Finding =
  | { kind: 'sent' }
  | { kind: 'changed'; lmsShare: number | null }
  | { kind: 'refused'; error: string };

type Grade = Pick<Passback, 'points' | 'maxPoints'>;

export function shareOf({ points, maxPoints }: Grade): number[] {
  return points === null ? [] : [points / maxPoints];
}

function isAmong(shares: number[], lmsShare: number | null): boolean {
  return lmsShare !== null && shares.some((share) => Math.abs(share - lmsShare) < TOLERANCE);
}

/** Whether the LMS shows something that Pointerlab sent, now or earlier. */
export function isOurs(passback: Passback, lmsShare: number | null): boolean {
  return isAmong([...passback.ownShares, ...shareOf(passback)], lmsShare);
}

/** For a grade that the LMS has taken. Moodle takes one even for a column that holds only text. */
export function compare(grade: Grade, lmsShare: number | null, product: string | null): Finding {
  if (isAmong(shareOf(grade), lmsShare)) {
    return { kind: 'sent' };
  }
  return lmsShare === null && product === 'moodle'
    ? { kind: 'refused', error: SHOWS_NOTHING }
    : { kind: 'changed', lmsShare };
}

export function columnsFor(finding: Finding): Pick<Passback, 'status' | 'error' | 'lmsShare'> {
  return {
    status: finding.kind === 'refused' ? 'failed' : finding.kind,
    error: finding.kind === 'refused' ? finding.error : null,
    lmsShare: finding.kind === 'changed' ? finding.lmsShare : null,
  };
}
