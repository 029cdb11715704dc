// What the grade makes of one attempt, for its author and for staff alike.
import type { JSX } from 'react';
import type { JudgedAttemptPartsFragment } from '../api/operations.generated.ts';
import { count } from '../ui/format.ts';
import { Badge } from '../ui/marks.tsx';

const LEFT_OUT = { AFTER_CLOSE: 'After the close', OVER_LIMIT: 'Over the attempt limit' };

/** `isSetAside` is whether an override or an excusal stands in place of the attempts. */
export function AttemptMarks({
  attempt,
  isSetAside,
}: {
  attempt: JudgedAttemptPartsFragment | undefined;
  isSetAside: boolean;
}): JSX.Element | null {
  if (!attempt) {
    return null;
  }
  const { counts, leftOut, daysLate, points, latePenalty } = attempt;
  return (
    <>
      {counts && <Badge tone="accent">{isSetAside ? 'Would count' : 'Counts'}</Badge>}
      {leftOut && <Badge tone="warn">{LEFT_OUT[leftOut]}</Badge>}
      {!leftOut && daysLate > 0 && <Badge tone="warn">Late by {count(daysLate, 'day')}</Badge>}
      {points !== null && (
        <span className="quiet">
          earns {count(points, 'point')}
          {latePenalty ? `, after losing ${count(latePenalty, 'point')} for lateness` : ''}
        </span>
      )}
    </>
  );
}
