import type { JSX } from 'react';
import {
  DashboardSetExcusalDocument,
  DashboardSetOverrideDocument,
  type DashboardGradeFragment,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { points } from '../../ui/format.ts';
import { ChangeForm } from '../parts/change-form.tsx';

interface Adjusting {
  userId: string;
  grade: DashboardGradeFragment;
  onDone: () => void;
}

function Reason({ reason }: { reason: string | null }): JSX.Element {
  return (
    <Field label="Reason" hint="The student can read it.">
      <input name="reason" required defaultValue={reason ?? ''} />
    </Field>
  );
}

export function OverrideForm({ userId, grade, onDone }: Adjusting): JSX.Element {
  const { assignmentId, exercise, maxPoints } = grade;
  const change = useChange(DashboardSetOverrideDocument);
  return (
    <ChangeForm
      change={change}
      action="Save the override"
      subject={`${assignmentId} ${userId}`}
      onCancel={onDone}
      onSubmit={(typed) => {
        const input = { exercise, points: Number(typed('points')), reason: typed('reason') };
        change.mutate(
          { assignmentId, userId, input, ifRevision: grade.revision },
          { onSuccess: onDone },
        );
      }}
    >
      <Field
        label="Points"
        hint={`Out of ${points(maxPoints)}. No later attempt or regrade changes them.`}
      >
        <input
          name="points"
          type="number"
          required
          min={0}
          max={maxPoints}
          step={0.01}
          defaultValue={grade.points ?? ''}
        />
      </Field>
      <Reason reason={grade.reason} />
    </ChangeForm>
  );
}

export function ExcusalForm({ userId, grade, onDone }: Adjusting): JSX.Element {
  const change = useChange(DashboardSetExcusalDocument);
  return (
    <ChangeForm
      change={change}
      action="Save the excusal"
      subject={`${grade.assignmentId} ${userId}`}
      onCancel={onDone}
      onSubmit={(typed) => {
        const input = { exercise: typed('exercise') || undefined, reason: typed('reason') };
        const ifRevision = input.exercise && grade.revision;
        change.mutate(
          { assignmentId: grade.assignmentId, userId, input, ifRevision },
          { onSuccess: onDone },
        );
      }}
    >
      <Field
        label="Excuse from"
        hint="It is left out of their total. Any override is kept, for if you remove the excusal."
      >
        <select name="exercise">
          <option value={grade.exercise}>This exercise</option>
          <option value="">The whole assignment</option>
        </select>
      </Field>
      <Reason reason={grade.status === 'EXCUSED' ? grade.reason : null} />
    </ChangeForm>
  );
}
