import { use, useEffect, useEffectEvent, useRef, useState, type JSX, type ReactNode } from 'react';
import { Problem } from '../../ui/states.tsx';
import { OpenedContext } from './as-opened.tsx';
import { useFormDraft, type Held } from './form-draft.ts';
import { useRefusal } from './form-refusal.ts';

/** What the control of this name holds, trimmed. Empty if there is none. */
export type Typed = (name: string) => string;

/** A form for one change. Neither a refusal nor leaving loses what was typed. */
export function ChangeForm<Value>({
  change: { isPending, error },
  action,
  subject = '',
  held,
  isDestructive,
  onSubmit,
  onCancel,
  children,
}: {
  change: { isPending: boolean; error: Error | string | null };
  action: string;
  /** Whom or what it is about, where the view's address and the dialog's title do not tell. */
  subject?: string;
  held?: Held<Value>;
  isDestructive?: boolean;
  onSubmit: (typed: Typed) => void;
  onCancel?: () => void;
  children: ReactNode;
}): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  const reopen = use(OpenedContext)?.reopen;
  const refusal = useRefusal(form, error);
  // A confirmation must be given afresh each time.
  const draft = useFormDraft(form, isDestructive ? undefined : `${action} ${subject}`, held);
  // A form that succeeds is often gone at once. So its draft goes when it is sent, and returns if it fails.
  const [sendings, setSendings] = useState(0);
  const followOutcome = useEffectEvent(() => (isPending ? draft.forget() : error && draft.keep()));
  useEffect(() => void followOutcome(), [isPending, error, sendings]);

  function submit(values: FormData): void {
    draft.forget();
    setSendings(sendings + 1);
    onSubmit((name) => {
      const value = values.get(name);
      return typeof value === 'string' ? value.trim() : '';
    });
  }
  function giveUp(leave: () => void): void {
    draft.forget();
    leave();
  }

  return (
    <form
      ref={form}
      className="stack"
      onChange={isPending ? undefined : draft.keep}
      onSubmit={(event) => {
        event.preventDefault();
        if (!isPending) {
          submit(new FormData(event.currentTarget));
        }
      }}
    >
      {draft.isRestored && (
        <p className="notice row spread" role="status">
          This is as you left it.
          <button
            type="button"
            className="small"
            onClick={() => {
              draft.discard();
              form.current?.querySelector<HTMLElement>('input, select, textarea')?.focus();
            }}
          >
            Start afresh
          </button>
        </p>
      )}
      {children}
      <Problem error={refusal} />
      <p className="row">
        {/* Not `disabled`, which would take the focus away. */}
        <button
          className={isDestructive ? 'danger' : 'primary'}
          aria-disabled={isPending}
          // The second click of a double click may come after the answer to the first.
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          {action}
        </button>
        {error && reopen && (
          <button type="button" onClick={() => giveUp(reopen)}>
            Start again from the latest
          </button>
        )}
        {onCancel && (
          <button type="button" onClick={() => giveUp(onCancel)}>
            Cancel
          </button>
        )}
      </p>
    </form>
  );
}
