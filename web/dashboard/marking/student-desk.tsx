// One student's work beside their mark. It is made afresh for each student.
import { useEffect, useId, useRef, useState, type JSX, type ReactNode } from 'react';
import { DashboardCommentsDocument } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { useAttempt } from '../../attempts/use-attempt.ts';
import { count } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Loaded } from '../../ui/states.tsx';
import { KeyButton, KeyList } from './keys.tsx';
import { MarkPane } from './mark-pane.tsx';
import { nameOf, NO_MARK, type MarkKey, type Row, type Rules } from './mark.ts';
import type { Unsaved } from './outbox.ts';
import { useStoredMark } from './stored-marks.ts';
import { StateBadge } from './student-list.tsx';
import { WorkPane } from './work-pane.tsx';

const READING_KEYS: [string, string][] = [
  ['V', 'code or tests'],
  ['F', 'next file'],
  ['C', 'comment on a line'],
];
const MARKING_KEYS: [string, string][] = [
  ['1–9', 'rubric items'],
  ['A', 'adjustment'],
  ['W', 'write a note'],
  ['Esc', 'leave a field'],
];

/** Has a student's work fetched before their turn. */
export function FetchedAhead({ markKey, row }: { markKey: MarkKey; row: Row }): null {
  useAttempt(row.submissionId);
  useAnswer(DashboardCommentsDocument, { id: row.submissionId }, { ignoresResults: true });
  useStoredMark(markKey, row.state !== 'UNMARKED');
  return null;
}

export function StudentDesk({
  markKey,
  row,
  rules,
  unsaved,
  onNext,
  children,
}: {
  markKey: MarkKey;
  row: Row;
  rules: Rules;
  unsaved: Unsaved | undefined;
  onNext: () => void;
  /** The other ways to move on. */
  children: ReactNode;
}): JSX.Element {
  const id = useId();
  const heading = useRef<HTMLHeadingElement>(null);
  const adoptFocus = (): void => heading.current?.focus({ preventScroll: true });
  useEffect(() => {
    // Someone who is passing through the choices of whose work to mark has not finished.
    if (!(document.activeElement instanceof HTMLSelectElement)) {
      adoptFocus();
    }
  }, []);
  // A mark is of the code that was read, so a new attempt does not take its place unasked.
  const [submissionId, setSubmissionId] = useState(
    unsaved?.draft?.submissionId ?? row.submissionId,
  );
  const attempt = useAttempt(submissionId);
  const isMarked = rules.markedPoints > 0;
  const query = useStoredMark(markKey, isMarked);
  // Where the queue says that there is no mark, the keys need not wait to hear it again.
  const [known] = useState(row.state === 'UNMARKED' ? NO_MARK : undefined);
  const stored = query.data?.assignment?.markingEntry ?? known;

  return (
    <div className="marking-desk">
      <section className="card stack tight" aria-labelledby={id}>
        <div className="row">
          <h3 id={id} ref={heading} tabIndex={-1}>
            {nameOf(row)}
          </h3>
          {row.section && <span className="quiet">{row.section}</span>}
          {isMarked && <StateBadge row={row} />}
          {row.daysLate > 0 && <Badge tone="warn">{count(row.daysLate, 'day')} late</Badge>}
          {row.gradeStatus === 'EXCUSED' && <Badge>Excused, so no mark counts</Badge>}
          {row.gradeStatus === 'OVERRIDDEN' && <Badge>Overridden, so no mark counts</Badge>}
        </div>
        {submissionId !== row.submissionId && (
          <p className="notice warn row spread" role="status">
            Another attempt now counts, in place of this one.
            <KeyButton letter="O" onPress={() => setSubmissionId(row.submissionId)}>
              Open it
            </KeyButton>
          </p>
        )}
        <Loaded query={attempt}>
          {(loaded) => (
            <WorkPane key={loaded.id} attempt={loaded} markedId={stored?.mark?.submissionId} />
          )}
        </Loaded>
      </section>
      <section className="card stack mark-pane" aria-label="The mark">
        {isMarked ? (
          <Loaded query={{ ...query, data: stored }}>
            {(latest) => (
              <MarkPane
                {...{ markKey, rules, submissionId, latest, unsaved, onNext }}
                isInView={attempt.data !== undefined}
                onLeaveField={adoptFocus}
              />
            )}
          </Loaded>
        ) : (
          <>
            <p>
              The tests earn all of this exercise's points, but you can comment on its lines. An
              instructor can give it marked points by editing the assignment.
            </p>
            <KeyButton letter="N" className="primary" onPress={onNext}>
              Next student
            </KeyButton>
          </>
        )}
        <div className="row">{children}</div>
        <KeyList keys={isMarked ? [...MARKING_KEYS, ...READING_KEYS] : READING_KEYS} />
      </section>
    </div>
  );
}
