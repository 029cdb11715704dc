// What a mark is made of, for its student and for staff alike.
import type { JSX } from 'react';
import type { ShownMarkPartsFragment as Mark } from '../api/operations.generated.ts';
import { count, signedPoints } from '../ui/format.ts';

interface Line {
  text: string;
  points: number;
}

const HALF_A_HUNDREDTH = 0.005;

function unlessZero(text: string, points: number): Line[] {
  return Math.abs(points) < HALF_A_HUNDREDTH ? [] : [{ text, points }];
}

/** They add up to what the mark earns. */
function linesOf(mark: Mark): Line[] {
  const { start, rubricItems, adjustment, points, maxPoints, latePenalty } = mark;
  const steps = [
    ...unlessZero('Full marks to start with', start === 'FULL' ? maxPoints : 0),
    ...rubricItems,
    ...unlessZero("The marker's adjustment", adjustment),
  ];
  const sum = steps.reduce((total, step) => total + step.points, 0);
  const bound = sum < 0 ? 'below 0' : `above ${count(maxPoints, 'point')}`;
  return [
    ...steps,
    ...unlessZero(`A mark cannot go ${bound}`, points - sum),
    ...unlessZero('The attempt that was marked was late', -latePenalty),
  ];
}

export function MarkDetails({ mark }: { mark: Mark }): JSX.Element {
  return (
    <div className="stack tight mark-details">
      <ul className="bare">
        {linesOf(mark).map(({ text, points }, index) => (
          <li key={index}>
            <b>{signedPoints(points)}</b> <span>{text}</span>
          </li>
        ))}
      </ul>
      {mark.note && <p>Note: {mark.note}</p>}
      {!mark.counts && (
        <p>
          This mark does not count, because the attempt that was marked is now past the closing time
          or the attempt limit.
        </p>
      )}
    </div>
  );
}
