// Importing a blank cell erases the grade in Moodle or Canvas, and no cell means "leave it alone".
// So a table with gaps is cut into tables that have none.

interface Row {
  cells: unknown[];
}

export interface Part<One extends Row> {
  /** Indexes into each row's cells. */
  columns: number[];
  rows: One[];
}

/**
 * Each filled cell is in exactly one part. The first holds the students who have every grade that
 * anyone has. For the others, columns share a part if the same students have grades in them.
 */
export function withoutBlanks<One extends Row>(rows: One[], width: number): Part<One>[] {
  const all = Array.from({ length: width }, (_, column) => column);
  const used = all.filter((column) => rows.some(({ cells }) => cells[column] !== null));
  if (used.length === 0) {
    return [{ columns: all, rows: [] }];
  }
  const isWhole = ({ cells }: One): boolean => used.every((column) => cells[column] !== null);
  const others = rows.filter((row) => !isWhole(row));
  const groups = Map.groupBy(used, (column) =>
    others.map(({ cells }) => cells[column] === null).join(),
  );
  const parts = [...groups.values()].map((columns) => ({
    columns,
    rows: others.filter(({ cells }) => columns.every((column) => cells[column] !== null)),
  }));
  return [{ columns: used, rows: rows.filter(isWhole) }, ...parts].filter(
    (part) => part.rows.length > 0,
  );
}
