import { useState, type JSX } from 'react';
import { DashboardSetExtensionDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { dateTime } from '../../ui/format.ts';
import { revisionOf } from '../parts/as-opened.tsx';
import { ChangeForm, type Typed } from '../parts/change-form.tsx';
import { TimeField, ZoneNote } from '../parts/time-field.tsx';
import type { Assignment } from '../state/course.ts';
import { extensionInWords, latestOf, type Extension } from './extensions.ts';

const HOW_MINUTES_WORK =
  'Their due and closing times move by as much. ' +
  'If their time has run out, the minutes that you add start when you save.';

/** A due time keeps the assignment open too. It must not be lost where it has no field. */
function closingTimeOf(assignment: Assignment, extension: Extension | undefined): string | null {
  const isDueHidden = !assignment.dueAt;
  return isDueHidden || extension?.closesAt
    ? latestOf(extension?.closesAt, extension?.dueAt)
    : null;
}

/** It offers only what the assignment limits. It starts from the extension that it replaces. */
export function ExtensionForm({
  assignment,
  userId,
  extension,
  onDone,
}: {
  assignment: Assignment;
  userId: string;
  extension: Extension | undefined;
  onDone: () => void;
}): JSX.Element {
  const change = useChange(DashboardSetExtensionDocument);
  const [dueAt, setDueAt] = useState(assignment.dueAt && (extension?.dueAt ?? null));
  const [closesAt, setClosesAt] = useState(
    assignment.closesAt && closingTimeOf(assignment, extension),
  );
  const [isBlank, setBlank] = useState(false);
  const dueNote = assignment.dueAt ? ' It never closes before it is due.' : '';

  function save(typed: Typed): void {
    const extraAttempts = Number(typed('extraAttempts'));
    const extraMinutes = Number(typed('extraMinutes'));
    const givesNothing = !dueAt && !closesAt && extraAttempts === 0 && extraMinutes === 0;
    setBlank(givesNothing);
    if (!givesNothing) {
      const input = {
        dueAt,
        closesAt,
        extraAttempts,
        extraMinutes,
        reason: typed('reason') || null,
      };
      change.mutate(
        { assignmentId: assignment.id, userId, input, ifRevision: revisionOf(extension) },
        { onSuccess: onDone },
      );
    }
  }

  return (
    <ChangeForm
      change={{ ...change, error: isBlank ? 'Give more time or more attempts.' : change.error }}
      action="Save the extension"
      subject={`${assignment.id} ${userId}`}
      onCancel={onDone}
      onSubmit={save}
    >
      {extension && (
        <p className="notice warn">
          This replaces the extension that they have: {extensionInWords(extension)}. Less time or
          fewer attempts can lower their grade.
        </p>
      )}
      {assignment.timeLimitMinutes !== null && (
        <Field
          label="More minutes"
          hint={`In all, on top of ${assignment.timeLimitMinutes}. ${HOW_MINUTES_WORK}`}
        >
          <input
            name="extraMinutes"
            type="number"
            min={0}
            max={10_080}
            defaultValue={extension?.extraMinutes ?? 0}
          />
        </Field>
      )}
      {assignment.dueAt && (
        <TimeField
          label="Due"
          hint={`For the class: ${dateTime(assignment.dueAt)}.`}
          time={dueAt}
          notBefore={assignment.dueAt}
          onChange={setDueAt}
        />
      )}
      {assignment.closesAt && (
        <TimeField
          label="Closes"
          hint={`For the class: ${dateTime(assignment.closesAt)}.${dueNote}`}
          time={closesAt}
          notBefore={latestOf(assignment.closesAt, dueAt)}
          onChange={setClosesAt}
        />
      )}
      {(assignment.dueAt ?? assignment.closesAt) && <ZoneNote />}
      {assignment.attemptLimit !== null && (
        <Field
          label="More attempts"
          hint={`For each exercise, on top of ${assignment.attemptLimit}.`}
        >
          <input
            name="extraAttempts"
            type="number"
            min={0}
            max={10_000}
            defaultValue={extension?.extraAttempts ?? 0}
          />
        </Field>
      )}
      <Field label="Reason" hint="Optional. The student sees it on the assignment's page.">
        <input name="reason" defaultValue={extension?.reason ?? ''} />
      </Field>
    </ChangeForm>
  );
}
