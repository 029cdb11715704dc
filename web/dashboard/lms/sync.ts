import type { UseQueryResult } from '@tanstack/react-query';
import { DashboardSyncDocument, type DashboardSyncQuery } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { count } from '../../ui/format.ts';
import { useCourse } from '../state/course.ts';

/** No subscription tells of grades going to the LMS. */
export const SYNC_REFRESH_MS = 4000;

export type Sync = NonNullable<NonNullable<DashboardSyncQuery['course']>['lms']>;

export function useSync(): UseQueryResult<DashboardSyncQuery> {
  return useAnswer(
    DashboardSyncDocument,
    { courseId: useCourse().id },
    { refetchInterval: SYNC_REFRESH_MS },
  );
}

interface Trouble {
  what: string;
  why: string;
  isMild?: true;
}

function exampleIn({ nodes: [first] }: Sync['refused']): string | undefined {
  return first?.error ? `${first.name}: ${first.error}` : undefined;
}

/** Each thing that is wrong, and why. */
export function troublesOf(sync: Sync): Trouble[] {
  const [refused, waiting, leftBehind] = [sync.refused, sync.waiting, sync.leftBehind].map(
    exampleIn,
  );
  return [
    !sync.sendsGrades && {
      what: 'The LMS has not let Pointerlab send grades.',
      why: 'Its administrator can turn on the grade service for this tool.',
    },
    refused && { what: `The LMS refused ${count(sync.failed, 'grade')}.`, why: refused },
    waiting && { what: 'Grades are not reaching the LMS. They will be tried again.', why: waiting },
    leftBehind && {
      what: `The LMS still shows ${count(sync.outdated, 'old grade')}.`,
      why: leftBehind,
      isMild: true as const,
    },
    sync.rosterError && { what: 'The roster could not be fetched.', why: sync.rosterError },
  ].flatMap((trouble) => trouble || []);
}
