// What React components use to read and change things.
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import {
  QueryClient,
  useInfiniteQuery,
  useMutation,
  useQuery,
  type UseInfiniteQueryResult,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { Kind, type DocumentNode } from 'graphql';
import { ApiError, ask } from './client.ts';

export function shouldRetry(failures: number, error: Error): boolean {
  return failures < 2 && error instanceof ApiError && error.isPassing;
}

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 5000,
      // Offline, a request fails with a message, and is not held back in silence.
      networkMode: 'always',
      refetchOnReconnect: true,
      retry: shouldRetry,
    },
    mutations: { networkMode: 'always' },
  },
});

function nameOf({ definitions }: DocumentNode): string | undefined {
  return definitions.find((node) => node.kind === Kind.OPERATION_DEFINITION)?.name?.value;
}

/** Asks again for those of these queries that are on the page. */
export function refresh(...operations: DocumentNode[]): Promise<void> {
  const names = new Set<unknown>(operations.map(nameOf));
  return queryClient.invalidateQueries({
    predicate: ({ queryKey }) => names.has(queryKey[0]),
  });
}

interface QueryOptions {
  enabled?: boolean;
  /** Milliseconds between requests, for what no subscription announces. */
  refetchInterval?: number | false;
  /** While the variables change, as with a search, the last answer stays on the page. */
  keepsLast?: boolean;
}

export function useAnswer<Result, Variables>(
  operation: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  { keepsLast, ...options }: QueryOptions = {},
): UseQueryResult<Result> {
  return useQuery({
    queryKey: [nameOf(operation), variables],
    queryFn: ({ signal }) => ask(operation, variables, signal),
    placeholderData: (last) => (keepsLast ? last : undefined),
    ...options,
  });
}

interface Connection<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** A list whose operation takes `$after`. Its `data` is the nodes of all the pages so far. */
export function usePages<Result, Variables, Node>(
  operation: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  connectionIn: (result: Result) => Connection<Node>,
  { keepsLast, ...options }: QueryOptions = {},
): UseInfiniteQueryResult<Node[]> {
  return useInfiniteQuery({
    queryKey: [nameOf(operation), variables],
    queryFn: async ({ pageParam: after, signal }) =>
      connectionIn(await ask(operation, { ...variables, after }, signal)),
    initialPageParam: null as string | null,
    getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : null),
    select: ({ pages }) => pages.flatMap(({ nodes }) => nodes),
    placeholderData: (last) => (keepsLast ? last : undefined),
    ...options,
  });
}

/** After a change: the queries that it moves are asked again now, and other views when they open. */
export function noteChange(moved: DocumentNode[]): Promise<void> {
  void queryClient.invalidateQueries({ type: 'inactive', refetchType: 'none' });
  return refresh(...moved);
}

/** After a refusal that may come of someone else's change, which the page should then show. */
export function noteRefusal(error: Error, moved: DocumentNode[]): void {
  if (error instanceof ApiError && error.isConflict) {
    void noteChange(moved);
  }
}

/** A mutation, and the queries whose answers it can change. */
export function useChange<Result, Variables>(
  operation: TypedDocumentNode<Result, Variables>,
  moves: DocumentNode[],
): UseMutationResult<Result, Error, Variables> {
  return useMutation({
    mutationFn: (variables) => ask(operation, variables),
    onSuccess: () => void noteChange(moves),
    onError: (error) => noteRefusal(error, moves),
  });
}
