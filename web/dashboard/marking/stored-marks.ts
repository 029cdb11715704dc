// What the page knows of the marks on the server.
import type { UseQueryResult } from '@tanstack/react-query';
import {
  StoredMarkDocument,
  type MarkingQueueQuery,
  type StoredMarkQuery,
} from '../../api/operations.generated.ts';
import { queryClient, useAnswer } from '../../api/queries.ts';
import type { MarkKey, Row, Stored } from './mark.ts';

export function useStoredMark(
  { assignmentId, exercise, userId }: MarkKey,
  enabled: boolean,
): UseQueryResult<StoredMarkQuery> {
  const options = { enabled, ignoresResults: true };
  return useAnswer(StoredMarkDocument, { assignmentId, exercise, userId }, options);
}

/** Puts the reply to a save in the answers at once, or the student would come up as unmarked again. */
export function noteSaved({ assignmentId, exercise, userId }: MarkKey, stored: Stored): void {
  const own = ['StoredMark', { assignmentId, exercise, userId }];
  const queues = ['MarkingQueue', { assignmentId, exercise }];
  function updated(row: Row): Row {
    if (row.userId !== userId || !stored.mark) {
      return row;
    }
    const { submissionId, points } = stored.mark;
    return { ...row, points, state: submissionId === row.submissionId ? 'MARKED' : 'CHANGED' };
  }
  queryClient.setQueryData<StoredMarkQuery>(own, { assignment: { markingEntry: stored } });
  queryClient.setQueriesData<MarkingQueueQuery>({ queryKey: queues }, (answer) => {
    const entries = answer?.assignment?.markingQueue?.entries.map(updated);
    return entries && { assignment: { markingQueue: { entries } } };
  });
  // An answer that is on its way was read before the save.
  for (const queryKey of [own, queues]) {
    void queryClient.refetchQueries({ queryKey, fetchStatus: 'fetching' });
  }
}
