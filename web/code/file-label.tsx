import type { JSX } from 'react';
import type { LineMark } from './line-marks.ts';

/** What a file's tab says: its name, and how many of its lines are marked. */
export function FileLabel({
  name,
  marks,
  isProvided = false,
}: {
  name: string;
  marks: LineMark[];
  isProvided?: boolean;
}): JSX.Element {
  const tone = marks.some((mark) => mark.tone === 'bad') ? 'bad' : 'warn';
  return (
    <span className="file-label">
      {name}
      {isProvided && <small> provided</small>}
      {marks.length > 0 && (
        <small className={tone}>
          {' '}
          <span aria-hidden>● </span>
          {marks.length}
          <span className="for-readers"> marked</span>
        </small>
      )}
    </span>
  );
}
