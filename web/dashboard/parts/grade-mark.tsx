// A grade in little room: its points, with a sign for whatever is unusual.
import type { JSX } from 'react';
import type { DashboardRowFragment } from '../../api/operations.generated.ts';
import { count, points } from '../../ui/format.ts';
import { useCourse } from '../state/course.ts';

export type Grade = Omit<DashboardRowFragment['grades'][number], 'exercise'>;

/** What an exercise is worth, and how much of that is marked. */
export interface Worth {
  points: number;
  markedPoints: number;
}

function lacksMark({ status, markedPoints }: Grade, worth: Worth): boolean {
  return status === 'GRADED' && worth.markedPoints > 0 && markedPoints === null;
}

export function gradeInWords(grade: Grade, worth: Worth): string {
  if (grade.points === null) {
    return grade.status === 'EXCUSED' ? 'excused' : 'no grade';
  }
  const share = `${points(grade.points)} of ${points(worth.points)}`;
  if (grade.status === 'OVERRIDDEN') {
    return `${share}, overridden`;
  }
  const { markedPoints, daysLate } = grade;
  return [
    share,
    markedPoints !== null &&
      `${points(grade.points - markedPoints)} tested and ${points(markedPoints)} marked`,
    lacksMark(grade, worth) && 'with no released mark',
    daysLate > 0 && `${count(daysLate, 'day')} late`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function signsOf(grade: Grade, worth: Worth): string {
  const { status, points: earned, daysLate } = grade;
  if (earned === null) {
    return status === 'EXCUSED' ? 'EX' : '–';
  }
  if (status === 'OVERRIDDEN') {
    return `${points(earned)} *`;
  }
  return [points(earned), daysLate > 0 && 'L', lacksMark(grade, worth) && 'M']
    .filter(Boolean)
    .join(' ');
}

export function toneOf({ status, points: earned, daysLate }: Grade, maxPoints: number): string {
  if (status !== 'GRADED') {
    return status.toLowerCase();
  }
  if (daysLate > 0) {
    return 'late';
  }
  return earned === maxPoints ? 'full' : 'part';
}

export function Legend(): JSX.Element {
  const isAnyMarked = useCourse().assignments.some(({ exercises }) =>
    exercises.some(({ markedPoints }) => markedPoints > 0),
  );
  const signs = [
    ['late', 'L', 'late'],
    ...(isAnyMarked ? [['part', 'M', 'no released mark']] : []),
    ['overridden', '*', 'overridden'],
    ['excused', 'EX', 'excused'],
    ['ungraded', '–', 'no grade'],
  ];
  return (
    <p className="row grade-legend">
      {signs.map(([tone, sign, meaning]) => (
        <span key={tone}>
          <b data-grade={tone}>{sign}</b> {meaning}
        </span>
      ))}
    </p>
  );
}
