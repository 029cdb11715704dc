import { memo, type JSX } from 'react';
import { percent, points } from '../../ui/format.ts';
import { gradeInWords, signsOf, toneOf, type Worth } from '../parts/grade-mark.tsx';
import type { Row } from './rows.ts';

export const ROW_HEIGHT = 34;
export const ACTIVE_CELL_ID = 'active-grade';
/** The name and the total come before the exercises. */
export const LEADING_COLUMNS = 2;

export interface Column extends Worth {
  assignmentId: string;
  slug: string;
  title: string;
}

/** Memoised, so that scrolling renders only the rows that come into view. */
export const GridRow = memo(function GridRow({
  name,
  standing,
  index,
  columns,
  activeColumn,
}: Row & { index: number; columns: Column[]; activeColumn: number | undefined }): JSX.Element {
  const cell = (column: number): { id: string | undefined; 'data-column': number } => ({
    id: column === activeColumn ? ACTIVE_CELL_ID : undefined,
    'data-column': column,
  });
  const total = `${points(standing.points)} of ${points(standing.maxPoints)}`;
  return (
    <div
      role="row"
      aria-rowindex={index + 3}
      data-row={index}
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
    >
      <div role="rowheader" title={name} {...cell(0)}>
        {name}
      </div>
      <div role="gridcell" className="total" title={total} {...cell(1)}>
        {points(standing.points)}{' '}
        <span>{standing.maxPoints > 0 && percent(standing.points / standing.maxPoints)}</span>
      </div>
      {columns.map((column, place) => {
        // Rows and columns are fetched apart, and disagree for a moment when an assignment changes.
        const grade = standing.grades[place];
        const isKnown = grade?.exercise === column.slug;
        const signs = isKnown ? signsOf(grade, column) : '…';
        return (
          <div
            key={place}
            role="gridcell"
            data-grade={isKnown ? toneOf(grade, column.points) : undefined}
            aria-label={`${name}, ${column.title}: ${signs}`}
            title={isKnown ? gradeInWords(grade, column) : undefined}
            {...cell(place + LEADING_COLUMNS)}
          >
            {signs}
          </div>
        );
      })}
    </div>
  );
});
