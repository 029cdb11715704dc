import type { JSX } from 'react';
import { DashboardDropMemberDocument } from '../../api/operations.generated.ts';
import { useViewer } from '../../session/viewer.ts';
import { AsOpened } from '../parts/as-opened.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { useCourse } from '../state/course.ts';
import { MOVED_BY_THE_COURSE } from '../state/moved.ts';
import { EndSessionsButton } from './end-sessions.tsx';
import { MemberForm, ROLES, type Member } from './member-forms.tsx';
import { PersonalLink } from './sign-in-links.tsx';

/** Those that the viewer may take. */
export function MemberActions({
  member,
  className,
}: {
  member: Member;
  className?: string;
}): JSX.Element {
  const { id: courseId, myRole, isInstructor } = useCourse();
  const { userId, name, role, droppedAt } = member;
  const viewer = useViewer();
  const isAbove = viewer.isAdmin || ROLES.indexOf(myRole) > ROLES.indexOf(role);
  const edit = droppedAt ? 'Restore' : 'Edit';
  return (
    <>
      {isAbove && !droppedAt && (
        <DialogButton label="Sign-in link" title={`Sign-in link for ${name}`} className={className}>
          {() => <PersonalLink userId={userId} name={name} />}
        </DialogButton>
      )}
      {isInstructor && !droppedAt && userId !== viewer.id && (
        <EndSessionsButton member={member} className={className} />
      )}
      {isInstructor && (
        <DialogButton label={edit} title={`${edit} ${name}`} className={className}>
          {(close) => (
            <AsOpened latest={member}>
              {(opened) => <MemberForm member={opened} onDone={close} />}
            </AsOpened>
          )}
        </DialogButton>
      )}
      {isInstructor && !droppedAt && (
        <DialogButton label="Drop" title={`Drop ${name}`} className={className}>
          {(close) => (
            <Confirm
              operation={DashboardDropMemberDocument}
              variables={{ courseId, userId }}
              moves={MOVED_BY_THE_COURSE}
              action="Drop them"
              onDone={close}
            >
              They lose their place in the course. Their work is kept, and counts again if you
              restore them.
            </Confirm>
          )}
        </DialogButton>
      )}
    </>
  );
}
