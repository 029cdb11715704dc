// The matrix of grades. Only the rows in view exist, and the whole grid is one tab stop: it keeps
// the focus, and tells a screen reader which cell is active.
import { useVirtualizer } from '@tanstack/react-virtual';
import { useMemo, useRef, useState, type JSX, type KeyboardEvent, type MouseEvent } from 'react';
import { flushSync } from 'react-dom';
import { phaseNow } from '../../api/phase.ts';
import { points } from '../../ui/format.ts';
import { navigate } from '../../ui/location.ts';
import { useCourse, type Assignment } from '../state/course.ts';
import { openWork } from '../work/work-link.tsx';
import { placeAfter, within, type Place } from './grid-keys.ts';
import { ACTIVE_CELL_ID, GridRow, LEADING_COLUMNS, ROW_HEIGHT } from './grid-row.tsx';
import type { Row } from './rows.ts';

function Header({ assignments }: { assignments: Assignment[] }): JSX.Element {
  return (
    <div role="rowgroup" className="grid-head">
      <div role="row" aria-rowindex={1}>
        <div role="columnheader" className="corner">
          <span className="for-readers">Student</span>
        </div>
        <div role="columnheader" className="total">
          <span className="for-readers">Total</span>
        </div>
        {assignments.map(({ id, title, exercises }) => (
          <div
            key={id}
            role="columnheader"
            aria-colspan={exercises.length}
            className="assignment"
            title={title}
            style={{ width: `calc(${exercises.length} * var(--cell))`, flexGrow: exercises.length }}
          >
            {title}
          </div>
        ))}
      </div>
      <div role="row" aria-rowindex={2}>
        <div role="columnheader" className="corner">
          Student
        </div>
        <div role="columnheader" className="total">
          Total
        </div>
        {assignments.flatMap((assignment) =>
          assignment.exercises.map((exercise) => (
            <div
              key={`${assignment.id} ${exercise.slug}`}
              role="columnheader"
              title={exercise.title}
            >
              <span className="exercise">{exercise.title}</span>
              <span>
                {phaseNow(assignment) === 'upcoming'
                  ? 'not open yet'
                  : `out of ${points(exercise.points)}`}
              </span>
            </div>
          )),
        )}
      </div>
    </div>
  );
}

export function Grid({
  rows,
  total,
  assignments,
}: {
  rows: Row[];
  total: number;
  assignments: Assignment[];
}): JSX.Element {
  const { path } = useCourse();
  const scroller = useRef<HTMLDivElement>(null);
  const columns = useMemo(
    () =>
      assignments.flatMap(({ id, exercises }) =>
        exercises.map((exercise) => ({ ...exercise, assignmentId: id })),
      ),
    [assignments],
  );
  const last = { row: rows.length - 1, column: columns.length + LEADING_COLUMNS - 1 };
  const [wanted, setWanted] = useState<Place>({ row: 0, column: 0 });
  const active = within(wanted, last);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 5,
  });
  // The active row stays, wherever the view is, since the grid refers to its cell.
  const inView = virtualizer.getVirtualItems().map(({ index }) => index);
  const rendered = [...new Set([...inView, active.row])].toSorted((left, right) => left - right);

  function open({ row, column }: Place): void {
    const userId = rows[row]?.standing.userId;
    const exercise = columns[column - LEADING_COLUMNS];
    if (userId !== undefined && exercise) {
      openWork({ userId, assignmentId: exercise.assignmentId, exercise: exercise.slug });
    } else if (userId !== undefined) {
      navigate(`${path}/people/${userId}`);
    }
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const rowsInView = Math.floor(event.currentTarget.clientHeight / ROW_HEIGHT) - 3;
    const next = event.altKey
      ? undefined
      : placeAfter(event, active, last, Math.max(1, rowsInView));
    if (next) {
      event.preventDefault();
      flushSync(() => setWanted(next));
      document
        .getElementById(ACTIVE_CELL_ID)
        ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    } else if (event.key === 'Enter' || event.key === ' ') {
      event.preventDefault();
      open(active);
    }
  }

  function onClick({ target }: MouseEvent): void {
    const cell = target instanceof Element ? target.closest<HTMLElement>('[data-column]') : null;
    if (cell) {
      const row = Number(cell.parentElement?.dataset['row']);
      const place = { row, column: Number(cell.dataset['column']) };
      setWanted(place);
      open(place);
    }
  }

  return (
    <div
      ref={scroller}
      className="grade-grid"
      role="grid"
      aria-label="Grades"
      aria-readonly
      aria-rowcount={total + 2}
      aria-activedescendant={ACTIVE_CELL_ID}
      tabIndex={0}
      // A few columns widen to show their titles, but to no more than twice the usual.
      style={{
        width: `calc(var(--name) + var(--total) + ${columns.length * 2} * var(--cell) + 2px)`,
      }}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <Header assignments={assignments} />
      <div role="rowgroup" className="grid-body" style={{ height: rows.length * ROW_HEIGHT }}>
        {rendered.map((index) => {
          const row = rows[index];
          return (
            row && (
              <GridRow
                key={row.standing.userId}
                {...row}
                index={index}
                columns={columns}
                activeColumn={index === active.row ? active.column : undefined}
              />
            )
          );
        })}
      </div>
    </div>
  );
}
