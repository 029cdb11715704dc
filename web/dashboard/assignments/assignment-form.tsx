import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { ask, present } from '../../api/client.ts';
import {
  DashboardCreateAssignmentDocument,
  DashboardUpdateAssignmentDocument,
} from '../../api/operations.generated.ts';
import { noteChange, noteRefusal } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { navigate, useTitle } from '../../ui/location.ts';
import { ChangeForm, type Typed } from '../parts/change-form.tsx';
import { Panel } from '../parts/panel.tsx';
import { TimeField, ZoneNote } from '../parts/time-field.tsx';
import { useCourse, type Assignment } from '../state/course.ts';
import { ExamFields, examSettingsIn } from './exam-fields.tsx';
import { ExercisePicker } from './exercise-picker.tsx';
import { PickedExercises, pickedSchema, type Picked } from './picked-exercises.tsx';

/** With no assignment, it makes one. The link to it may bring exercises as its state. */
export function AssignmentForm({ assignment }: { assignment?: Assignment }): JSX.Element {
  const { id: courseId, path } = useCourse();
  const [picked, setPicked] = useState<Picked[]>(
    assignment?.exercises.map(({ slug, title, points, markedPoints }) => ({
      slug,
      title,
      points: String(points),
      markedPoints: String(markedPoints),
    })) ??
      pickedSchema.safeParse(history.state).data ??
      [],
  );
  const [opensAt, setOpensAt] = useState(assignment?.opensAt ?? null);
  const [dueAt, setDueAt] = useState(assignment?.dueAt ?? null);
  const [closesAt, setClosesAt] = useState(assignment?.closesAt ?? null);
  const heading = assignment ? `Edit ${assignment.title}` : 'New assignment';
  useTitle(heading);

  async function save(typed: Typed): Promise<string> {
    if (picked.length === 0) {
      throw new Error('Pick at least one exercise.');
    }
    const input = {
      title: typed('title'),
      exercises: picked.map(({ slug, points, markedPoints }) => ({
        slug,
        points: Number(points),
        markedPoints: markedPoints === undefined ? undefined : Number(markedPoints),
      })),
      opensAt,
      dueAt,
      closesAt,
      latePercentPerDay: Number(typed('latePercentPerDay')),
      attemptLimit: typed('attemptLimit') ? Number(typed('attemptLimit')) : null,
      counting: typed('counting') === 'LATEST' ? ('LATEST' as const) : ('BEST' as const),
      ...examSettingsIn(typed),
    };
    const saved = assignment
      ? (
          await ask(DashboardUpdateAssignmentDocument, {
            id: assignment.id,
            input,
            ifRevision: assignment.revision,
          })
        ).updateAssignment
      : (await ask(DashboardCreateAssignmentDocument, { courseId, input })).createAssignment;
    // Its page is made from the course, which must hold it before that opens.
    await noteChange();
    return present(saved).id;
  }
  const saving = useMutation({
    mutationFn: save,
    onError: (error) => noteRefusal(error),
  });
  const show = (id?: string): void => navigate(`${path}/assignments${id ? `/${id}` : ''}`);

  return (
    <ChangeForm
      change={saving}
      held={{ value: picked, schema: pickedSchema, set: setPicked }}
      action={assignment ? 'Save the changes' : 'Create the assignment'}
      onSubmit={(typed) => saving.mutate(typed, { onSuccess: (id) => show(id) })}
      onCancel={() => show(assignment?.id)}
    >
      <Panel
        title={heading}
        note={
          assignment && 'A change applies at once to work that is already in, and can lower grades.'
        }
      >
        <Field label="Title">
          <input name="title" required maxLength={200} defaultValue={assignment?.title} />
        </Field>
      </Panel>
      <div className="columns">
        <ExercisePicker picked={picked} onChange={setPicked} />
        <PickedExercises picked={picked} onChange={setPicked} />
      </div>
      <Panel title="Dates and attempts">
        <ZoneNote />
        <div className="fields">
          <TimeField
            label="Opens"
            hint="Left empty, it opens at once."
            time={opensAt}
            onChange={setOpensAt}
          />
          <TimeField
            label="Due"
            hint="Later work is late."
            time={dueAt}
            notBefore={opensAt}
            onChange={setDueAt}
          />
          <TimeField
            label="Closes"
            hint="Later work is refused."
            time={closesAt}
            notBefore={dueAt ?? opensAt}
            onChange={setClosesAt}
          />
        </div>
        <div className="fields">
          <Field label="Late penalty" hint="Per cent of the score, for each day begun.">
            <input
              name="latePercentPerDay"
              type="number"
              min={0}
              max={100}
              step="any"
              defaultValue={assignment?.latePercentPerDay ?? 0}
            />
          </Field>
          <Field label="Attempt limit" hint="For each exercise. Left empty, there is none.">
            <input
              name="attemptLimit"
              type="number"
              min={1}
              max={10_000}
              defaultValue={assignment?.attemptLimit ?? ''}
            />
          </Field>
          <Field label="What counts" hint="A late attempt never lowers a grade.">
            <select name="counting" defaultValue={assignment?.counting}>
              <option value="BEST">The best attempt</option>
              <option value="LATEST">The latest attempt</option>
            </select>
          </Field>
        </div>
      </Panel>
      <ExamFields assignment={assignment} hasClose={closesAt !== null} />
    </ChangeForm>
  );
}
