// The ways in to the extension form.
import type { ComponentProps, JSX } from 'react';
import { AsOpened } from '../parts/as-opened.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { ExtensionForm } from './extension-form.tsx';

type FormProps = ComponentProps<typeof ExtensionForm>;

/** Takes the student's extension as it now stands, and edits it as it was on opening. */
export function ExtensionEditor({ extension, ...form }: FormProps): JSX.Element {
  return (
    <AsOpened latest={extension}>
      {(opened) => <ExtensionForm {...form} extension={opened} />}
    </AsOpened>
  );
}

export function ExtendButton({
  label,
  title,
  className,
  ...form
}: Omit<FormProps, 'onDone'> & Omit<ComponentProps<typeof DialogButton>, 'children'>): JSX.Element {
  return (
    <DialogButton label={label} title={title} className={className}>
      {(close) => <ExtensionEditor {...form} onDone={close} />}
    </DialogButton>
  );
}
