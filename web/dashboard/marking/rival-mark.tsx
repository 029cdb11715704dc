import type { JSX } from 'react';
import { count, fromNow, signedPoints } from '../../ui/format.ts';
import { KeyButton } from './keys.tsx';
import { type Stored } from './mark.ts';

/** What was stored while this marker had the student open, and the choice between the two. */
export function RivalMark({
  stored: { mark },
  onTheirs,
  onMine,
}: {
  stored: Stored;
  onTheirs: () => void;
  onMine: () => void;
}): JSX.Element {
  return (
    <div className="notice warn stack tight" role="alert">
      <strong>
        {mark
          ? `${mark.markerName ?? 'Someone'} gave this ${count(mark.points, 'point')} ${fromNow(mark.markedAt)}.`
          : 'Someone has removed the mark meanwhile.'}
      </strong>
      {mark && (
        <ul aria-label="Their mark">
          {mark.rubricItems.length === 0 && <li>No rubric item</li>}
          {mark.rubricItems.map(({ id, text, points }) => (
            <li key={id}>
              {text} ({signedPoints(points)})
            </li>
          ))}
          {mark.adjustment !== 0 && <li>Adjustment: {signedPoints(mark.adjustment)}</li>}
          {mark.note && <li>Note: {mark.note}</li>}
        </ul>
      )}
      <p className="row">
        <KeyButton letter="K" onPress={onTheirs}>
          Keep theirs
        </KeyButton>
        {/* Not M, which a finger that is meant for N would hit. */}
        <KeyButton letter="R" onPress={onMine}>
          Replace it with mine
        </KeyButton>
      </p>
    </div>
  );
}
