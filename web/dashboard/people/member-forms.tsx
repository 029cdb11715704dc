import { useState, type JSX } from 'react';
import { present } from '../../api/client.ts';
import {
  DashboardAddMemberDocument,
  DashboardSetMemberDocument,
  type DashboardMemberFragment,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { useViewer } from '../../session/viewer.ts';
import { Field } from '../../ui/field.tsx';
import { asWords } from '../../ui/format.ts';
import { ChangeForm, type Typed } from '../parts/change-form.tsx';
import { useCourse } from '../state/course.ts';

export type Member = DashboardMemberFragment;

/** A change after which someone may have no way into the course. */
export interface Arrival {
  member: Member;
  how: 'added' | 'restored' | 'promoted';
  typedName?: string;
}

/** The lowest first. */
export const ROLES = ['STUDENT', 'ASSISTANT', 'INSTRUCTOR'] as const;

export function roleNamed(name: string | undefined): Member['role'] | undefined {
  return ROLES.find((role) => role === name);
}

function PlaceFields({
  member,
  onRole,
}: {
  member?: Member;
  onRole?: (role: Member['role']) => void;
}): JSX.Element {
  const { sections } = useCourse();
  return (
    <>
      <Field
        label="Role"
        hint="An assistant sees the class and adjusts grades. An instructor also changes the course."
      >
        <select
          name="role"
          defaultValue={member?.role}
          onChange={({ target }) => onRole?.(roleNamed(target.value) ?? 'STUDENT')}
        >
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

export function outranks(role: Member['role'], other: Member['role']): boolean {
  return ROLES.indexOf(role) > ROLES.indexOf(other);
}

/** An address or an id lets someone in, so those of staff are for the admin to correct. */
function DetailFields({ member }: { member: Member }): JSX.Element {
  const { isAdmin } = useViewer();
  return (
    <>
      <Field label="Name">
        <input name="name" required maxLength={200} defaultValue={member.name} autoComplete="off" />
      </Field>
      {(isAdmin || member.role === 'STUDENT') && (
        <>
          <Field label="Email">
            <input
              name="email"
              inputMode="email"
              defaultValue={member.email ?? ''}
              autoComplete="off"
            />
          </Field>
          <Field label="Student number">
            <input name="externalId" defaultValue={member.externalId ?? ''} autoComplete="off" />
          </Field>
        </>
      )}
    </>
  );
}

/** What saving will do that the form's fields do not show. */
function Consequence({ member, role }: { member: Member; role: Member['role'] }): JSX.Element {
  const viewer = useViewer();
  let text: string | undefined;
  if (member.userId === viewer.id && !viewer.isAdmin && outranks(member.role, role)) {
    text = 'This is your own role. Only another instructor or the admin can give it back.';
  } else if (member.droppedAt) {
    text = 'Being dropped may have signed them out. You can give them a new link afterwards.';
  } else if (outranks(role, member.role)) {
    text =
      'A higher role ends the sessions that came from a link issued by staff. You can give them a new link afterwards.';
  }
  return <div aria-live="polite">{text && <p className="notice warn">{text}</p>}</div>;
}

/** Saving also brings back someone who was dropped. */
export function MemberForm({
  member,
  onDone,
  onArrival,
}: {
  member: Member;
  onDone: () => void;
  onArrival: (arrival: Arrival) => void;
}): JSX.Element {
  const { id: courseId } = useCourse();
  const { isAdmin } = useViewer();
  const [role, setRole] = useState(member.role);
  const change = useChange(DashboardSetMemberDocument);

  function detailsFrom(typed: Typed): Partial<Pick<Member, 'name' | 'email' | 'externalId'>> {
    const ids = { email: typed('email') || null, externalId: typed('externalId') || null };
    return { name: typed('name'), ...((isAdmin || member.role === 'STUDENT') && ids) };
  }

  function save(typed: Typed): void {
    const input = {
      role: roleNamed(typed('role')) ?? member.role,
      sectionId: typed('sectionId') || null,
      ...(!member.droppedAt && detailsFrom(typed)),
    };
    change.mutate(
      { courseId, userId: member.userId, input, ifRevision: member.revision },
      {
        onSuccess({ setMember: saved }) {
          onDone();
          if (member.droppedAt || outranks(input.role, member.role)) {
            onArrival({ member: present(saved), how: member.droppedAt ? 'restored' : 'promoted' });
          }
        },
      },
    );
  }

  return (
    <ChangeForm
      change={change}
      action={member.droppedAt ? 'Restore them' : 'Save'}
      onCancel={onDone}
      onSubmit={save}
    >
      {!member.droppedAt && <DetailFields member={member} />}
      <PlaceFields member={member} onRole={setRole} />
      <Consequence member={member} role={role} />
    </ChangeForm>
  );
}

export function NewMemberForm({
  onDone,
  onArrival,
}: {
  onDone: () => void;
  onArrival: (arrival: Arrival) => void;
}): JSX.Element {
  const { id: courseId } = useCourse();
  const change = useChange(DashboardAddMemberDocument);

  function add(typed: Typed): void {
    const input = {
      name: typed('name'),
      email: typed('email'),
      role: roleNamed(typed('role')) ?? 'STUDENT',
      sectionId: typed('sectionId') || null,
    };
    change.mutate(
      { courseId, input },
      {
        onSuccess({ addMember }) {
          onDone();
          onArrival({ member: present(addMember), how: 'added', typedName: input.name });
        },
      },
    );
  }

  return (
    <ChangeForm change={change} action="Add them" onCancel={onDone} onSubmit={add}>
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
