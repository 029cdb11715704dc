import type { JSX } from 'react';
import { useViewer } from '../../session/viewer.ts';
import { AsOpened } from '../parts/as-opened.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { useCourse } from '../state/course.ts';
import { DropButton } from './drop-member.tsx';
import { EndSessionsButton } from './end-sessions.tsx';
import { MemberForm, outranks, type Arrival, type Member } from './member-forms.tsx';
import { PersonalLinkButton } from './sign-in-links.tsx';

/** Those that the viewer may take. */
export function MemberActions({
  member,
  className,
  onArrival,
}: {
  member: Member;
  className?: string;
  onArrival: (arrival: Arrival) => void;
}): JSX.Element {
  const { myRole, isInstructor } = useCourse();
  const { userId, name, role, droppedAt } = member;
  const viewer = useViewer();
  const mayIssueLink = outranks(myRole, role) || (isInstructor && userId !== viewer.id);
  const edit = droppedAt ? 'Restore' : 'Edit';
  return (
    <>
      {mayIssueLink && !droppedAt && <PersonalLinkButton member={member} className={className} />}
      {isInstructor && !droppedAt && userId !== viewer.id && (
        <EndSessionsButton member={member} className={className} />
      )}
      {isInstructor && (
        <DialogButton label={edit} title={`${edit} ${name}`} className={className}>
          {(close) => (
            <AsOpened latest={member}>
              {(opened) => <MemberForm member={opened} onDone={close} onArrival={onArrival} />}
            </AsOpened>
          )}
        </DialogButton>
      )}
      {isInstructor && !droppedAt && <DropButton member={member} className={className} />}
    </>
  );
}
