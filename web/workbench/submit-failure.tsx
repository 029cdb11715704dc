// What a student is told when their code was refused, or got no answer.
import type { JSX } from 'react';
import { ApiError } from '../api/client.ts';
import { inPlainWords } from '../ui/plain-words.ts';

export function SubmitFailure({
  error,
  onSubmit,
}: {
  error: Error;
  onSubmit: (() => void) | undefined;
}): JSX.Element {
  const {
    isPassing = false,
    isFinal = true,
    endedSession = false,
  } = error instanceof ApiError ? error : {};
  return (
    <div className="notice bad stack tight" role="alert">
      <p>
        <strong>Your code {isPassing ? 'may not have been' : 'was not'} handed in.</strong>{' '}
        {inPlainWords(error)}
      </p>
      <p>
        It is still in the editor. {endedSession && 'Sign in again, and then submit it. '}
        {isPassing && 'If it did arrive, sending the same code again uses no further attempt. '}
        {!isFinal &&
          "If a deadline is close, also press Download and send the file to your course's staff."}
      </p>
      {!isFinal && !endedSession && onSubmit && (
        <p>
          <button type="button" onClick={onSubmit}>
            Submit again
          </button>
        </p>
      )}
    </div>
  );
}
