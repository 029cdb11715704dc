export interface Place {
  row: number;
  column: number;
}

/** Where a key leads in a grid, as in a spreadsheet. Undefined for a key that moves nothing. */
export function placeAfter(
  { key, ctrlKey, metaKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey'>,
  { row, column }: Place,
  last: Place,
  rowsInView: number,
): Place | undefined {
  const isFar = ctrlKey || metaKey;
  const places: Record<string, Place> = {
    ArrowUp: { row: isFar ? 0 : row - 1, column },
    ArrowDown: { row: isFar ? last.row : row + 1, column },
    ArrowLeft: { row, column: isFar ? 0 : column - 1 },
    ArrowRight: { row, column: isFar ? last.column : column + 1 },
    PageUp: { row: row - rowsInView, column },
    PageDown: { row: row + rowsInView, column },
    Home: { row: isFar ? 0 : row, column: 0 },
    End: { row: isFar ? last.row : row, column: last.column },
  };
  const place = places[key];
  return place && within(place, last);
}

export function within({ row, column }: Place, last: Place): Place {
  return {
    row: Math.max(0, Math.min(row, last.row)),
    column: Math.max(0, Math.min(column, last.column)),
  };
}
