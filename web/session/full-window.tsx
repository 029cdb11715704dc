// What the frame and the window show of a move from one to the other.
import { useEffect, useState, type JSX } from 'react';
import { queryClient } from '../api/queries.ts';
import { createStore } from '../storage/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { useTitle } from '../ui/location.ts';
import { fullWindowAddress, offerSession } from './hand-over.ts';

/** The frame then shows no editor, so that nobody goes on in the older code. */
export const movedOut = createStore(false);

export function FullWindowButton(): JSX.Element {
  const [state, setState] = useState<'unasked' | 'asked' | 'blocked' | 'unsaved' | 'moved'>(
    'unasked',
  );
  const isAsked = state !== 'unasked';
  useEffect(() => {
    return isAsked
      ? offerSession((outcome) => {
          setState(outcome);
          movedOut.set(outcome === 'moved');
        })
      : undefined;
  }, [isAsked]);
  return (
    <>
      <button
        type="button"
        className="plain small"
        onClick={() => setState(window.open(fullWindowAddress()) ? 'asked' : 'blocked')}
      >
        Full window
      </button>
      {state === 'unsaved' && (
        <Dialog title="Your work is still here" onClose={() => setState('asked')}>
          <p>
            It could not be saved for the new window. The note under the editor says why. Try again
            once it is saved.
          </p>
        </Dialog>
      )}
      {state === 'blocked' && (
        <Dialog title="The window was blocked" onClose={() => setState('asked')}>
          <p>
            Your browser or your LMS did not let it open. Try this link, or allow pop-ups for this
            page. You can also go on here: your code is as you left it.
          </p>
          <p>
            <a className="button primary" href={fullWindowAddress()} target="_blank" rel="opener">
              Open the full window
            </a>
          </p>
        </Dialog>
      )}
    </>
  );
}

function comeBack(): void {
  // All that was read before the move is out of date.
  queryClient.removeQueries({ type: 'inactive' });
  movedOut.set(false);
}

export function MovedOut(): JSX.Element {
  return (
    <div className="page narrow">
      <div className="card stack">
        <h1>Pointerlab is open in its own window</h1>
        <p>Your code went with it, and your points still reach your course.</p>
        <p>
          <button type="button" onClick={comeBack}>
            Work here again
          </button>
        </p>
      </div>
    </div>
  );
}

export function NotHandedOver(): JSX.Element {
  useTitle('Not signed in');
  return (
    <div className="page narrow">
      <div className="card stack">
        <h1>This window could not take over your session</h1>
        <p>
          Go back to the activity in your LMS, and press <strong>Full window</strong> again. If that
          does not help, work there. Nothing has been lost.
        </p>
      </div>
    </div>
  );
}
