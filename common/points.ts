// The sums that the marking view shows as keys are pressed, and the grade function then makes.

export interface Rubric {
  /** The part of the exercise's points that people mark. */
  markedPoints: number;
  rubricStart: 'full' | 'zero';
  rubric: { id: string; text: string; points: number }[];
}

/** Grades are kept to hundredths, so that what is shown is what is added up. */
export function roundPoints(points: number): number {
  return Math.round(Number((points * 100).toPrecision(12))) / 100;
}

/** Before any late penalty. */
export function pointsOfMark(
  { markedPoints, rubricStart, rubric }: Rubric,
  { rubricItemIds, adjustment }: { rubricItemIds: string[]; adjustment: number },
): number {
  const sum = rubric
    .filter(({ id }) => rubricItemIds.includes(id))
    .reduce((total, { points }) => total + points, adjustment);
  const start = rubricStart === 'full' ? markedPoints : 0;
  return Math.min(markedPoints, Math.max(0, roundPoints(start + sum)));
}
