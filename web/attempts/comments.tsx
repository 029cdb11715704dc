// Comments under the lines of an attempt, as their reader sees them.
import type { JSX } from 'react';
import { placeInWords } from '../../common/files.ts';
import type { CommentPartsFragment as Comment } from '../api/operations.generated.ts';
import type { Insert } from '../code/listing.tsx';
import { dateTime } from '../ui/format.ts';

export function Byline({ comment }: { comment: Comment }): JSX.Element {
  return (
    <small>
      <span className="for-readers">Comment on {placeInWords(comment)}, by </span>
      <strong>{comment.authorName ?? 'Course staff'}</strong> · {dateTime(comment.writtenAt)}
    </small>
  );
}

export function insertsOf(comments: Comment[]): Insert[] {
  return comments.map((comment) => ({
    ...comment,
    key: comment.id,
    content: (
      <div className="comment" role="note" tabIndex={-1}>
        <Byline comment={comment} />
        <p className="comment-text">{comment.text}</p>
      </div>
    ),
  }));
}
