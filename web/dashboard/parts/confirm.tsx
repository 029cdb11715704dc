import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import type { JSX, ReactNode } from 'react';
import { useChange } from '../../api/queries.ts';
import { ChangeForm } from './change-form.tsx';

/** Says what a change will take away, and makes it when that is confirmed. */
export function Confirm<Result, Variables>({
  operation,
  variables,
  action,
  onDone,
  onCancel = onDone,
  children,
}: {
  operation: TypedDocumentNode<Result, Variables>;
  variables: NoInfer<Variables>;
  action: string;
  onDone: () => void;
  onCancel?: () => void;
  children: ReactNode;
}): JSX.Element {
  const change = useChange(operation);
  return (
    <ChangeForm
      change={change}
      action={action}
      isDestructive
      onSubmit={() => change.mutate(variables, { onSuccess: onDone })}
      onCancel={onCancel}
    >
      <p>{children}</p>
    </ChangeForm>
  );
}
