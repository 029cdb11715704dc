// An assignment's exercises, and the regrades of them.
import type { JSX } from 'react';
import { Link } from 'wouter';
import { useCatalogue } from '../../api/catalogue.ts';
import { present } from '../../api/client.ts';
import { useEveryPage } from '../../api/every-page.ts';
import {
  DashboardRegradesDocument,
  DashboardStartRegradeDocument,
} from '../../api/operations.generated.ts';
import { useChange, usePages } from '../../api/queries.ts';
import { dateTime, points } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Problem } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, numbers, Table } from '../parts/table.tsx';
import { useCourse, type Assignment } from '../state/course.ts';
import { OpenRegrade } from './regrade.tsx';
import { useRerunPolling } from './rerun-polling.ts';

export function AssignedExercises({ assignment }: { assignment: Assignment }): JSX.Element {
  const { id: courseId, isInstructor, path } = useCourse();
  const start = useChange(DashboardStartRegradeDocument);
  const list = useEveryPage(
    usePages(DashboardRegradesDocument, { courseId }, ({ course }) => present(course).regrades),
  );
  const { data: catalogue, hasNextPage } = useCatalogue();
  const regrades = (list.data ?? []).filter(({ assignmentId }) => assignmentId === assignment.id);
  const open = regrades.filter(({ status }) => status !== 'APPLIED');
  useRerunPolling(
    DashboardRegradesDocument,
    list,
    open.some(({ status }) => status === 'RUNNING'),
  );

  return (
    <>
      <Panel
        title="Exercises"
        note="A regrade reruns every attempt against the newest version. No grade changes until it is applied."
      >
        <Table
          label="Assigned exercises"
          columns={['Exercise', 'Version', numbers('Points'), ...(isInstructor ? [ACTIONS] : [])]}
        >
          {assignment.exercises.map((assigned) => {
            const { slug, title, version, latestVersion, visibility, points: worth } = assigned;
            const own = regrades.filter(({ exercise }) => exercise === slug);
            const appliedAt = own.find((one) => one.appliedAt !== null)?.appliedAt;
            const isUnlisted =
              visibility === 'PRACTICE' &&
              !hasNextPage &&
              catalogue?.every((one) => one.slug !== slug);
            const isBusy = start.isPending || own.some((one) => open.includes(one));
            return (
              <tr key={slug}>
                <th scope="row">
                  {title}
                  <small>
                    <Link
                      aria-label={`Look for copied work in ${title}`}
                      href={`${path}/assignments/${assignment.id}/copied-work/${slug}`}
                    >
                      Look for copied work
                    </Link>
                  </small>
                  {isUnlisted && (
                    <small>No longer in the catalogue. This assignment keeps it.</small>
                  )}
                </th>
                <td>
                  {version === latestVersion ? (
                    'Up to date'
                  ) : (
                    <Badge tone="warn">A newer version is out</Badge>
                  )}
                  {appliedAt && <small>Regraded {dateTime(appliedAt)}</small>}
                </td>
                <td className="number">{points(worth)}</td>
                {isInstructor && (
                  <td className="row-actions">
                    <Link
                      className="button small"
                      aria-label={`Edit ${title}`}
                      href={`${path}/exercises/edit/${slug}`}
                    >
                      Edit
                    </Link>{' '}
                    <button
                      className="small"
                      aria-label={`Regrade ${title}`}
                      aria-disabled={isBusy}
                      onClick={() =>
                        isBusy || start.mutate({ assignmentId: assignment.id, exercise: slug })
                      }
                    >
                      Regrade
                    </button>
                  </td>
                )}
              </tr>
            );
          })}
        </Table>
        <Problem error={start.error} />
        <Problem error={list.error} onRetry={list.refetch} />
      </Panel>
      {open.map((regrade) => (
        <OpenRegrade key={regrade.id} regrade={regrade} />
      ))}
    </>
  );
}
