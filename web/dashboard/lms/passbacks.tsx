// Each grade for the LMS, and how it stands there.
import type { JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../../api/client.ts';
import {
  DashboardPassbacksDocument,
  DashboardReplaceDocument,
  type DashboardPassbacksQuery,
} from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { dateTime, fromNow, points } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty, Loaded, ShowMore } from '../../ui/states.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { numbers, Table } from '../parts/table.tsx';
import { assignmentIn, useCourse } from '../state/course.ts';
import { SYNC_REFRESH_MS, type Sync } from './sync.ts';

type Course = NonNullable<DashboardPassbacksQuery['course']>;
type Passback = NonNullable<Course['lms']>['passbacks']['nodes'][number];

const STATES = {
  SENT: { label: 'In the LMS', tone: 'good' },
  PENDING: { label: 'On its way', tone: 'warn' },
  FAILED: { label: 'Refused', tone: 'bad' },
  CHANGED: { label: 'Changed in the LMS', tone: 'warn' },
  OUTDATED: { label: 'Old grade in the LMS', tone: 'warn' },
  SKIPPED: { label: 'Not sent', tone: 'neutral' },
} as const;

function outOf(value: number | null, { maxPoints }: Passback): string | undefined {
  return value === null ? undefined : `${points(value)} of ${points(maxPoints)}`;
}

function Changed({ passback, sync }: { passback: Passback; sync: Sync }): JSX.Element {
  const { id: courseId, isInstructor } = useCourse();
  const { assignmentId, userId, name } = passback;
  // Not the very number that the LMS shows, whose maximum can differ.
  const theirs = outOf(passback.lmsPoints, passback);
  const shown = theirs ? `Its grade amounts to ${theirs}.` : 'It has no grade.';
  if (sync.product === 'moodle') {
    return (
      <>
        {shown}
        <small>To undo that, untick "Overridden" on the grade there.</small>
      </>
    );
  }
  return (
    <div className="row">
      {shown}
      {isInstructor && (
        <DialogButton label="Replace" title={`Replace the grade of ${name}`} className="small">
          {(close) => (
            <Confirm
              operation={DashboardReplaceDocument}
              variables={{ courseId, assignmentId, userId }}
              action="Replace it"
              onDone={close}
            >
              This replaces what was entered in the LMS with {outOf(passback.points, passback)}.
            </Confirm>
          )}
        </DialogButton>
      )}
    </div>
  );
}

function Details({ passback, sync }: { passback: Passback; sync: Sync }): JSX.Element {
  const { status, error, sentAt, nextAttemptAt } = passback;
  if (status === 'CHANGED') {
    return <Changed passback={passback} sync={sync} />;
  }
  if (status === 'SKIPPED' && passback.points !== null) {
    return <>The student has left, the activity is gone, or the warning was dismissed.</>;
  }
  return (
    <>
      {error ?? (sentAt && `Last sent ${dateTime(sentAt)}`)}
      {error && nextAttemptAt && <small>Next try: {fromNow(nextAttemptAt)}.</small>}
    </>
  );
}

export function Passbacks({ sync }: { sync: Sync }): JSX.Element {
  const course = useCourse();
  const list = usePages(
    DashboardPassbacksDocument,
    { courseId: course.id },
    (answer) => present(answer.course?.lms).passbacks,
    { refetchInterval: SYNC_REFRESH_MS },
  );
  return (
    <>
      <Loaded query={list}>
        {(passbacks) =>
          passbacks.length === 0 ? (
            <Empty title="There is no grade to send yet">Each is sent as soon as it changes.</Empty>
          ) : (
            <Table
              label="Grades for the LMS"
              columns={['Student', numbers('Grade'), 'State', 'Details']}
            >
              {passbacks.map((one) => (
                <tr key={`${one.assignmentId} ${one.userId}`}>
                  <th scope="row">
                    <Link href={`${course.path}/people/${one.userId}`}>{one.name}</Link>
                    <small>{assignmentIn(course, one.assignmentId)?.title}</small>
                  </th>
                  <td className="number">{outOf(one.points, one) ?? 'None'}</td>
                  <td>
                    <Badge tone={STATES[one.status].tone}>{STATES[one.status].label}</Badge>
                  </td>
                  <td className="audit-change">
                    <Details passback={one} sync={sync} />
                  </td>
                </tr>
              ))}
            </Table>
          )
        }
      </Loaded>
      <ShowMore list={list} />
    </>
  );
}
