import type { JSX } from 'react';
import { DashboardEndSessionsDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { useCourse } from '../state/course.ts';
import type { Member } from './member-forms.tsx';

function EndSessionsForm({ member }: { member: Member | undefined }): JSX.Element {
  const { id: courseId } = useCourse();
  const change = useChange(DashboardEndSessionsDocument);
  return (
    <ChangeForm
      change={change}
      action={member ? 'End their sessions' : "End every student's sessions"}
      isDestructive
      onSubmit={() => change.mutate({ courseId, userId: member?.userId })}
    >
      <p>
        {member?.name ?? 'Every student'} will be signed out of this course, and their unused links
        to it will stop working. They can come back with a new link, or through the LMS. Their work
        and drafts are kept.
      </p>
      <small>A session from the operator's link reaches the whole account, so it stays.</small>
      {change.isSuccess && (
        <p className="notice good" role="status">
          The sessions have ended.
        </p>
      )}
    </ChangeForm>
  );
}

/** With no member, it is for every student. */
export function EndSessionsButton({
  member,
  className,
}: {
  member?: Member;
  className?: string | undefined;
}): JSX.Element {
  const label = member ? 'End sessions' : 'End sessions for all';
  return (
    <DialogButton
      label={label}
      title={member && `${label} for ${member.name}`}
      className={className}
    >
      {() => <EndSessionsForm member={member} />}
    </DialogButton>
  );
}
