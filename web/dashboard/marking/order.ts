// The order in which one marker goes through the students.

/** The first prime above the largest number of six hexadecimal digits. */
const PRIME = 16_777_259;

/** The end of an id is its random part. */
function numberFrom(id: string): number {
  return Number.parseInt(id.slice(-6), 16) + 1;
}

/**
 * Each marker has a shuffle of their own. With one order for all, two who met once would go on
 * together, since each would be sent to the student whom the other had just opened.
 */
export function shuffledFor<Row extends { userId: string }>(markerId: string, rows: Row[]): Row[] {
  const place = ({ userId }: Row): number => (numberFrom(userId) * numberFrom(markerId)) % PRIME;
  return rows.toSorted((left, right) => place(left) - place(right));
}

/** All the others, from the one after this student round to the one before. */
export function following<Row extends { userId: string }>(rows: Row[], userId?: string): Row[] {
  const index = rows.findIndex((row) => row.userId === userId);
  return index === -1 ? rows : [...rows.slice(index + 1), ...rows.slice(0, index)];
}
