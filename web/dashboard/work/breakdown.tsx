// Which attempt counts, and why the others do not.
import type { JSX } from 'react';
import type { DashboardBreakdownFragment } from '../../api/operations.generated.ts';
import { count, points } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import type { Assignment } from '../state/course.ts';

export type Breakdown = DashboardBreakdownFragment;

const LEFT_OUT = { AFTER_CLOSE: 'After the close', OVER_LIMIT: 'Over the attempt limit' };

/** `isSetAside` is whether an override or an excusal stands in place of the attempts. */
export function AttemptMarks({
  attempt,
  isSetAside,
}: {
  attempt: Breakdown['attempts'][number] | undefined;
  isSetAside: boolean;
}): JSX.Element | null {
  if (!attempt) {
    return null;
  }
  const { counts, leftOut, daysLate, points: earned } = attempt;
  return (
    <>
      {counts && <Badge tone="accent">{isSetAside ? 'Would count' : 'Counts'}</Badge>}
      {leftOut && <Badge tone="warn">{LEFT_OUT[leftOut]}</Badge>}
      {!leftOut && daysLate > 0 && <Badge tone="warn">Late by {count(daysLate, 'day')}</Badge>}
      {earned !== null && <span className="quiet">earns {points(earned)}</span>}
    </>
  );
}

/** Undefined while no attempt earns anything and none is left out. */
export function countingInWords(
  { attempts }: Breakdown,
  { counting }: Assignment,
  isSetAside: boolean,
): string | undefined {
  const place = attempts.findIndex(({ counts }) => counts);
  const leftOut = attempts.filter((attempt) => attempt.leftOut !== null).length;
  const advice =
    leftOut > 0 &&
    `${count(leftOut, 'attempt is', 'attempts are')} left out. An extension can let ${leftOut === 1 ? 'it' : 'them'} in.`;
  if (place === -1) {
    return advice || undefined;
  }
  const isLatest = attempts.findLastIndex((attempt) => attempt.points !== null) === place;
  const ruleOfLatest = isLatest ? 'it is the latest' : 'a late attempt never lowers a grade';
  const why = counting === 'BEST' ? 'none earns more' : ruleOfLatest;
  return [`Attempt ${place + 1} ${isSetAside ? 'would count' : 'counts'}, since ${why}.`, advice]
    .filter(Boolean)
    .join(' ');
}
