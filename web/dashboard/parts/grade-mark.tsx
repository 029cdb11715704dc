// A grade in little room: its points, with a sign for whatever is unusual.
import type { JSX } from 'react';
import type { DashboardRowFragment } from '../../api/operations.generated.ts';
import { count, points } from '../../ui/format.ts';

export type Grade = Omit<DashboardRowFragment['grades'][number], 'exercise'>;

export function gradeInWords(grade: Grade, maxPoints: number): string {
  if (grade.points === null) {
    return grade.status === 'EXCUSED' ? 'excused' : 'no grade';
  }
  const share = `${points(grade.points)} of ${points(maxPoints)}`;
  if (grade.status === 'OVERRIDDEN') {
    return `${share}, overridden`;
  }
  return grade.daysLate > 0 ? `${share}, ${count(grade.daysLate, 'day')} late` : share;
}

export function signsOf({ status, points: earned, daysLate }: Grade): string {
  if (earned === null) {
    return status === 'EXCUSED' ? 'EX' : '–';
  }
  if (status === 'OVERRIDDEN') {
    return `${points(earned)} *`;
  }
  return daysLate > 0 ? `${points(earned)} L` : points(earned);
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
  const signs = [
    ['late', 'L', 'late'],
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
