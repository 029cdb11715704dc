import type { JSX } from 'react';
import {
  DashboardImportRosterDocument,
  DashboardSetMemberDocument,
  type DashboardMemberFragment,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { asWords } from '../../ui/format.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { useCourse } from '../state/course.ts';
import { MOVED_BY_THE_COURSE } from '../state/moved.ts';
import { toCsv } from './csv.ts';

export type Member = DashboardMemberFragment;

/** The lowest first. */
export const ROLES = ['STUDENT', 'ASSISTANT', 'INSTRUCTOR'] as const;

export function roleNamed(name: string | undefined): Member['role'] | undefined {
  return ROLES.find((role) => role === name);
}

function PlaceFields({ member }: { member?: Member }): JSX.Element {
  const { sections } = useCourse();
  return (
    <>
      <Field
        label="Role"
        hint="An assistant sees the class and adjusts grades. An instructor also changes the course."
      >
        <select name="role" defaultValue={member?.role}>
          {ROLES.map((role) => (
            <option key={role} value={role}>
              {asWords(role)}
            </option>
          ))}
        </select>
      </Field>
      {sections.length > 0 && (
        <Field label="Section">
          <select name="sectionId" defaultValue={member?.sectionId ?? ''}>
            <option value="">None</option>
            {sections.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </Field>
      )}
    </>
  );
}

/** Saving also brings back someone who was dropped. */
export function MemberForm({
  member,
  onDone,
}: {
  member: Member;
  onDone: () => void;
}): JSX.Element {
  const { id: courseId } = useCourse();
  const change = useChange(DashboardSetMemberDocument, MOVED_BY_THE_COURSE);
  return (
    <ChangeForm
      change={change}
      action={member.droppedAt ? 'Restore them' : 'Save'}
      onCancel={onDone}
      onSubmit={(typed) => {
        const input = {
          role: roleNamed(typed('role')) ?? member.role,
          sectionId: typed('sectionId') || null,
        };
        change.mutate(
          { courseId, userId: member.userId, input, ifRevision: member.revision },
          { onSuccess: onDone },
        );
      }}
    >
      <PlaceFields member={member} />
    </ChangeForm>
  );
}

/** It imports a roster of one, so someone who has an account is matched as in any roster. */
export function NewMemberForm({ onDone }: { onDone: () => void }): JSX.Element {
  const { id: courseId, sections } = useCourse();
  const change = useChange(DashboardImportRosterDocument, MOVED_BY_THE_COURSE);
  return (
    <ChangeForm
      change={change}
      action="Add them"
      onCancel={onDone}
      onSubmit={(typed) => {
        const section = sections.find(({ id }) => id === typed('sectionId'))?.name ?? '';
        const csv = toCsv([
          ['Name', 'Email', 'Role', 'Section'],
          [typed('name'), typed('email'), typed('role').toLowerCase(), section],
        ]);
        change.mutate({ courseId, csv }, { onSuccess: onDone });
      }}
    >
      <Field label="Name">
        <input name="name" required maxLength={200} autoComplete="off" />
      </Field>
      <Field label="Email">
        <input name="email" type="email" required autoComplete="off" />
      </Field>
      <PlaceFields />
    </ChangeForm>
  );
}
