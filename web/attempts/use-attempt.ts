import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { ask, follow, present } from '../api/client.ts';
import { isUnfinished } from '../api/jobs.ts';
import {
  AttemptDocument,
  AttemptListDocument,
  AttemptProgressDocument,
  WorkbenchAssignmentDocument,
  WorkbenchCourseDocument,
  type AttemptPartsFragment as Attempt,
} from '../api/operations.generated.ts';
import { noteChange, queryClient, refresh } from '../api/queries.ts';

/** A connection can die without a word, so an attempt that is waiting is also asked after. */
const ASK_AGAIN_MS = 5000;

/** Points and the attempts left change when one is handed in, and again when it is graded. */
export const MOVED_BY_AN_ATTEMPT = [
  AttemptListDocument,
  WorkbenchAssignmentDocument,
  WorkbenchCourseDocument,
];

export function rememberAttempt(attempt: Attempt): void {
  const queryKey = ['Attempt', attempt.id];
  // An answer that is still on its way is older than this.
  void queryClient.cancelQueries({ queryKey }, { revert: false });
  queryClient.setQueryData(queryKey, attempt);
}

/** One submission, kept up to date until it is graded. */
export function useAttempt(id: string | undefined): UseQueryResult<Attempt> {
  const query = useQuery({
    queryKey: ['Attempt', id],
    queryFn: async () => present((await ask(AttemptDocument, { id: id ?? '' })).submission),
    enabled: id !== undefined,
    refetchInterval: ({ state }) => (state.data && isUnfinished(state.data) ? ASK_AGAIN_MS : false),
  });
  const isWaiting = query.data !== undefined && isUnfinished(query.data);
  useEffect(() => {
    if (!isWaiting || id === undefined) {
      return undefined;
    }
    const stop = follow(
      AttemptProgressDocument,
      { id },
      {
        onEvent: ({ submissionProgress }) => rememberAttempt(submissionProgress),
        onGap: () => void refresh(AttemptDocument),
      },
    );
    return () => {
      stop();
      void noteChange(MOVED_BY_AN_ATTEMPT);
    };
  }, [id, isWaiting]);
  return query;
}
