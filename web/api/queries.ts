// What React components use to read and change things.
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import {
  QueryClient,
  useInfiniteQuery,
  useMutation,
  useQuery,
  type Query,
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
  /** Saves requests, where no result alters the answer. It is still asked again after a change. */
  ignoresResults?: boolean;
}

export function useAnswer<Result, Variables>(
  operation: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  { keepsLast, ignoresResults, ...options }: QueryOptions = {},
): UseQueryResult<Result> {
  return useQuery({
    queryKey: [nameOf(operation), variables],
    queryFn: ({ signal }) => ask(operation, variables, signal),
    placeholderData: (last) => (keepsLast ? last : undefined),
    meta: { ignoresResults },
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
  { keepsLast, ignoresResults, ...options }: QueryOptions = {},
): UseInfiniteQueryResult<Node[]> {
  return useInfiniteQuery({
    queryKey: [nameOf(operation), variables],
    queryFn: async ({ pageParam: after, signal }) =>
      connectionIn(await ask(operation, { ...variables, after }, signal)),
    initialPageParam: null as string | null,
    getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : null),
    select: ({ pages }) => pages.flatMap(({ nodes }) => nodes),
    placeholderData: (last) => (keepsLast ? last : undefined),
    meta: { ignoresResults },
    ...options,
  });
}

/** What someone can see is asked again now, and the rest when it is next seen. */
function refreshWhere(predicate?: (query: Query) => boolean): Promise<void> {
  const refetchType = document.hidden ? 'none' : 'active';
  return queryClient.invalidateQueries({ predicate, refetchType });
}

/** After any change. No list says what it moves, so no view can be left out of one. */
export function noteChange(): Promise<void> {
  return queryClient.invalidateQueries();
}

/** After a change that was made elsewhere. */
export function noteOthersChange(): Promise<void> {
  return refreshWhere();
}

/** After work is handed in or graded, which happens far more often than a change. */
export function noteResult(): Promise<void> {
  return refreshWhere(({ meta }) => !meta?.['ignoresResults']);
}

/** After a refusal that may come of someone else's change, which the page should then show. */
export function noteRefusal(error: Error): void {
  if (error instanceof ApiError && error.isConflict) {
    void noteChange();
  }
}

const CHANGING = ['change'];

export function isChanging(): boolean {
  return queryClient.isMutating({ mutationKey: CHANGING }) > 0;
}

/** A mutation, after which the page is brought up to date. */
export function useChange<Result, Variables>(
  operation: TypedDocumentNode<Result, Variables>,
): UseMutationResult<Result, Error, Variables> {
  return useMutation({
    mutationKey: CHANGING,
    mutationFn: (variables) => ask(operation, variables),
    onSuccess: () => void noteChange(),
    onError: (error) => noteRefusal(error),
  });
}
