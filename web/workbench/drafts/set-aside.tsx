// Code that something took the place of, and the way back to it.
import { useState, type JSX } from 'react';
import { MOST_SET_ASIDE } from '../../../common/drafts.ts';
import { Listings } from '../../code/listings.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { fromNow } from '../../ui/format.ts';
import type { FilesDraft } from './use-files-draft.ts';
import './drafts.css';

export function SetAsideButton({ draft }: { draft: FilesDraft }): JSX.Element | null {
  const [isOpen, setOpen] = useState(false);
  const { setAside, replace } = draft;
  if (setAside.length === 0) {
    return null;
  }
  return (
    <>
      <button type="button" className="link" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Set aside ({setAside.length})
      </button>
      {isOpen && (
        <Dialog title="Code that is set aside" isWide onClose={() => setOpen(false)}>
          <p>
            When you bring one back, your own code in the editor is set aside in its turn. The last{' '}
            {MOST_SET_ASIDE} are kept.
          </p>
          {setAside.map(({ files, reason, at }, index) => (
            <details key={index} open={index === 0} className="set-aside">
              <summary>
                {reason}, {fromNow(at)}
              </summary>
              <div className="stack tight">
                <Listings label={`Set aside, number ${index + 1}`} files={files} marks={[]} />
                <p>
                  <button
                    type="button"
                    onClick={() => {
                      setOpen(false);
                      replace(files, 'the code that you brought back', { isOwnWork: true });
                    }}
                  >
                    Bring it back
                  </button>
                </p>
              </div>
            </details>
          ))}
        </Dialog>
      )}
    </>
  );
}
