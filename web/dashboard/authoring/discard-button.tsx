import type { JSX, ReactNode } from 'react';
import { ChangeForm } from '../parts/change-form.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';

/** Asks first, since nothing on the server could bring it back. */
export function DiscardButton({
  label,
  title,
  onDiscard,
  children,
}: {
  label: string;
  title: string;
  onDiscard: () => void;
  children: ReactNode;
}): JSX.Element {
  return (
    <DialogButton label={label} title={title} className="plain small">
      {(close) => (
        <ChangeForm
          change={{ isPending: false, error: null }}
          action={label}
          isDestructive
          onSubmit={() => {
            close();
            onDiscard();
          }}
          onCancel={close}
        >
          <p>{children}</p>
        </ChangeForm>
      )}
    </DialogButton>
  );
}
