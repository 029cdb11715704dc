import type { DocumentNode } from 'graphql';
import { useEffect } from 'react';
import { refresh } from '../../api/queries.ts';

const PROGRESS_MS = 1500;

/** No event announces that a rerun has ended, so a query that waits for some is asked again. */
export function useRerunPolling(
  operation: DocumentNode,
  { isFetching, dataUpdatedAt }: { isFetching: boolean; dataUpdatedAt: number },
  isBehind: boolean,
): void {
  const isWaiting = isBehind && !isFetching;
  useEffect(() => {
    const timer = isWaiting ? setTimeout(() => void refresh(operation), PROGRESS_MS) : undefined;
    return () => clearTimeout(timer);
  }, [operation, isWaiting, dataUpdatedAt]);
}
