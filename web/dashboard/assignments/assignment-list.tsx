import type { JSX } from 'react';
import { Link } from 'wouter';
import { dateTime, points } from '../../ui/format.ts';
import { useTitle } from '../../ui/location.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';
import { numbers, Table } from '../parts/table.tsx';
import { phaseOf } from '../parts/terms.ts';
import { ZoneNote } from '../parts/time-field.tsx';
import { useCourse } from '../state/course.ts';

export function AssignmentList(): JSX.Element {
  const { assignments, path, isInstructor, lms } = useCourse();
  useTitle('Assignments');
  return (
    <Panel
      title="Assignments"
      note={lms && 'Only one that was added as an activity in the LMS sends its grades there.'}
      actions={
        isInstructor && (
          <Link className="button primary" href={`${path}/assignments/new`}>
            New assignment
          </Link>
        )
      }
    >
      {assignments.length === 0 ? (
        <Empty title="There is no assignment yet">
          Students can practise without one, but only assigned work is graded and shown here.
        </Empty>
      ) : (
        <>
          <Table label="Assignments" columns={['Assignment', 'State', 'Due', numbers('Points')]}>
            {assignments.map((assignment) => {
              const { id, title, exercises, dueAt, maxPoints } = assignment;
              const { label, tone } = phaseOf(assignment);
              return (
                <tr key={id}>
                  <th scope="row">
                    <Link href={`${path}/assignments/${id}`}>{title}</Link>
                    <small>{exercises.map((exercise) => exercise.title).join(' · ')}</small>
                  </th>
                  <td>
                    <Badge tone={tone}>{label}</Badge>
                  </td>
                  <td className="unbroken">{dueAt ? dateTime(dueAt) : 'No due date'}</td>
                  <td className="number">{points(maxPoints)}</td>
                </tr>
              );
            })}
          </Table>
          <ZoneNote />
        </>
      )}
    </Panel>
  );
}
