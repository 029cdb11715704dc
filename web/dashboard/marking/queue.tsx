// Going through the students: who is open, who comes next, and the way back.
import { useEffect, useEffectEvent, useRef, useState, type JSX } from 'react';
import { useViewer } from '../../session/viewer.ts';
import { count } from '../../ui/format.ts';
import { useQueryValue } from '../../ui/location.ts';
import { Empty } from '../../ui/states.tsx';
import { KeyButton } from './keys.tsx';
import type { MarkedExercise, MarkKey, Row, Rules } from './mark.ts';
import { following, shuffledFor } from './order.ts';
import { isHeldUp, useOutbox, type Unsaved } from './outbox.ts';
import { FetchedAhead, StudentDesk } from './student-desk.tsx';
import { StudentList } from './student-list.tsx';
import { UnsavedNotice } from './unsaved-notice.tsx';

const FETCHED_AHEAD = 2;

export function Queue({
  marked,
  rules,
  everyone,
  rows,
  isOwnShare,
}: {
  marked: MarkedExercise;
  rules: Rules;
  /** Whatever the section or share. */
  everyone: Row[];
  rows: Row[];
  isOwnShare: boolean;
}): JSX.Element {
  const viewer = useViewer();
  const [allUnsaved] = useOutbox();
  const unsaved = allUnsaved.filter(
    (one) => one.assignmentId === marked.assignmentId && one.exercise === marked.exercise,
  );
  const keyOf = ({ userId }: Row): MarkKey => ({ ...marked, userId });
  const unsavedOf = (row: Row): Unsaved | undefined =>
    unsaved.find(({ userId }) => userId === row.userId);
  const isMarked = rules.markedPoints > 0;
  const order = isOwnShare || !isMarked ? rows : shuffledFor(viewer.id, rows);
  function isToDo(row: Row): boolean {
    const own = unsavedOf(row);
    return own ? own.draft !== undefined : !isMarked || row.state !== 'MARKED';
  }

  // The address names the attempt and not the student, whose name may be hidden.
  const [named, setNamed] = useQueryValue('submission');
  /** Whom the marker has opened, ending in the present one. Undefined is the end of the queue. */
  const [trail, setTrail] = useState(() => {
    const first = everyone.find((row) => row.submissionId === named) ?? order.find(isToDo);
    return [first?.userId];
  });
  const current = everyone.find(({ userId }) => userId === trail.at(-1));
  const ahead = following(order, current?.userId).filter(isToDo);
  const [isListOpen, setListOpen] = useState(false);

  const top = useRef<HTMLDivElement>(null);
  const arrive = useEffectEvent(() => {
    setNamed(current?.submissionId);
    if ((top.current?.getBoundingClientRect().top ?? 0) < 0) {
      top.current?.scrollIntoView();
    }
  });
  useEffect(() => arrive(), [current?.submissionId]);

  function open(row: Row | undefined): void {
    setListOpen(false);
    if (row?.userId !== current?.userId) {
      setTrail([...trail, row?.userId]);
    }
  }
  function goBack(): void {
    const before = following(order, current?.userId).at(-1) ?? current;
    setTrail(trail.length > 1 ? trail.slice(0, -1) : [before?.userId]);
  }
  const moves = (
    <>
      <KeyButton letter="B" onPress={goBack}>
        Back
      </KeyButton>
      {current && isMarked && (
        <KeyButton letter="S" onPress={() => open(ahead[0])}>
          Skip
        </KeyButton>
      )}
      <KeyButton letter="G" onPress={() => setListOpen(true)}>
        Go to…
      </KeyButton>
    </>
  );
  const heldUp = unsaved.filter(
    (one) => isHeldUp(one) && (one.userId !== current?.userId || !one.draft),
  );

  return (
    <div className="stack marking-queue" ref={top}>
      <UnsavedNotice unsaved={heldUp} everyone={everyone} onOpen={open} />
      {current ? (
        <StudentDesk
          key={current.userId}
          markKey={keyOf(current)}
          row={current}
          rules={rules}
          unsaved={unsavedOf(current)}
          onNext={() => open(ahead[0])}
        >
          {moves}
        </StudentDesk>
      ) : (
        <div className="card" role="status">
          <Empty title={endOfQueue(rows.length, ahead.length)}>
            {rows.length > 0 && (
              <div className="row">
                {ahead.length > 0 && (
                  <KeyButton letter="N" onPress={() => open(ahead[0])}>
                    Go on
                  </KeyButton>
                )}
                {moves}
              </div>
            )}
          </Empty>
        </div>
      )}
      {ahead.slice(0, FETCHED_AHEAD).map((row) => (
        <FetchedAhead key={row.userId} markKey={keyOf(row)} row={row} />
      ))}
      {isListOpen && (
        <StudentList
          rows={rows}
          showsStates={isMarked}
          onChoose={open}
          onClose={() => setListOpen(false)}
        />
      )}
    </div>
  );
}

function endOfQueue(total: number, left: number): string {
  if (total === 0) {
    return 'Nobody here has an attempt that counts yet';
  }
  return left === 0 ? 'Nothing is left to mark here' : `${count(left, 'student')} still to do`;
}
