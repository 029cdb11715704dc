import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useRef } from 'react';
import { ApiError, ask, present } from '../api/client.ts';
import { SubmitDocument, type SubmitInput } from '../api/operations.generated.ts';
import { noteChange } from '../api/queries.ts';
import { MOVED_BY_AN_ATTEMPT, rememberAttempt } from '../attempts/use-attempt.ts';

/** Hands in source, and gives the id of the submission. */
export function useSubmit(
  target: Omit<SubmitInput, 'source'>,
): UseMutationResult<string, Error, string> {
  // Sending the same code again after a lost reply must not use up a second attempt.
  const unanswered = useRef<{ source: string; key: string }>(undefined);
  return useMutation({
    async mutationFn(source) {
      if (unanswered.current?.source !== source) {
        unanswered.current = { source, key: crypto.getRandomValues(new Uint32Array(4)).join('-') };
      }
      const { submit } = await ask(SubmitDocument, {
        input: { ...target, source },
        key: unanswered.current.key,
      });
      unanswered.current = undefined;
      const attempt = present(submit);
      rememberAttempt(attempt);
      void noteChange(MOVED_BY_AN_ATTEMPT);
      return attempt.id;
    },
    retry: (failures, error) => failures < 2 && error instanceof ApiError && error.isPassing,
  });
}
