import { useState, type JSX } from 'react';
import { present } from '../../api/client.ts';
import { DashboardCopyCourseDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { count } from '../../ui/format.ts';
import { navigate } from '../../ui/location.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { ShiftFields } from '../parts/shift-fields.tsx';
import { coursePath, useCourse } from '../state/course.ts';

export function CopyCourse({ onCancel }: { onCancel: () => void }): JSX.Element {
  const { id, title, timeZone, assignments, sections } = useCourse();
  const change = useChange(DashboardCopyCourseDocument);
  const [days, setDays] = useState('364');
  const alwaysOpen = assignments.filter(({ opensAt }) => !opensAt).map((one) => one.title);
  return (
    <ChangeForm
      change={change}
      action="Make the copy"
      onCancel={onCancel}
      onSubmit={(typed) =>
        change.mutate(
          { id, input: { title: typed('title'), shiftDays: Number(days) } },
          { onSuccess: ({ copyCourse }) => navigate(coursePath(present(copyCourse).id)) },
        )
      }
    >
      <p>
        The copy gets {count(assignments.length, 'assignment')}, {count(sections.length, 'section')}{' '}
        and the bank of comments. It gets no students, other staff, work, keys, webhooks or tie to
        an LMS.
      </p>
      <Field label="Title">
        <input
          name="title"
          required
          maxLength={200}
          defaultValue={`${title.slice(0, 193)} (copy)`}
        />
      </Field>
      <ShiftFields assignments={assignments} toZone={timeZone} days={days} onChange={setDays} />
      {alwaysOpen.length > 0 && (
        <p className="notice warn">
          With no opening time, and so open to the new students at once: {alwaysOpen.join(', ')}.
        </p>
      )}
    </ChangeForm>
  );
}
