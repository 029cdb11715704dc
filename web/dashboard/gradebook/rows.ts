// The gradebook's rows. All are fetched, a page at a time, and each result then replaces one.
import { useInfiniteQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { ask, follow, present } from '../../api/client.ts';
import { useEveryPage } from '../../api/every-page.ts';
import {
  DashboardChangedRowDocument,
  DashboardGradebookDocument,
  type DashboardRowFragment,
} from '../../api/operations.generated.ts';
import type { ClassFilter } from '../parts/filters.tsx';

/** The first is small, so that the screen fills soon. The rest cost about 35,000 of the 100,000 allowed. */
const PAGE_SIZES = { first: 50, later: 200 };
/** For what no event announces, such as an assignment's opening. */
const REFRESH_MS = 120_000;

export interface Row {
  name: string;
  standing: DashboardRowFragment;
}

interface Rows {
  rows: Row[];
  total: number;
}

type Changes = ReadonlyMap<string, { standing: DashboardRowFragment; heardAt: number }>;

function useChangedRows(courseId: string, assignmentId: string | undefined): Changes {
  const [changes, setChanges] = useState<Changes>(new Map());
  useEffect(() => {
    const stop = follow(
      DashboardChangedRowDocument,
      { courseId, assignmentId },
      {
        onEvent({ courseResults: { student } }) {
          if (student) {
            const change = { standing: student.grades, heardAt: performance.now() };
            setChanges((earlier) => new Map(earlier).set(student.grades.userId, change));
          }
        },
      },
    );
    return () => {
      stop();
      setChanges(new Map());
    };
  }, [courseId, assignmentId]);
  return changes;
}

export function useRows(
  variables: ClassFilter & { courseId: string; search: string | undefined },
): {
  data: Rows | undefined;
  error: Error | null;
  refetch: () => unknown;
} {
  const { courseId, assignmentId } = variables;
  const {
    data: fetched,
    error,
    refetch,
  } = useEveryPage(
    useInfiniteQuery({
      queryKey: ['DashboardGradebook', variables],
      async queryFn({ pageParam: after, signal }) {
        const askedAt = performance.now();
        const first = after === null ? PAGE_SIZES.first : PAGE_SIZES.later;
        const answer = await ask(
          DashboardGradebookDocument,
          { ...variables, first, after },
          signal,
        );
        return { ...present(answer.course).gradebook, askedAt, assignmentId };
      },
      initialPageParam: null as string | null,
      getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : null),
      // The last rows can stay while a search changes, but not under another assignment's columns.
      placeholderData: (last) => (last?.pages[0]?.assignmentId === assignmentId ? last : undefined),
      refetchInterval: REFRESH_MS,
      // Results that came while the view was closed were not heard.
      refetchOnMount: 'always',
      staleTime: 0,
      // It is large, so it takes single rows from a subscription of its own.
      meta: { ignoresResults: true },
    }),
  );
  const changes = useChangedRows(courseId, assignmentId);

  const data = useMemo(
    () =>
      fetched && {
        total: fetched.pages[0]?.totalCount ?? 0,
        rows: fetched.pages.flatMap(({ nodes, askedAt }) =>
          nodes.map((node) => {
            // A page that was asked for before a result came may lack it, whenever it arrived.
            const change = changes.get(node.userId);
            const standing = change && change.heardAt > askedAt ? change.standing : node;
            return { name: node.student?.name ?? '', standing };
          }),
        ),
      },
    [fetched, changes],
  );
  return { data, error, refetch };
}
