import type { JSX } from 'react';
import { DashboardSetLaunchRuleDocument } from '../../api/operations.generated.ts';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse, type Assignment } from '../state/course.ts';

const THROUGH_THE_LMS = {
  label: 'Require the LMS',
  effect: 'Students reach it only by opening its activity in the LMS.',
};
const FOR_ALL = {
  label: 'Allow without the LMS',
  effect:
    'Every student of the course can reach it, by a sign-in link too, even while the LMS hides it.',
};

/** Who can reach an assignment that an activity in the LMS made. */
export function LaunchRule({ assignment }: { assignment: Assignment }): JSX.Element | null {
  const { isInstructor } = useCourse();
  const { id, needsLaunch } = assignment;
  if (needsLaunch === null) {
    return null;
  }
  const [now, other] = needsLaunch ? [THROUGH_THE_LMS, FOR_ALL] : [FOR_ALL, THROUGH_THE_LMS];
  return (
    <Panel
      title="Access"
      note={now.effect}
      actions={
        isInstructor && (
          <DialogButton label={other.label}>
            {(close) => (
              <Confirm
                operation={DashboardSetLaunchRuleDocument}
                variables={{ id, needsLaunch: !needsLaunch }}
                action="Change the access"
                onDone={close}
              >
                {other.effect}
              </Confirm>
            )}
          </DialogButton>
        )
      }
    />
  );
}
