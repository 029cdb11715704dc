import type { JSX } from 'react';
import { Link } from 'wouter';
import { DashboardWorkDocument } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { AttemptMarks } from '../../attempts/attempt-marks.tsx';
import { Attempts } from '../../attempts/attempts.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useQueryValue } from '../../ui/location.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { CommentedCode } from '../comments/commented-code.tsx';
import { DroppedMark } from '../parts/dropped-mark.tsx';
import { assignmentIn, exerciseTitle, useCourse, type Assignment } from '../state/course.ts';
import { isSetAside, Standing } from './standing.tsx';
import { useCloseWork } from './work-link.tsx';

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
  const query = useAnswer(DashboardWorkDocument, {
    courseId: course.id,
    userId,
    assignmentId,
    exercise,
  });
  const member = query.data?.course?.member;
  const grades = member?.grades.grades ?? [];
  const grade = grades.find((one) => one.exercise === exercise);
  const breakdown = query.data?.assignment?.gradeBreakdown;
  const close = useCloseWork();
  const title = exerciseTitle(course, exercise);

  return (
    <Dialog isWide title={member ? `${member.name}: ${title}` : title} onClose={close}>
      <Loaded query={query}>
        {() =>
          grade && breakdown ? (
            <>
              <p className="row spread">
                <span className="quiet">
                  {assignment.title}
                  <DroppedMark member={member} />
                </span>
                <Link href={`${course.path}/people/${userId}`}>All their work</Link>
              </p>
              <Standing
                userId={userId}
                assignment={assignment}
                grade={grade}
                breakdown={breakdown}
                isDropped={Boolean(member?.droppedAt)}
                excusals={grades.filter(({ status }) => status === 'EXCUSED').length}
              />
              <Attempts
                userId={userId}
                exercise={exercise}
                assignmentId={assignmentId}
                submissionId={submissionId}
                codeOf={(id) => <CommentedCode submissionId={id} />}
                marksFor={(id) => (
                  <AttemptMarks
                    attempt={breakdown.attempts.find((one) => one.submissionId === id)}
                    isSetAside={isSetAside(grade)}
                  />
                )}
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
