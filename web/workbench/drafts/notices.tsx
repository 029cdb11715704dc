// What the editor says about its draft: where it is kept, and what has happened to it.
import type { JSX } from 'react';
import { sameFiles } from '../../../common/files.ts';
import { Conflict } from './conflict.tsx';
import { isUnsaved, type DraftState } from './keeper.ts';
import { SetAsideButton } from './set-aside.tsx';
import type { FilesDraft } from './use-files-draft.ts';

function whereKept(state: DraftState): string {
  const { code, isInBrowser, failure, rival } = state;
  if (!code) {
    return '';
  }
  if (!isUnsaved(state)) {
    return 'Saved to your account';
  }
  if (failure ?? rival) {
    return isInBrowser ? 'Saved in this browser only' : 'Not saved';
  }
  return isInBrowser ? 'Saved in this browser' : 'Saving…';
}

function warningOf(state: DraftState): string | undefined {
  const { code, isInBrowser, failure } = state;
  if (failure && !code) {
    return 'Pointerlab could not look for a draft of yours. If you have one, it is safe, and will appear.';
  }
  if (!failure || !isUnsaved(state)) {
    return undefined;
  }
  const why = failure.isFinal
    ? `Your draft was not saved to your account: ${failure.message} `
    : '';
  if (isInBrowser) {
    return why || undefined;
  }
  const lead = why || 'Your latest changes have not reached your account. ';
  return `${lead}This browser will not keep them. Press Download before you leave.`;
}

export function DraftNotices({ draft }: { draft: FilesDraft }): JSX.Element {
  const { state, replaced, files } = draft;
  const warning = warningOf(state);
  return (
    <>
      {replaced && (
        <p className="notice" role="status">
          The editor now holds {replaced.what}. {replaced.isSetAside && 'Your code is set aside. '}
          <button
            type="button"
            className="link"
            onClick={() =>
              draft.replace(replaced.before, 'what it held before', { isOwnWork: true })
            }
          >
            Undo
          </button>
        </p>
      )}
      {!replaced && state.arrived && sameFiles(state.arrived, files) && (
        <p className="notice" role="status">
          The editor now holds the newer draft that you saved elsewhere.
        </p>
      )}
      {state.rival && <Conflict draft={draft} rival={state.rival} />}
      {warning && (
        <p className="notice warn" role="alert">
          {warning}
        </p>
      )}
    </>
  );
}

export function DraftStatus({ draft }: { draft: FilesDraft }): JSX.Element {
  return (
    <span className="row">
      <SetAsideButton draft={draft} />
      <span className="draft-status">{whereKept(draft.state)}</span>
    </span>
  );
}
