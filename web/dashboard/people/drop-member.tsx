import type { JSX } from 'react';
import { DashboardDropMemberDocument } from '../../api/operations.generated.ts';
import { useViewer } from '../../session/viewer.ts';
import { navigate } from '../../ui/location.ts';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { COURSES_PATH, useCourse } from '../state/course.ts';
import type { Member } from './member-forms.tsx';

export function DropButton({
  member: { userId, name },
  className,
}: {
  member: Member;
  className: string | undefined;
}): JSX.Element {
  const { id: courseId } = useCourse();
  const viewer = useViewer();
  // The admin stays an instructor of every course.
  const isLeaving = userId === viewer.id && !viewer.isAdmin;
  return (
    <DialogButton
      label={isLeaving ? 'Leave' : 'Drop'}
      title={isLeaving ? 'Leave the course' : `Drop ${name}`}
      className={className}
    >
      {(close) => (
        <Confirm
          operation={DashboardDropMemberDocument}
          variables={{ courseId, userId }}
          action={isLeaving ? 'Drop myself' : 'Drop them'}
          onDone={isLeaving ? () => navigate(COURSES_PATH) : close}
          onCancel={close}
        >
          {isLeaving ? (
            <>
              <strong>You are dropping yourself, and cannot undo it.</strong> You lose this course
              at once, and the API keys that you made for it stop working. Only another instructor
              or the admin can restore you.
            </>
          ) : (
            'They lose their place in the course, and are signed out of it. Their work is kept, and counts again if you restore them.'
          )}
        </Confirm>
      )}
    </DialogButton>
  );
}
