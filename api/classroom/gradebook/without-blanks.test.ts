import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutBlanks } from './without-blanks.ts';

const WIDTH = 4;
const cells = fc.array(fc.constantFrom(null, 0, 7, 'EX'), { minLength: WIDTH, maxLength: WIDTH });

test('the parts hold every filled cell once, and no blank', () => {
  fc.assert(
    fc.property(fc.array(cells), (table) => {
      const rows = table.map((row, id) => ({ id, cells: row }));
      const filled = rows.flatMap((row) =>
        row.cells.flatMap((cell, column) => (cell === null ? [] : `${row.id} ${column}`)),
      );
      const written = withoutBlanks(rows, WIDTH).flatMap((part) =>
        part.rows.flatMap(({ id }) => part.columns.map((column) => `${id} ${column}`)),
      );
      expect(written.toSorted()).toEqual(filled.toSorted());
    }),
  );
});
