// Which column holds which field.
import { unguard } from '../../../../common/formulas.ts';
import { quoted, spelling, unwrap } from './cells.ts';
import { headingOf, identifies, namesKindOfSection, type Heading } from './headers.ts';
import {
  FIELDS,
  LABELS,
  NAME_FIELDS,
  Unreadable,
  type Field,
  type Roster,
  type RosterNote,
} from './roster.ts';
import type { Table, TableRow } from './table.ts';

export interface Column {
  index: number;
  header: string;
  field: Field;
}

/** The cells of a row by field. A blank cell has no entry. */
export type Values = Partial<Record<Field, string>>;

const OWN_EXPORT_START = ['Name', 'Email', 'ID', 'Section'];
// Each is looked at in every row, so this bounds the time that a file can take.
const MAX_READ_COLUMNS = 30;
const MOST_IGNORED_COLUMNS = 100;
const NO_VALUE = /^(-|–|—|n\/a|null)$/i;

export function isNameField(field: Field): boolean {
  return NAME_FIELDS.some((name) => name === field);
}

export function isPointsRow({ cells }: TableRow): boolean {
  return cells.some((cell) => /^points possible$/i.test(cell));
}

// Pointerlab's gradebook goes on with exercise titles, and one of them may be "Groups".
function describingHeaders({ cells }: TableRow): string[] {
  const isOwnExport =
    OWN_EXPORT_START.every((header, index) => cells[index] === header) && cells.includes('Total');
  return isOwnExport ? OWN_EXPORT_START : cells;
}

// "Student,ID,Section" alone could be anybody's list, whose ID is a student number.
function isCanvasExport({ header, body }: Table): boolean {
  const has = (word: string): boolean => header.cells.some((cell) => spelling(cell) === word);
  const hasLayout = (has('student') || header.cells.includes('LastName')) && has('section');
  const hasGrades = has('currentscore') || body.slice(0, 2).some(isPointsRow);
  return has('sisuserid') || has('sisloginid') || (hasLayout && hasGrades);
}

// "Name" is the family name beside "Vorname", and the given name beside "Surname", unless it
// repeats what that other column says.
function bareNameField(index: number, headings: (Heading | undefined)[], table: Table): Field {
  const first = headings.indexOf('firstName');
  const last = headings.indexOf('lastName');
  if ((first === -1) === (last === -1)) {
    return 'name';
  }
  const pairs = table.body
    .map(({ cells }) => ({ name: cells[index] ?? '', part: cells[Math.max(first, last)] ?? '' }))
    .filter(({ name, part }) => name !== '' && part !== '');
  const repeats = pairs.filter(({ name, part }) =>
    ` ${name.replaceAll(',', ' ')} `.includes(` ${part} `),
  );
  if (repeats.length > pairs.length / 2) {
    return 'name';
  }
  return first === -1 ? 'firstName' : 'lastName';
}

function withoutLoneNamePart(columns: Column[], header: TableRow): Column[] {
  const parts = columns.filter(({ field }) => field === 'firstName' || field === 'lastName');
  const [part] = parts;
  if (!part || parts.some(({ field }) => field !== part.field)) {
    return columns;
  }
  if (columns.some(({ field }) => field === 'name')) {
    return columns.filter(({ field }) => field !== part.field);
  }
  const missing = part.field === 'firstName' ? 'Last name' : 'First name';
  throw new Unreadable(
    header.row,
    `The header has ${quoted(part.header)} but no column for the rest of the name. Head that ` +
      `column "${missing}", or rename ${quoted(part.header)} to "Name" if it holds whole names.`,
  );
}

/** The first column of a kind of section gives the sections, if no other does. */
function withKindOfSection(columns: Column[], { header, body }: Table): Column[] {
  const isFilled = ({ index }: Column): boolean => body.some(({ cells }) => cells[index]);
  if (columns.some((column) => column.field === 'section' && isFilled(column))) {
    return columns;
  }
  const column = describingHeaders(header)
    .map((text, index): Column => ({ index, header: text, field: 'section' }))
    .filter((one) => namesKindOfSection(one.header))
    .slice(0, MAX_READ_COLUMNS)
    .find(isFilled);
  return column ? [...columns.filter(({ field }) => field !== 'section'), column] : columns;
}

export function findColumns(table: Table): Column[] {
  const headers = describingHeaders(table.header);
  const headings = headers.map(headingOf);
  if (headings.filter(Boolean).length > MAX_READ_COLUMNS) {
    throw new Unreadable(
      table.header.row,
      `More than ${MAX_READ_COLUMNS} columns are headed as a name, an ID or the like. ` +
        'Delete the repeated ones.',
    );
  }
  const hasSections = table.body.some(({ cells }) =>
    cells.some((cell, index) => cell !== '' && headings[index] === 'section'),
  );
  const fieldOf = (heading: Heading | undefined, index: number): Field | undefined => {
    switch (heading) {
      case 'bareName':
        return bareNameField(index, headings, table);
      case 'bareId':
        return isCanvasExport(table) ? 'canvasId' : 'externalId';
      case 'group':
        return hasSections ? undefined : 'section';
      default:
        return heading;
    }
  };
  const columns = headers.flatMap((header, index): Column[] => {
    const field = fieldOf(headings[index], index);
    return field ? [{ index, header, field }] : [];
  });
  if (!columns.some(({ field }) => identifies(field))) {
    throw new Unreadable(
      table.header.row,
      `The header ${quoted(table.header.source)} has no column that tells people apart. ` +
        'Head one column "Email", "Student ID" or "Username".',
    );
  }
  return withKindOfSection(withoutLoneNamePart(columns, table.header), table);
}

/** With a warning for each that the instructor may have meant as the sections. */
export function unreadColumns(
  { header }: Table,
  columns: Column[],
): Pick<Roster, 'ignoredColumns' | 'warnings'> {
  const ignoredColumns = header.cells
    .filter((cell, index) => cell !== '' && !columns.some((column) => column.index === index))
    .slice(0, MOST_IGNORED_COLUMNS);
  const source = columns.find(({ field }) => field === 'section');
  const warnings = ignoredColumns
    .filter((cell) => namesKindOfSection(cell) && headingOf(cell) === undefined)
    .flatMap((cell) => {
      const message =
        source &&
        `The sections come from the column ${quoted(source.header)}. To take them from ` +
          `${quoted(cell)} instead, delete ${quoted(source.header)} from the file.`;
      return message ? { row: null, message } : [];
    });
  return { ignoredColumns, warnings };
}

function valueIn({ cells }: TableRow, { index, field }: Column): string {
  const cell = cells[index] ?? '';
  if (isNameField(field)) {
    return unguard(cell);
  }
  return NO_VALUE.test(cell) ? '' : unwrap(cell);
}

export function valuesOf(row: TableRow, columns: Column[]): Values {
  const values: Values = {};
  for (const column of columns) {
    const value = valueIn(row, column);
    if (value !== '') {
      values[column.field] ??= value;
    }
  }
  return values;
}

export function comparable(field: Field, value: string): string {
  return field === 'email' || field === 'loginId' ? value.toLowerCase() : value;
}

/** One problem for each field that two columns give differently, at the first row to show it. */
export function rivalColumns(rows: TableRow[], columns: Column[]): RosterNote[] {
  return FIELDS.flatMap((field): RosterNote[] => {
    const rivals = columns.filter((column) => column.field === field);
    for (const row of rivals.length > 1 ? rows : []) {
      const [first, ...others] = rivals
        .map((column) => ({ ...column, value: valueIn(row, column) }))
        .filter(({ value }) => value !== '');
      const other = others.find(
        ({ value }) => comparable(field, value) !== comparable(field, first?.value ?? ''),
      );
      if (first && other) {
        const message =
          `Column ${first.index + 1} (${quoted(first.header)}) and column ${other.index + 1} ` +
          `(${quoted(other.header)}) both give the ${LABELS[field]}, and they differ: ` +
          `${quoted(first.value)} and ${quoted(other.value)}. Delete or rename the column that ` +
          'should not be used.';
        return [{ row: row.row, message }];
      }
    }
    return [];
  });
}
