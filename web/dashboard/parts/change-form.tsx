import { use, type JSX, type ReactNode } from 'react';
import { Problem } from '../../ui/states.tsx';
import { ReopenContext } from './as-opened.tsx';

/** What the control of this name holds, trimmed. Empty if there is none. */
export type Typed = (name: string) => string;

/** A form for one change. It is never reset, so a refusal leaves what was typed. */
export function ChangeForm({
  change: { isPending, error },
  action,
  isDestructive,
  onSubmit,
  onCancel,
  children,
}: {
  change: { isPending: boolean; error: Error | string | null };
  action: string;
  isDestructive?: boolean;
  onSubmit: (typed: Typed) => void;
  onCancel?: () => void;
  children: ReactNode;
}): JSX.Element {
  const reopen = use(ReopenContext);
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const values = new FormData(event.currentTarget);
        if (!isPending) {
          onSubmit((name) => {
            const value = values.get(name);
            return typeof value === 'string' ? value.trim() : '';
          });
        }
      }}
    >
      {children}
      <Problem error={error} />
      <p className="row">
        {/* Not `disabled`, which would take the focus away. */}
        <button className={isDestructive ? 'danger' : 'primary'} aria-disabled={isPending}>
          {action}
        </button>
        {error && reopen && (
          <button type="button" onClick={reopen}>
            Start again from the latest
          </button>
        )}
        {onCancel && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
      </p>
    </form>
  );
}
