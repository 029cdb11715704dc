// The tested and the marked part of one student's grade.
import type { JSX } from 'react';
import { Link } from 'wouter';
import type { DashboardGradeFragment } from '../../api/operations.generated.ts';
import { MarkDetails } from '../../attempts/mark-details.tsx';
import { count, pointsOutOf } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { markingPath } from '../marking/mark.ts';
import { useCourse, type Assignment } from '../state/course.ts';
import type { Breakdown } from './breakdown.ts';

export function GradeParts({
  assignment,
  grade,
  breakdown: { mark, attempts },
  isDropped,
}: {
  assignment: Assignment;
  grade: DashboardGradeFragment;
  breakdown: Breakdown;
  /** The marking view leaves them out. */
  isDropped: boolean;
}): JSX.Element | null {
  const { path } = useCourse();
  const { exercise, maxPoints, maxMarkedPoints, testedPoints } = grade;
  if (testedPoints === null || (maxMarkedPoints === 0 && !mark)) {
    return null;
  }
  const isReleased = assignment.exercises.find(({ slug }) => slug === exercise)?.marksReleasedAt;
  const place = attempts.findIndex(({ submissionId }) => submissionId === mark?.submissionId);
  const countedId = attempts.find(({ counts }) => counts)?.submissionId;
  const view = markingPath(path, { assignmentId: assignment.id, exercise });
  return (
    <>
      <p className="row spread">
        <span>Tested: {pointsOutOf(testedPoints, maxPoints - maxMarkedPoints)}</span>
        {!isDropped && (
          <Link href={`${view}?submission=${countedId}`}>
            {mark ? 'Change the mark' : 'Mark it'}
          </Link>
        )}
      </p>
      {mark ? (
        <details>
          <summary>
            Marked: {pointsOutOf(mark.points - mark.latePenalty, maxMarkedPoints)}, for attempt{' '}
            {place + 1} {!isReleased && <Badge>Not released, so not in the grade</Badge>}{' '}
            {!attempts[place]?.counts && <Badge tone="warn">Changed since it was marked</Badge>}
          </summary>
          <MarkDetails mark={mark} />
        </details>
      ) : (
        <p>Still to be marked: {count(maxMarkedPoints, 'point')}</p>
      )}
    </>
  );
}
