// Loading, empty and failed, which look the same everywhere.
import type { UseInfiniteQueryResult, UseQueryResult } from '@tanstack/react-query';
import type { JSX, ReactNode } from 'react';
import { ApiError } from '../api/client.ts';
import { inPlainWords } from './plain-words.ts';

export function Loading({ children = 'Loading…' }: { children?: ReactNode }): JSX.Element {
  return (
    <p className="loading" role="status">
      {children}
    </p>
  );
}

/** Its children are for once the work has left the queue. */
export function Queued({
  position,
  children,
}: {
  position: number | null;
  children: string;
}): JSX.Element {
  const place = position === 1 ? 'next' : `number ${position}`;
  return (
    <Loading>{position === null ? children : `Waiting. It is ${place} in the queue.`}</Loading>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): JSX.Element {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}

export function Problem({
  error,
  onRetry,
}: {
  error: Error | string | null | undefined;
  onRetry?: () => unknown;
}): JSX.Element | null {
  const isHopeless = error instanceof ApiError && error.endedSession;
  return error ? (
    <div className="notice bad row spread" role="alert">
      <span>{typeof error === 'string' ? error : inPlainWords(error)}</span>
      {onRetry && !isHopeless && (
        <button type="button" className="small" onClick={() => void onRetry()}>
          Try again
        </button>
      )}
    </div>
  ) : null;
}

/** What has loaded stays on the page when a later request fails, with the failure above it. */
export function Loaded<Data>({
  query: { data, error, refetch },
  empty,
  children,
}: {
  query: Pick<UseQueryResult<Data>, 'error'> & { data: Data | undefined; refetch: () => unknown };
  /** What to say in place of a list that has no items. */
  empty?: string;
  children: (data: Data) => ReactNode;
}): JSX.Element {
  const shown = (loaded: Data): ReactNode =>
    empty && Array.isArray(loaded) && loaded.length === 0 ? (
      <Empty title={empty} />
    ) : (
      children(loaded)
    );
  return (
    <>
      <Problem error={error} onRetry={refetch} />
      {data === undefined ? !error && <Loading /> : shown(data)}
    </>
  );
}

export function ShowMore({ list }: { list: UseInfiniteQueryResult }): JSX.Element | null {
  return list.hasNextPage ? (
    <p>
      <button
        type="button"
        aria-disabled={list.isFetching}
        onClick={() => void list.fetchNextPage({ cancelRefetch: false })}
      >
        {list.isFetchingNextPage ? 'Loading…' : 'Show more'}
      </button>
    </p>
  ) : null;
}
