// Whether grades are reaching the LMS, and why not.
import type { JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../../api/client.ts';
import {
  DashboardPassbacksDocument,
  DashboardResendDocument,
  DashboardSyncRosterDocument,
} from '../../api/operations.generated.ts';
import { useChange, usePages } from '../../api/queries.ts';
import { dateTime, fromNow, points } from '../../ui/format.ts';
import { useTitle } from '../../ui/location.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty, Loaded, Problem, ShowMore } from '../../ui/states.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { numbers, Table } from '../parts/table.tsx';
import { assignmentIn, useCourse } from '../state/course.ts';
import { MOVED_BY_A_SYNC } from '../state/moved.ts';
import { SYNC_REFRESH_MS, useSync, type Sync } from './sync.ts';

const STATES = {
  SENT: { label: 'In the LMS', tone: 'good' },
  PENDING: { label: 'On its way', tone: 'warn' },
  FAILED: { label: 'Refused', tone: 'bad' },
} as const;

function Passbacks(): JSX.Element {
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
                  <td className="number">
                    {one.points === null
                      ? 'None'
                      : `${points(one.points)} of ${points(one.maxPoints)}`}
                  </td>
                  <td>
                    <Badge tone={STATES[one.status].tone}>{STATES[one.status].label}</Badge>
                  </td>
                  <td className="audit-change">
                    {one.error ?? (one.sentAt && `Last sent ${dateTime(one.sentAt)}`)}
                    {one.error && one.status === 'PENDING' && one.nextAttemptAt && (
                      <small>Next try: {fromNow(one.nextAttemptAt)}.</small>
                    )}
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

function Grades({ sync }: { sync: Sync }): JSX.Element {
  const { id: courseId, isInstructor } = useCourse();
  const resend = useChange(DashboardResendDocument, MOVED_BY_A_SYNC);
  return (
    <Panel
      title="Grades"
      note={`${sync.sent} in the LMS, ${sync.pending} on their way, ${sync.failed} refused.`}
      actions={
        isInstructor && (
          <>
            <DialogButton label="Resend every grade">
              {(close) => (
                <Confirm
                  operation={DashboardResendDocument}
                  variables={{ courseId, all: true }}
                  moves={MOVED_BY_A_SYNC}
                  action="Resend them all"
                  onDone={close}
                >
                  This also sends those that the LMS has taken. It may replace a grade that was
                  changed by hand there.
                </Confirm>
              )}
            </DialogButton>
            <button
              className="primary"
              aria-disabled={resend.isPending}
              onClick={() => resend.mutate({ courseId })}
            >
              Resend now
            </button>
          </>
        )
      }
    >
      <Problem error={resend.error} />
      <Passbacks />
    </Panel>
  );
}

function Roster({ sync }: { sync: Sync }): JSX.Element {
  const { id: courseId, isInstructor } = useCourse();
  const fetching = useChange(DashboardSyncRosterDocument, MOVED_BY_A_SYNC);
  const { syncsRoster, rosterSyncedAt, rosterError } = sync;
  const isAwaited = fetching.data?.syncRoster?.rosterSyncedAt === rosterSyncedAt && !rosterError;
  const last = rosterSyncedAt ? `Last fetched ${dateTime(rosterSyncedAt)}.` : 'Not fetched yet.';
  return (
    <Panel
      title="Roster"
      note={
        <span role="status">
          {syncsRoster
            ? last
            : 'The LMS does not offer it. Students join when they open an activity.'}
          {isAwaited && ' Fetching it now…'}
        </span>
      }
      actions={
        isInstructor &&
        syncsRoster && (
          <button aria-disabled={fetching.isPending} onClick={() => fetching.mutate({ courseId })}>
            Fetch the roster
          </button>
        )
      }
    >
      <Problem error={fetching.error} />
    </Panel>
  );
}

export function SyncPage(): JSX.Element {
  useTitle('LMS sync');
  return (
    <div className="stack">
      <Loaded query={useSync()}>
        {({ course }) =>
          course?.lms && (
            <>
              <Roster sync={course.lms} />
              <Grades sync={course.lms} />
            </>
          )
        }
      </Loaded>
    </div>
  );
}
