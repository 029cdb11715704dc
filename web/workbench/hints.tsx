import { useMutation } from '@tanstack/react-query';
import type { JSX } from 'react';
import { ask } from '../api/client.ts';
import { HintRevealDocument, HintsDocument } from '../api/operations.generated.ts';
import { refresh, useAnswer } from '../api/queries.ts';
import { Problem } from '../ui/states.tsx';
import { Markdown } from '../ui/text.tsx';

/** In an assignment they are those of its pinned version, like the statement. */
export function Hints(subject: { slug: string; assignmentId: string | undefined }): JSX.Element {
  const query = useAnswer(HintsDocument, subject, { ignoresResults: true });
  // A whole class does this, and it changes only this list, so the rest of the page is not read again.
  const reveal = useMutation({
    mutationFn: (number: number) => ask(HintRevealDocument, { ...subject, number }),
    onSettled: () => void refresh(HintsDocument),
  });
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
          onClick={() => isLast || reveal.mutate(revealed.length + 1)}
        >
          {isLast ? 'That was the last hint' : `Show hint ${revealed.length + 1} of ${total}`}
        </button>
      </p>
    </section>
  );
}
