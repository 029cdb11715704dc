// How the search for the line behind a failure stands, and the way to ask for it.
import { useMutation } from '@tanstack/react-query';
import { useRef, type JSX } from 'react';
import { placeFrom, placeInWords } from '../../common/files.ts';
import { ask, present } from '../api/client.ts';
import {
  AttemptDocument,
  FindTheLineDocument,
  type AttemptPartsFragment as Attempt,
  type PinpointStatus,
} from '../api/operations.generated.ts';
import { refresh } from '../api/queries.ts';
import { Problem } from '../ui/states.tsx';
import { rememberPinpoint } from './use-attempt.ts';

const LOOKING = 'Looking for the line to change. There is no need to wait for it.';

const STATES: Partial<Record<PinpointStatus, { words: string; action?: string }>> = {
  UNASKED: {
    words: 'Pointerlab can look for the line to change. It uses no attempt.',
    action: 'Find the line',
  },
  DEFERRED: {
    words: 'Pointerlab will look for the line to change when it is less busy.',
    action: 'Find it now',
  },
  QUEUED: { words: LOOKING },
  RUNNING: { words: LOOKING },
  GRADED: {
    words:
      'Pointerlab looked for a small change that makes every case pass, and found none. There may be several mistakes, or something missing.',
  },
  ERRORED: { words: 'The search for the line went wrong on our side.', action: 'Look again' },
};

function wordsFor({
  status,
  isFound,
  diagnoses: [first],
}: Attempt['pinpoint']): string | undefined {
  const place = isFound && first && placeFrom(first);
  return place
    ? `Pointerlab has found the line to change: ${placeInWords(place)}.`
    : STATES[status]?.words;
}

/** For a screen reader, once the search is over. */
export function pinpointNews({ pinpoint }: Attempt): string | undefined {
  const { status, isFound, diagnoses } = pinpoint;
  const first = isFound ? diagnoses[0] : undefined;
  const detail = `${first?.proven ? 'It is proven. ' : ''}${first?.title ?? ''}`;
  return status === 'GRADED' || status === 'ERRORED'
    ? `${wordsFor(pinpoint)} ${detail}`
    : undefined;
}

export function PinpointNote({ attempt: { id, pinpoint } }: { attempt: Attempt }): JSX.Element {
  const note = useRef<HTMLDivElement>(null);
  const asking = useMutation({
    mutationFn: async () => present((await ask(FindTheLineDocument, { id })).pinpointSubmission),
    onSuccess(answer) {
      // The button is about to go, and would take the focus with it.
      note.current?.focus();
      rememberPinpoint(id, answer);
    },
    onError: () => void refresh(AttemptDocument),
  });
  const words = wordsFor(pinpoint);
  const action = STATES[pinpoint.status]?.action;
  return (
    <>
      {words !== undefined && (
        <div className="row spread pinpoint-note" ref={note} tabIndex={-1}>
          <span className="quiet">{words}</span>
          {action && (
            <button
              type="button"
              className="small"
              aria-disabled={asking.isPending}
              onClick={() => asking.isPending || asking.mutate()}
            >
              {action}
            </button>
          )}
        </div>
      )}
      <Problem error={asking.error} />
    </>
  );
}
