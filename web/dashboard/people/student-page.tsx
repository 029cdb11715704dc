// All that the course holds about one student.
import { useState, type JSX } from 'react';
import { present } from '../../api/client.ts';
import {
  DashboardStudentAttemptsDocument,
  DashboardStudentDocument,
  type DashboardGradeFragment,
} from '../../api/operations.generated.ts';
import { phaseNow } from '../../api/phase.ts';
import { useAnswer, usePages } from '../../api/queries.ts';
import { ResultBadge } from '../../attempts/result-badge.tsx';
import { dateTime, percent, pointsOutOf } from '../../ui/format.ts';
import { useTitle } from '../../ui/location.ts';
import { Empty, Loaded, ShowMore } from '../../ui/states.tsx';
import { AuditLog } from '../audit/audit-log.tsx';
import { gradeInWords } from '../parts/grade-mark.tsx';
import { Panel } from '../parts/panel.tsx';
import { numbers, Table } from '../parts/table.tsx';
import { MemberData } from '../privacy/personal-data.tsx';
import { Mastery } from '../progress/mastery.tsx';
import { assignmentIn, exerciseTitle, useCourse, type Assignment } from '../state/course.ts';
import { WorkLink } from '../work/work-link.tsx';
import { MemberActions } from './member-actions.tsx';
import type { Arrival } from './member-forms.tsx';
import { WayIn } from './way-in.tsx';

function titleOf(assignment: Assignment | undefined): string | undefined {
  const isUpcoming = assignment && phaseNow(assignment) === 'upcoming';
  return isUpcoming ? `${assignment.title} · not open yet` : assignment?.title;
}

function Grades({
  userId,
  grades,
}: {
  userId: string;
  grades: DashboardGradeFragment[];
}): JSX.Element {
  const course = useCourse();
  return grades.length === 0 ? (
    <Empty title="No exercise has been assigned" />
  ) : (
    <Table label="Their grades" columns={['Exercise', 'Grade', numbers('Attempts')]}>
      {grades.map((grade) => (
        <tr key={`${grade.assignmentId} ${grade.exercise}`}>
          <th scope="row">
            <WorkLink work={{ ...grade, userId }}>{exerciseTitle(course, grade.exercise)}</WorkLink>
            <small>{titleOf(assignmentIn(course, grade.assignmentId))}</small>
          </th>
          <td className={grade.points === null ? 'quiet' : undefined}>
            {gradeInWords(grade, { points: grade.maxPoints, markedPoints: grade.maxMarkedPoints })}
            {grade.reason && <small>{grade.reason}</small>}
          </td>
          <td className="number">{grade.attempts}</td>
        </tr>
      ))}
    </Table>
  );
}

function RecentAttempts({ userId }: { userId: string }): JSX.Element {
  const course = useCourse();
  const list = usePages(
    DashboardStudentAttemptsDocument,
    { courseId: course.id, userId },
    (answer) => present(answer.course).submissions,
  );
  return (
    <Panel title="Attempts" note="The newest first.">
      <Loaded query={list} empty="They have submitted nothing">
        {(results) => (
          <ul className="bare entries">
            {results.map((result) => (
              <li key={result.id} className="row spread">
                <span>
                  <WorkLink work={result} submissionId={result.id}>
                    {exerciseTitle(course, result.exercise)}
                  </WorkLink>
                  <small>{dateTime(result.receivedAt)}</small>
                </span>
                <ResultBadge result={result} />
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      <ShowMore list={list} />
    </Panel>
  );
}

export function StudentPage({ userId }: { userId: string }): JSX.Element {
  const query = useAnswer(DashboardStudentDocument, { courseId: useCourse().id, userId });
  const member = query.data?.course?.member;
  const [arrival, setArrival] = useState<Arrival>();
  useTitle(member?.name);
  if (!member) {
    return <Loaded query={query}>{() => <Empty title="The course has no such person" />}</Loaded>;
  }
  const { name, email, externalId, sectionName, droppedAt, grades } = member;
  const total = pointsOutOf(grades.points, grades.maxPoints);
  return (
    <div className="stack">
      <div className="row spread">
        <div className="panel-title">
          <h2>{name}</h2>
          <small>{[email, externalId, sectionName].filter(Boolean).join(' · ')}</small>
        </div>
        <div className="row">
          <MemberActions member={member} onArrival={setArrival} />
        </div>
      </div>
      {droppedAt ? (
        <p className="notice warn">Dropped {dateTime(droppedAt)}. Their work is kept.</p>
      ) : (
        <WayIn arrival={arrival} />
      )}
      <div className="overview">
        <div className="stack">
          <Panel
            title="Grades"
            note={
              grades.maxPoints > 0 && `${total}, or ${percent(grades.points / grades.maxPoints)}.`
            }
          >
            <Grades userId={userId} grades={grades.grades} />
          </Panel>
          <RecentAttempts userId={userId} />
        </div>
        <Mastery concepts={member.mastery} />
      </div>
      <Panel title="Audit trail" note="Every change to their grades and their place in the course.">
        <AuditLog userId={userId} />
      </Panel>
      <MemberData member={member} />
    </div>
  );
}
