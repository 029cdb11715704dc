import { decodeText, NotText } from '../../../../common/text-file.ts';
import { quoted } from './cells.ts';
import { findColumns, isNameField, rivalColumns, unreadColumns, valuesOf } from './columns.ts';
import { headingOf } from './headers.ts';
import { layoutProblem, looksLikePerson, reasonToSkip } from './layout.ts';
import { readPerson, withoutRepeats } from './people.ts';
import { Unreadable, type Roster, type RosterNote } from './roster.ts';
import { MAX_PEOPLE, readTable, TOO_MANY_ROWS, type Table, type TableRow } from './table.ts';

export type { Roster, RosterNote, RosterRow } from './roster.ts';

export function inRowOrder(...lists: RosterNote[][]): RosterNote[] {
  return lists.flat().toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
}

function rosterOf(table: Table): Roster {
  const columns = findColumns(table);
  const hasNames = columns.some(({ field }) => isNameField(field));
  const problems: RosterNote[] = [];
  const skipped: RosterNote[] = [];

  for (const title of table.above) {
    const place = `${quoted(title.source)} stands above the header in row ${table.header.row}`;
    if (looksLikePerson(title, columns)) {
      const message = `${place}, but looks like a person. Move it below the header, or delete it.`;
      problems.push({ row: title.row, message });
    } else {
      skipped.push({ row: title.row, message: `${place}, so it is taken as a title.` });
    }
  }

  const personRows: TableRow[] = [];
  for (const row of table.body) {
    const reason = reasonToSkip(row, columns, table);
    const problem = reason ? undefined : layoutProblem(row, columns, table);
    if (reason) {
      skipped.push({ row: row.row, message: reason });
    } else if (problem) {
      problems.push({ row: row.row, message: problem });
    } else {
      personRows.push(row);
    }
  }
  if (personRows.length + problems.length > MAX_PEOPLE) {
    throw new Unreadable(null, TOO_MANY_ROWS);
  }
  if (personRows.length + problems.length === 0) {
    const message = 'The file has a header but nobody to enrol. Add a row for each person.';
    problems.push({ row: null, message });
  }

  const people = withoutRepeats(
    personRows.map((row) => readPerson(row.row, valuesOf(row, columns), hasNames)),
  );
  return {
    rows: people.rows,
    problems: inRowOrder(problems, rivalColumns(personRows, columns), people.problems),
    skipped: inRowOrder(skipped, people.skipped),
    columns: columns.map(({ header, field }) => ({ header, field })),
    ...unreadColumns(table, columns),
    listsGroups: columns.some(({ header }) => headingOf(header) === 'group'),
    hasNames,
  };
}

function refused(problem: RosterNote): Roster {
  return {
    rows: [],
    problems: [problem],
    skipped: [],
    columns: [],
    ignoredColumns: [],
    warnings: [],
    listsGroups: false,
    hasNames: true,
  };
}

/** Reads a class list in CSV. Whatever is wrong with the file comes back among the problems. */
export function readRoster(bytes: Buffer): Roster {
  try {
    return rosterOf(readTable(decodeText(bytes)));
  } catch (error) {
    if (error instanceof NotText) {
      const message = `The file ${error.message}. In the spreadsheet, save it as "CSV UTF-8".`;
      return refused({ row: null, message });
    }
    if (error instanceof Unreadable) {
      return refused({ row: error.row, message: error.message });
    }
    throw error;
  }
}
