// The same draft has been changed here and somewhere else. The student chooses, and keeps both.
import { useState, type JSX } from 'react';
import type { FileSet } from '../../../common/files.ts';
import { Changes } from '../../code/changes.tsx';
import { Listings } from '../../code/listings.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { fromNow } from '../../ui/format.ts';
import type { ServerCopy } from './server-copy.ts';
import type { FilesDraft } from './use-files-draft.ts';

function Side({
  title,
  files,
  action,
  onChoose,
}: {
  title: string;
  files: FileSet;
  action: string;
  onChoose: () => void;
}): JSX.Element {
  return (
    <div className="stack tight">
      <div className="row spread">
        <h3>{title}</h3>
        <button type="button" className="small" onClick={onChoose}>
          {action}
        </button>
      </div>
      <Listings label={title} files={files} marks={[]} />
    </div>
  );
}

/** It does not open by itself, since a dialog would take the keys of someone who is typing. */
export function Conflict({ draft, rival }: { draft: FilesDraft; rival: ServerCopy }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <p className="notice warn" role="alert">
        You also changed this draft in another window or on another computer. Nothing more is saved
        to your account until you{' '}
        <button type="button" className="link" onClick={() => setOpen(true)}>
          compare and choose
        </button>
        .
      </p>
      {isOpen && (
        <Dialog title="Which will you go on with?" isWide onClose={() => setOpen(false)}>
          <p>The other is set aside, and you can bring it back.</p>
          <div className="columns draft-sides">
            <Side
              title="In this editor"
              files={draft.files}
              action="Keep this one"
              onChoose={() => draft.choose('here')}
            />
            <Side
              title={`Saved elsewhere ${fromNow(rival.savedAt)}`}
              files={rival.files}
              action="Take this one"
              onChoose={() => draft.choose('elsewhere')}
            />
          </div>
          <details>
            <summary>What taking the other would change</summary>
            <Changes label="The differences" before={draft.files} after={rival.files} />
          </details>
        </Dialog>
      )}
    </>
  );
}
