import { useState, type JSX } from 'react';
import { present } from '../../api/client.ts';
import { DashboardCopyAssignmentDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { useViewer } from '../../session/viewer.ts';
import { Field } from '../../ui/field.tsx';
import { navigate } from '../../ui/location.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { ShiftFields } from '../parts/shift-fields.tsx';
import { coursePath, useCourse, type Assignment } from '../state/course.ts';

export function CopyAssignment({
  assignment,
  onCancel,
}: {
  assignment: Assignment;
  onCancel: () => void;
}): JSX.Element {
  const { id, title, opensAt, needsLaunch } = assignment;
  const course = useCourse();
  const others = useViewer().courses.filter(
    (one) => one.myRole === 'INSTRUCTOR' && one.id !== course.id,
  );
  const change = useChange(DashboardCopyAssignmentDocument);
  const [courseId, setCourseId] = useState(course.id);
  const [days, setDays] = useState('7');
  const { timeZone } = others.find((one) => one.id === courseId) ?? course;
  const show = (copyId: string): void => navigate(`${coursePath(courseId)}/assignments/${copyId}`);
  return (
    <ChangeForm
      change={change}
      action="Make the copy"
      onCancel={onCancel}
      onSubmit={(typed) =>
        change.mutate(
          { id, input: { title: typed('title'), shiftDays: Number(days), courseId } },
          { onSuccess: ({ copyAssignment }) => show(present(copyAssignment).id) },
        )
      }
    >
      <p>
        The copy gets the exercises and the settings, and no work or extensions.{' '}
        {needsLaunch !== null && 'It is no activity in the LMS, and sends no grades there. '}
        {!opensAt && 'It has no opening time, so students see it at once.'}
      </p>
      <Field label="Title">
        <input
          name="title"
          required
          maxLength={200}
          defaultValue={`${title.slice(0, 193)} (copy)`}
        />
      </Field>
      {others.length > 0 && (
        <Field label="Into the course">
          <select value={courseId} onChange={({ target }) => setCourseId(target.value)}>
            {[course, ...others].map((one) => (
              <option key={one.id} value={one.id}>
                {one.title}
              </option>
            ))}
          </select>
        </Field>
      )}
      <ShiftFields assignments={[assignment]} toZone={timeZone} days={days} onChange={setDays} />
    </ChangeForm>
  );
}
