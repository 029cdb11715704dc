// The tested and the marked part of one student's grade.
import type { JSX } from 'react';
import type { DashboardGradeFragment } from '../../api/operations.generated.ts';
import { MarkDetails } from '../../attempts/mark-details.tsx';
import { count, pointsOutOf } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import type { Assignment } from '../state/course.ts';
import type { Breakdown } from './breakdown.ts';

export function GradeParts({
  assignment,
  grade,
  breakdown: { mark, attempts },
}: {
  assignment: Assignment;
  grade: DashboardGradeFragment;
  breakdown: Breakdown;
}): JSX.Element | null {
  const { exercise, maxPoints, maxMarkedPoints, testedPoints } = grade;
  if (testedPoints === null || (maxMarkedPoints === 0 && !mark)) {
    return null;
  }
  const isReleased = assignment.exercises.find(({ slug }) => slug === exercise)?.marksReleasedAt;
  const place = attempts.findIndex(({ submissionId }) => submissionId === mark?.submissionId);
  return (
    <>
      <p>Tested: {pointsOutOf(testedPoints, maxPoints - maxMarkedPoints)}</p>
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
