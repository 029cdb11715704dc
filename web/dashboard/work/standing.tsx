// A grade as it stands, and what staff can do about it.
import { useRef, type JSX } from 'react';
import {
  DashboardRemoveExcusalDocument,
  DashboardRemoveExtensionDocument,
  DashboardRemoveOverrideDocument,
  type DashboardGradeFragment,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { count, points, pointsOutOf } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Problem } from '../../ui/states.tsx';
import { AsOpened } from '../parts/as-opened.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { canBeExtended } from '../parts/terms.ts';
import type { Assignment } from '../state/course.ts';
import { ExcusalForm, OverrideForm } from './adjustment-forms.tsx';
import { countingInWords, type Breakdown } from './breakdown.ts';
import { ExtendButton } from './extend.tsx';
import { extensionInWords, useExtensions } from './extensions.ts';
import { GradeParts } from './grade-parts.tsx';

function headlineOf(grade: DashboardGradeFragment): string {
  if (grade.points === null) {
    return grade.status === 'EXCUSED' ? 'Excused' : 'No grade';
  }
  return pointsOutOf(grade.points, grade.maxPoints);
}

export function isSetAside({ status }: DashboardGradeFragment): boolean {
  return status === 'OVERRIDDEN' || status === 'EXCUSED';
}

export function Standing({
  userId,
  assignment,
  grade,
  breakdown,
  excusals,
  isDropped,
}: {
  userId: string;
  assignment: Assignment;
  grade: DashboardGradeFragment;
  breakdown: Breakdown;
  /** How many of the assignment's exercises they are excused from. */
  excusals: number;
  isDropped: boolean;
}): JSX.Element {
  const { status, exercise, earnedPoints, reason } = grade;
  const { override } = breakdown;
  const counting = countingInWords(breakdown, assignment, isSetAside(grade));
  const key = { assignmentId: assignment.id, userId };
  const cell = { ...key, exercise, ifRevision: grade.revision };
  const extensions = useExtensions(assignment.id);
  const extension = extensions.data?.find((one) => one.userId === userId);
  const removeOverride = useChange(DashboardRemoveOverrideDocument);
  const removeExcusal = useChange(DashboardRemoveExcusalDocument);
  const removeExtension = useChange(DashboardRemoveExtensionDocument);
  // The button that removes something goes with it, and would take the focus along.
  const section = useRef<HTMLElement>(null);
  const keepFocus = { onSuccess: () => section.current?.focus() };

  return (
    <section ref={section} tabIndex={-1} className="stack tight grade-standing" aria-label="Grade">
      <div className="row spread">
        <p className="row" role="status">
          <strong>{headlineOf(grade)}</strong>
          {status === 'OVERRIDDEN' && <Badge tone="accent">Overridden</Badge>}
          {grade.daysLate > 0 && <Badge tone="warn">{count(grade.daysLate, 'day')} late</Badge>}
          <span className="quiet">{count(grade.attempts, 'attempt')}</span>
        </p>
        <div className="row">
          {status !== 'EXCUSED' && (
            <DialogButton label="Override" title="Override the grade" className="small">
              {(close) => (
                <AsOpened latest={grade}>
                  {(opened) => <OverrideForm userId={userId} grade={opened} onDone={close} />}
                </AsOpened>
              )}
            </DialogButton>
          )}
          <DialogButton label="Excuse" title="Excuse the student" className="small">
            {(close) => (
              <AsOpened latest={grade}>
                {(opened) => <ExcusalForm userId={userId} grade={opened} onDone={close} />}
              </AsOpened>
            )}
          </DialogButton>
          {canBeExtended(assignment) && extensions.data && (
            <ExtendButton
              label="Extend"
              title="Extend the assignment"
              className="small"
              assignment={assignment}
              userId={userId}
              extension={extension}
            />
          )}
        </div>
      </div>
      <GradeParts
        assignment={assignment}
        grade={grade}
        breakdown={breakdown}
        isDropped={isDropped}
      />
      {status === 'EXCUSED' && (
        <p className="row spread">
          <span>Reason: {reason}</span>
          <span className="row">
            <button className="plain small" onClick={() => removeExcusal.mutate(cell, keepFocus)}>
              Remove the excusal
            </button>
            {excusals > 1 && (
              <button className="plain small" onClick={() => removeExcusal.mutate(key, keepFocus)}>
                {excusals === assignment.exercises.length
                  ? 'Remove it for the whole assignment'
                  : `Remove all ${excusals} in this assignment`}
              </button>
            )}
          </span>
        </p>
      )}
      {override && (
        <p className="row spread">
          {status === 'EXCUSED' ? (
            <span>
              An override of {count(override.points, 'point')} is set aside: {override.reason}
              <small>It counts again if you remove the excusal.</small>
            </span>
          ) : (
            <span>
              Reason: {override.reason}
              {earnedPoints !== null && <small>The attempts earn {points(earnedPoints)}.</small>}
            </span>
          )}
          <button className="plain small" onClick={() => removeOverride.mutate(cell, keepFocus)}>
            Remove the override
          </button>
        </p>
      )}
      {extension && (
        <p className="row spread">
          <span>
            Extension: {extensionInWords(extension)}
            {extension.reason && <small>{extension.reason}</small>}
          </span>
          <button
            className="plain small"
            onClick={() =>
              removeExtension.mutate({ ...key, ifRevision: extension.revision }, keepFocus)
            }
          >
            Remove the extension
          </button>
        </p>
      )}
      {counting && <p className="quiet">{counting}</p>}
      <Problem error={extensions.error} onRetry={extensions.refetch} />
      <Problem error={removeOverride.error ?? removeExcusal.error ?? removeExtension.error} />
    </section>
  );
}
