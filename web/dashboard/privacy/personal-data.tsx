// Exporting and erasing what is held about one person, in a course or in their whole account.
import { useState, type JSX, type ReactNode } from 'react';
import {
  DashboardEraseMemberDocument,
  DashboardEraseUserDocument,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { navigate } from '../../ui/location.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { DownloadButton } from '../parts/download-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse } from '../state/course.ts';

interface Person {
  userId: string;
  name: string;
}

function DataPanel({
  path,
  name,
  note,
  erasing,
}: {
  path: string;
  name: string;
  note: string;
  erasing?: ReactNode;
}): JSX.Element {
  return (
    <Panel
      title="Personal data"
      note={`${note} The export is one JSON file.`}
      actions={
        <>
          <DownloadButton label="Export" path={path} name={`${name}.json`} />
          {erasing && (
            <DialogButton label="Erase" title={`Erase ${name}`} className="danger">
              {() => erasing}
            </DialogButton>
          )}
        </>
      }
    />
  );
}

/** It takes a typed word, since nothing else in the pages destroys a student's work. */
function ErasureForm({
  change: { isPending, error },
  onErase,
  children,
}: {
  change: { isPending: boolean; error: Error | null };
  onErase: () => void;
  children: ReactNode;
}): JSX.Element {
  const [slip, setSlip] = useState<string | null>(null);
  return (
    <ChangeForm
      change={{ isPending, error: slip ?? error }}
      action="Erase for good"
      isDestructive
      onSubmit={(typed) => {
        const isMeant = typed('word').toLowerCase() === 'erase';
        setSlip(isMeant ? null : 'Nothing was erased. Type the word "erase" to go ahead.');
        if (isMeant) {
          onErase();
        }
      }}
    >
      <p className="notice warn">
        <strong>This cannot be undone.</strong> {children}
      </p>
      <p>Backups keep their copy, and so does an LMS or a webhook that was sent a grade.</p>
      <Field label='Type "erase" to confirm'>
        <input name="word" required autoComplete="off" />
      </Field>
    </ChangeForm>
  );
}

function MemberErasure({ userId, name }: Person): JSX.Element {
  const { id: courseId, path, lms } = useCourse();
  const change = useChange(DashboardEraseMemberDocument);
  const onSuccess = (): void => navigate(`${path}/people`, { replace: true });
  return (
    <ErasureForm change={change} onErase={() => change.mutate({ courseId, userId }, { onSuccess })}>
      All the code, results and grades of {name} in this course are deleted, and their account too
      if it holds nothing else. To keep their work, drop them instead.
      {lms && ' If the LMS still lists them, they come back with no work.'}
    </ErasureForm>
  );
}

function AccountErasure({ userId: id, name, next }: Person & { next: string }): JSX.Element {
  const change = useChange(DashboardEraseUserDocument);
  const onSuccess = (): void => navigate(next, { replace: true });
  return (
    <ErasureForm change={change} onErase={() => change.mutate({ id }, { onSuccess })}>
      The account of {name} is deleted, with their code, results and grades in every course.
    </ErasureForm>
  );
}

function memberData(courseId: string, userId: string): string {
  return `v1/courses/${courseId}/members/${userId}/data`;
}

/** On a member's page, for the course's instructors. */
export function MemberData({ member }: { member: Person & { role: string } }): JSX.Element | null {
  const { id: courseId, isInstructor } = useCourse();
  const { userId, name, role } = member;
  return isInstructor ? (
    <DataPanel
      path={memberData(courseId, userId)}
      name={name}
      note="Their code, results, grades and audit trail in this course."
      erasing={role === 'STUDENT' && <MemberErasure userId={userId} name={name} />}
    />
  ) : null;
}

export function OwnCourseData({
  courseId,
  userId,
  name,
}: Person & { courseId: string }): JSX.Element {
  return (
    <DataPanel
      path={memberData(courseId, userId)}
      name={name}
      note="Your code, results and grades in this course."
    />
  );
}

/** `erasedTo` is where to go once it is erased, for a viewer who may do that. */
export function AccountData({
  userId,
  name,
  erasedTo,
}: Person & { erasedTo: string | false }): JSX.Element {
  return (
    <DataPanel
      path={`v1/users/${userId}/data`}
      name={name}
      note="All that is stored about this account, from every course and from practice."
      erasing={erasedTo && <AccountErasure userId={userId} name={name} next={erasedTo} />}
    />
  );
}
