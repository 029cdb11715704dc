import { useState, type JSX, type ReactNode } from 'react';
import { Dialog } from '../../ui/dialog.tsx';

/** A button that opens a dialog. Its content is made afresh each time. */
export function DialogButton({
  label,
  title = label,
  className,
  children,
}: {
  label: string;
  /** Also what a screen reader calls the button, where a table has many with one label. */
  title?: string;
  className?: string;
  children: (close: () => void) => ReactNode;
}): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button
        type="button"
        className={className}
        aria-haspopup="dialog"
        aria-label={title === label ? undefined : title}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
