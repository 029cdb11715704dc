import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';

/** Asks for page after page of a list, until it has them all or one fails. */
export function useEveryPage<Data>(
  list: UseInfiniteQueryResult<Data>,
): UseInfiniteQueryResult<Data> {
  const { hasNextPage, isFetching, isError, data, fetchNextPage } = list;
  useEffect(() => {
    if (hasNextPage && !isFetching && !isError) {
      void fetchNextPage({ cancelRefetch: false });
    }
  }, [hasNextPage, isFetching, isError, data, fetchNextPage]);
  return list;
}
