import type { JSX } from 'react';
import { count } from '../ui/format.ts';
import type { LineMark } from './line-marks.ts';

/** What a file's tab says: its name, how many of its lines are marked, and how many comments it has. */
export function FileLabel({
  name,
  marks,
  comments = 0,
  isProvided = false,
}: {
  name: string;
  marks: LineMark[];
  comments?: number;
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
      {comments > 0 && <small> {count(comments, 'comment')}</small>}
    </span>
  );
}
