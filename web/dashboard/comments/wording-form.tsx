// The form in which any comment is written, with the bank's matches under what is typed.
import { useEffect, useRef, useState, type JSX, type KeyboardEvent } from 'react';
import { z } from 'zod/mini';
import { DashboardSaveCommentDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { useSize } from '../../ui/size.ts';
import { Problem } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { useCourse } from '../state/course.ts';
import './comments.css';
import { matching, useBank } from './use-bank.ts';

const MOST_SUGGESTIONS = 5;

function SaveToBank({ text, isSaved }: { text: string; isSaved: boolean }): JSX.Element {
  const courseId = useCourse().id;
  const saving = useChange(DashboardSaveCommentDocument);
  return (
    <div>
      <button
        type="button"
        className="small plain"
        aria-disabled={isSaved}
        onClick={() => !isSaved && saving.mutate({ courseId, text })}
      >
        {isSaved ? 'It is in the bank' : 'Keep it in the bank'}
      </button>
      <Problem error={saving.error} />
    </div>
  );
}

export function WordingForm({
  label,
  initial = '',
  usesBank = true,
  onSubmit,
  ...form
}: {
  label: string;
  initial?: string;
  usesBank?: boolean;
  change: { isPending: boolean; error: Error | null };
  action: string;
  subject: string;
  onSubmit: (text: string) => void;
  onCancel: () => void;
}): JSX.Element {
  const [text, setText] = useState(initial);
  const whole = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLTextAreaElement>(null);
  const bank = useBank().data?.course?.savedComments ?? [];
  const typed = text.trim();
  const suggestions = matching(usesBank ? bank : [], typed)
    .filter((saved) => saved.text !== typed)
    .slice(0, MOST_SUGGESTIONS);
  useEffect(() => {
    box.current?.focus();
    box.current?.setSelectionRange(initial.length, initial.length);
  }, [initial]);
  // Suggestions and refusals make it taller, and its buttons must stay in sight.
  const { height } = useSize(whole);
  useEffect(() => {
    if (whole.current?.contains(document.activeElement)) {
      whole.current.scrollIntoView({ block: 'nearest' });
    }
  }, [height]);

  function step(by: number): void {
    const stops = [
      ...(whole.current?.querySelectorAll<HTMLElement>('textarea, li > button') ?? []),
    ];
    stops[stops.findIndex((stop) => stop === document.activeElement) + by]?.focus();
  }
  function onKeyDown(event: KeyboardEvent): void {
    // A page's own keys must not act on what is typed here.
    event.stopPropagation();
    const { key, target } = event;
    const isInList = target instanceof HTMLElement && target.matches('.suggestions button');
    const isAtEnd = target === box.current && box.current.selectionStart === text.length;
    if (event.nativeEvent.isComposing) {
      return;
    }
    if (key === 'Escape') {
      // Unlike the Cancel button, this keeps what was typed for the next time.
      form.onCancel();
    } else if (key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      box.current?.form?.requestSubmit();
    } else if (key === 'ArrowDown' && (isInList || isAtEnd)) {
      step(1);
    } else if (key === 'ArrowUp' && isInList) {
      step(-1);
    } else {
      return;
    }
    event.preventDefault();
  }

  return (
    <div ref={whole} className="wording" onKeyDown={onKeyDown}>
      <ChangeForm
        {...form}
        held={{ value: text, schema: z.string(), set: setText }}
        onSubmit={() => onSubmit(typed)}
      >
        <div className="stack tight">
          <Field
            label={label}
            hint={
              <>
                <kbd>Ctrl</kbd>+<kbd>Enter</kbd> saves it.{' '}
                {suggestions.length > 0 && (
                  <>
                    <kbd>↓</kbd> picks from the bank:
                  </>
                )}
              </>
            }
          >
            <textarea
              ref={box}
              name="text"
              rows={3}
              required
              value={text}
              onChange={(event) => setText(event.target.value)}
            />
          </Field>
          {suggestions.length > 0 && (
            <ul className="bare stack tight suggestions" aria-label="From the bank">
              {suggestions.map((saved) => (
                <li key={saved.id}>
                  <button
                    type="button"
                    className="small"
                    title={saved.text}
                    onClick={() => {
                      setText(saved.text);
                      box.current?.focus();
                    }}
                  >
                    {saved.text}
                  </button>
                </li>
              ))}
            </ul>
          )}
          {usesBank && typed && (
            <SaveToBank text={typed} isSaved={bank.some((saved) => saved.text === typed)} />
          )}
        </div>
      </ChangeForm>
    </div>
  );
}
