import type { JSX } from 'react';
import { Link } from 'wouter';
import { DashboardWorkDocument } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { Attempts } from '../../attempts/attempts.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { navigate, useQueryValue } from '../../ui/location.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { assignmentIn, exerciseTitle, useCourse, type Assignment } from '../state/course.ts';
import { Standing } from './standing.tsx';
import { workAddress } from './work-link.tsx';

function WorkDialog({
  userId,
  assignment,
  exercise,
}: {
  userId: string;
  assignment: Assignment;
  exercise: string;
}): JSX.Element {
  const course = useCourse();
  const [submissionId] = useQueryValue('attempt');
  const assignmentId = assignment.id;
  const query = useAnswer(DashboardWorkDocument, { courseId: course.id, userId, assignmentId });
  const member = query.data?.course?.member;
  const grade = member?.grades.grades.find((one) => one.exercise === exercise);
  const title = exerciseTitle(course, exercise);

  return (
    <Dialog
      isWide
      title={member ? `${member.name}: ${title}` : title}
      onClose={() => navigate(workAddress(), { replace: true })}
    >
      <Loaded query={query}>
        {() =>
          grade ? (
            <>
              <p className="row spread">
                <span className="quiet">{assignment.title}</span>
                <Link href={`${course.path}/people/${userId}`}>All their work</Link>
              </p>
              <Standing userId={userId} assignment={assignment} grade={grade} />
              <Attempts
                userId={userId}
                exercise={exercise}
                assignmentId={assignmentId}
                submissionId={submissionId}
              />
            </>
          ) : (
            <Empty title="This work is no longer in the course" />
          )
        }
      </Loaded>
    </Dialog>
  );
}

/** The work that the address names, if it names any. */
export function OpenWork(): JSX.Element | null {
  const [work = ''] = useQueryValue('work');
  const [userId, assignmentId, exercise] = work.split('_');
  const assignment = assignmentIn(useCourse(), assignmentId);
  return userId && assignment && exercise ? (
    <WorkDialog key={work} userId={userId} assignment={assignment} exercise={exercise} />
  ) : null;
}
