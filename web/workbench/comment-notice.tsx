import type { JSX } from 'react';
import { count } from '../ui/format.ts';

/** Tells of the comments on any attempt, newest first, since staff may have read an earlier one. */
export function CommentNotice({
  attempts,
  onRead,
}: {
  attempts: { id: string; total: number; comments: unknown[] }[];
  onRead: (id: string) => void;
}): JSX.Element {
  const commented = attempts
    .map((attempt, place) => ({ ...attempt, number: attempt.total - place }))
    .filter(({ comments }) => comments.length > 0);
  return (
    <div className="comment-notice" aria-live="polite">
      {commented.length > 0 && (
        <p className="notice row">
          The course's staff have commented on your code.
          {commented.map(({ id, number, comments }) => (
            <button key={id} type="button" className="link" onClick={() => onRead(id)}>
              Read {count(comments.length, 'comment')} on attempt {number}
            </button>
          ))}
        </p>
      )}
    </div>
  );
}
