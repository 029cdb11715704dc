import { useState, type JSX, type ReactNode } from 'react';
import { Field } from '../../ui/field.tsx';
import { ChangeForm } from '../parts/change-form.tsx';

/** Asks for the name of a file or a case. */
export function NameForm({
  action,
  initial = '',
  hint,
  problemWith,
  onNamed,
  onDone,
}: {
  action: string;
  initial?: string;
  hint: ReactNode;
  problemWith: (name: string) => string | undefined;
  onNamed: (name: string) => void;
  onDone: () => void;
}): JSX.Element {
  const [error, setError] = useState<string | null>(null);
  function submit(name: string): void {
    if (name === initial) {
      return onDone();
    }
    const problem = problemWith(name);
    if (problem !== undefined) {
      return setError(problem);
    }
    onNamed(name);
    onDone();
  }
  return (
    <ChangeForm
      change={{ isPending: false, error }}
      action={action}
      onSubmit={(typed) => submit(typed('name'))}
      onCancel={onDone}
    >
      <Field label="Name" hint={hint}>
        <input name="name" defaultValue={initial} required maxLength={150} spellCheck={false} />
      </Field>
    </ChangeForm>
  );
}
