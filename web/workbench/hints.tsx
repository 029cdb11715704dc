import type { JSX } from 'react';
import { HintRevealDocument, HintsDocument } from '../api/operations.generated.ts';
import { useAnswer, useChange } from '../api/queries.ts';
import { Problem } from '../ui/states.tsx';
import { Markdown } from '../ui/text.tsx';

/** In an assignment they are those of its pinned version, like the statement. */
export function Hints(subject: { slug: string; assignmentId: string | undefined }): JSX.Element {
  const query = useAnswer(HintsDocument, subject, { ignoresResults: true });
  const reveal = useChange(HintRevealDocument, [HintsDocument]);
  const { revealed = [], total = 0 } = query.data?.hints ?? {};
  const isLast = revealed.length === total;
  if (total === 0) {
    return <Problem error={query.error} onRetry={query.refetch} />;
  }
  return (
    <section className="stack tight">
      <h2>Hints</h2>
      <ol className="bare stack" aria-live="polite">
        {revealed.map(({ number, text }) => (
          <li key={number} className="notice">
            <small>Hint {number}</small>
            <Markdown text={text} topLevel={3} />
          </li>
        ))}
      </ol>
      <Problem error={reveal.error} />
      <p>
        <button
          type="button"
          aria-disabled={isLast}
          onClick={() => isLast || reveal.mutate({ ...subject, number: revealed.length + 1 })}
        >
          {isLast ? 'That was the last hint' : `Show hint ${revealed.length + 1} of ${total}`}
        </button>
      </p>
    </section>
  );
}
