import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { ask, follow, present } from '../api/client.ts';
import { isUnfinished } from '../api/jobs.ts';
import {
  AttemptDocument,
  AttemptProgressDocument,
  PinpointProgressDocument,
  type AttemptPartsFragment as Attempt,
} from '../api/operations.generated.ts';
import { noteResult, queryClient, refresh } from '../api/queries.ts';

/** A connection can die without a word, so an attempt that is waiting is also asked after. */
const ASK_AGAIN_MS = 5000;

export function rememberAttempt(attempt: Attempt): void {
  const queryKey = ['Attempt', attempt.id];
  // An answer that is still on its way is older than this. Unless the query is reverted, as it is
  // by default, being cancelled becomes its error, and the page would show that.
  void queryClient.cancelQueries({ queryKey });
  queryClient.setQueryData(queryKey, attempt);
}

export function rememberPinpoint(id: string, pinpoint: Attempt['pinpoint']): void {
  const attempt = queryClient.getQueryData<Attempt>(['Attempt', id]);
  if (attempt) {
    rememberAttempt({ ...attempt, pinpoint });
  }
}

function isBeingSearched({ pinpoint: { status } }: Attempt): boolean {
  return status === 'DEFERRED' || status === 'QUEUED' || status === 'RUNNING';
}

/** The pinpoint's diagnoses are the report's, but they are read along with its status. */
function withLatestDiagnoses(attempt: Attempt): Attempt {
  const { report, pinpoint } = attempt;
  return { ...attempt, report: report && { ...report, diagnoses: pinpoint.diagnoses } };
}

function askAgainMs(attempt: Attempt | undefined): number | false {
  if (attempt && isUnfinished(attempt)) {
    return ASK_AGAIN_MS;
  }
  // Less often, since a whole class may wait on searches for as long as a deadline's rush lasts.
  return attempt && isBeingSearched(attempt) ? 6 * ASK_AGAIN_MS : false;
}

/** One submission, kept up to date until it is graded and any search for its line is over. */
export function useAttempt(id: string | undefined): UseQueryResult<Attempt> {
  const query = useQuery({
    queryKey: ['Attempt', id],
    queryFn: async () => present((await ask(AttemptDocument, { id: id ?? '' })).submission),
    enabled: id !== undefined,
    // It follows its own.
    meta: { ignoresResults: true },
    select: withLatestDiagnoses,
    refetchInterval: ({ state }) => askAgainMs(state.data),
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
      void noteResult();
    };
  }, [id, isWaiting]);
  const isSearching = query.data !== undefined && isBeingSearched(query.data);
  useEffect(() => {
    if (!isSearching || id === undefined) {
      return undefined;
    }
    return follow(
      PinpointProgressDocument,
      { id },
      {
        onEvent: ({ pinpointProgress }) => rememberPinpoint(id, pinpointProgress),
        onGap: () => void refresh(AttemptDocument),
      },
    );
  }, [id, isSearching]);
  return query;
}
