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

/** Each thing that is wrong, and why. */
export function troublesOf(sync: Sync): { what: string; why: string }[] {
  const [first] = sync.passbacks.nodes;
  return [
    !sync.sendsGrades && {
      what: 'The LMS has not let Pointerlab send grades.',
      why: 'Its administrator can turn on the grade service for this tool.',
    },
    first?.error && {
      what:
        sync.failed > 0
          ? `The LMS refused ${count(sync.failed, 'grade')}.`
          : 'Grades are not reaching the LMS. They will be tried again.',
      why: `${first.name}: ${first.error}`,
    },
    sync.rosterError && { what: 'The roster could not be fetched.', why: sync.rosterError },
  ].flatMap((trouble) => trouble || []);
}
