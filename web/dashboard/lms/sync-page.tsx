// Whether grades are reaching the LMS, and why not.
import { useEffect, type JSX } from 'react';
import {
  DashboardCheckGradesDocument,
  DashboardDismissWarningsDocument,
  DashboardResendDocument,
  DashboardSyncRosterDocument,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { dateTime } from '../../ui/format.ts';
import { useTitle } from '../../ui/location.ts';
import { Loaded, Problem } from '../../ui/states.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse } from '../state/course.ts';
import { Passbacks } from './passbacks.tsx';
import { useSync, type Sync } from './sync.ts';

function Grades({ sync }: { sync: Sync }): JSX.Element {
  const { id: courseId, isInstructor } = useCourse();
  const resend = useChange(DashboardResendDocument);
  const { mutate: check } = useChange(DashboardCheckGradesDocument);
  // The LMS does not announce a change, so it is asked whenever someone comes to look.
  useEffect(() => check({ courseId }), [check, courseId]);
  const changed = sync.changed > 0 ? ` ${sync.changed} changed in the LMS.` : '';
  return (
    <Panel
      title="Grades"
      note={`${sync.sent} in the LMS, ${sync.pending} on their way, ${sync.failed} refused.${changed}`}
      actions={
        isInstructor && (
          <>
            {sync.failed + sync.outdated > 0 && (
              <DialogButton label="Dismiss the warnings">
                {(close) => (
                  <Confirm
                    operation={DashboardDismissWarningsDocument}
                    variables={{ courseId }}
                    action="Dismiss them"
                    onDone={close}
                  >
                    The LMS keeps what it shows now. A student's grade is tried again when it
                    changes, or when they open the activity.
                  </Confirm>
                )}
              </DialogButton>
            )}
            <DialogButton label="Resend every grade">
              {(close) => (
                <Confirm
                  operation={DashboardResendDocument}
                  variables={{ courseId, all: true }}
                  action="Resend them all"
                  onDone={close}
                >
                  This also sends those that the LMS has taken. In Moodle and Canvas, a grade that
                  was entered by hand there stays.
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
      <Passbacks sync={sync} />
    </Panel>
  );
}

function Roster({ sync }: { sync: Sync }): JSX.Element {
  const { id: courseId, isInstructor } = useCourse();
  const fetching = useChange(DashboardSyncRosterDocument);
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
