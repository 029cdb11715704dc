// On an assignment's page: how far each exercise is marked, and the way to its marking view.
import type { JSX } from 'react';
import { Link } from 'wouter';
import { MarkingProgressDocument } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { count } from '../../ui/format.ts';
import { Problem } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { useCourse, type Assignment } from '../state/course.ts';
import { markingPath, type MarkedExercise } from './mark.ts';
import { ProgressMeter } from './progress.tsx';
import { ReleaseBadge, ReleaseButton } from './release.tsx';

function ClassProgress({ marked }: { marked: MarkedExercise }): JSX.Element {
  const { data, error } = useAnswer(MarkingProgressDocument, marked);
  const progress = data?.assignment?.markingQueue?.classProgress;
  return progress ? <ProgressMeter progress={progress} /> : <Problem error={error} />;
}

export function MarkingPanel({ assignment }: { assignment: Assignment }): JSX.Element {
  const { path, isInstructor } = useCourse();
  return (
    <Panel title="Marking" note="Students see no mark or comment until it is released.">
      <Table label="Marking" columns={['Exercise', 'Progress', 'Release', ACTIONS]}>
        {assignment.exercises.map(({ slug, title, markedPoints, marksReleasedAt: releasedAt }) => {
          const marked = { assignmentId: assignment.id, exercise: slug };
          const action = markedPoints > 0 ? 'Mark' : 'Comment';
          return (
            <tr key={slug}>
              <th scope="row">
                {title}
                <small>
                  {markedPoints > 0 ? count(markedPoints, 'marked point') : 'No marked points'}
                </small>
              </th>
              <td>{markedPoints > 0 && <ClassProgress marked={marked} />}</td>
              <td>
                <ReleaseBadge releasedAt={releasedAt} />
              </td>
              <td className="row-actions">
                <Link
                  className="button small"
                  aria-label={markedPoints > 0 ? `Mark ${title}` : `Comment on ${title}`}
                  href={markingPath(path, marked)}
                >
                  {action}
                </Link>{' '}
                {isInstructor && <ReleaseButton {...{ marked, title, markedPoints, releasedAt }} />}
              </td>
            </tr>
          );
        })}
      </Table>
    </Panel>
  );
}
