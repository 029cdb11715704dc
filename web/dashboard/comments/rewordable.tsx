import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { useRef, useState, type JSX, type ReactNode } from 'react';
import { useChange } from '../../api/queries.ts';
import { AsOpened } from '../parts/as-opened.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { WordingForm } from './wording-form.tsx';

type Target = { id: string; ifRevision: string };

/** How one kind of comment is changed, and what its buttons say. */
export interface Kind {
  reword: TypedDocumentNode<unknown, Target & { text: string }>;
  remove: TypedDocumentNode<unknown, Target>;
  rewordLabel: string;
  removeLabel: string;
  warning: string;
  usesBank: boolean;
}

interface Written {
  id: string;
  text: string;
  revision: string;
}

function Rewording({
  kind,
  opened: { id, text, revision },
  onDone,
}: {
  kind: Kind;
  opened: Written;
  onDone: () => void;
}): JSX.Element {
  const change = useChange(kind.reword);
  return (
    <WordingForm
      label="New wording"
      initial={text}
      usesBank={kind.usesBank}
      change={change}
      action="Save"
      subject={id}
      onSubmit={(next) =>
        change.mutate({ id, text: next, ifRevision: revision }, { onSuccess: onDone })
      }
      onCancel={onDone}
    />
  );
}

/** The latest text stays above the form, so whoever is refused sees what a colleague wrote. */
export function Rewordable({
  kind,
  written,
  onRemoved,
  onRewording,
  children,
}: {
  kind: Kind;
  written: Written;
  /** Its buttons go with it, so the focus needs another place. */
  onRemoved: () => void;
  onRewording?: (isOpen: boolean) => void;
  /** What stands before the buttons. Without it, the text does. */
  children?: ReactNode;
}): JSX.Element {
  const [doing, setDoing] = useState<'rewording' | 'removing'>();
  const first = useRef<HTMLButtonElement>(null);
  const text = <p className="comment-text">{written.text}</p>;
  function begin(next: typeof doing): void {
    setDoing(next);
    onRewording?.(next === 'rewording');
  }
  function finish(): void {
    begin(undefined);
    first.current?.focus();
  }
  return (
    <div className="comment stack tight">
      <div className="row spread">
        {children ? <span className="row">{children}</span> : text}
        <span>
          <button
            ref={first}
            type="button"
            className="small plain"
            onClick={() => begin('rewording')}
          >
            {kind.rewordLabel}
          </button>
          <button type="button" className="small plain" onClick={() => begin('removing')}>
            {kind.removeLabel}
          </button>
        </span>
      </div>
      {children && text}
      {doing && (
        <AsOpened key={doing} latest={written}>
          {(opened) =>
            doing === 'rewording' ? (
              <Rewording kind={kind} opened={opened} onDone={finish} />
            ) : (
              <Confirm
                operation={kind.remove}
                variables={{ id: opened.id, ifRevision: opened.revision }}
                action={`Yes, ${kind.removeLabel.toLowerCase()}`}
                onDone={onRemoved}
                onCancel={finish}
              >
                {kind.warning}
              </Confirm>
            )
          }
        </AsOpened>
      )}
    </div>
  );
}
