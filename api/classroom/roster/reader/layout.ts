// Rows that are not a person, and rows whose cells are not under their headers.
import { quoted, spelling } from './cells.ts';
import { isNameField, isPointsRow, valuesOf, type Column, type Values } from './columns.ts';
import { headingOf, headingsIn } from './headers.ts';
import { roleOf } from './roles.ts';
import { IDENTIFIERS } from './roster.ts';
import { OPEN_QUOTE, type Table, type TableRow } from './table.ts';
import { isEmail } from './values.ts';

const POSTING_POLICY = /^((manual|automatic) posting|muted)$/i;
const GIVEN_NAME = /^[\p{Lu}\p{Lo}][\p{L}\p{M} .'’-]*$/u;
const QUOTE_THE_NAME = 'put the whole value in quotation marks, as in "Sample, Ada"';

export function hasIdentifier(values: Values): boolean {
  return IDENTIFIERS.some((field) => values[field] !== undefined);
}

// Where its name is translated, the login still gives it away: Canvas makes one of 40 hex digits.
function isTestStudent({ name, firstName, lastName, canvasId, ...ids }: Values): boolean {
  const whole = name ?? `${lastName}, ${firstName}`;
  const isNamedSo =
    /^(student, test|test student)$/i.test(whole) ||
    (/test|prueba/i.test(whole) && /^[\da-f]{40}$/.test(ids.loginId ?? ''));
  return isNamedSo && canvasId !== undefined && ids.externalId === undefined;
}

// Its words are translated too, but its place above "Points Possible" is fixed.
function isPostingPolicy(row: TableRow, { body: [first, second] }: Table): boolean {
  const isInPlace = row === first && second !== undefined && isPointsRow(second);
  return isInPlace || row.cells.some((cell) => POSTING_POLICY.test(cell));
}

export function reasonToSkip(row: TableRow, columns: Column[], table: Table): string | undefined {
  if (row.hasOpenQuote) {
    return undefined;
  }
  const values = valuesOf(row, columns);
  if (columns.every(({ index, header }) => spelling(row.cells[index] ?? '') === spelling(header))) {
    return 'This row repeats the header.';
  }
  if (Object.keys(values).length === 0 && isPostingPolicy(row, table)) {
    return "This row holds Canvas's posting policy, not a person.";
  }
  const ids = IDENTIFIERS.flatMap((field) => values[field] ?? []);
  if (isPointsRow(row) && ids.every((id) => spelling(id) === 'pointspossible')) {
    return 'This is the "Points Possible" row, not a person.';
  }
  if (isTestStudent(values)) {
    return "This is Canvas's Test Student, not a person.";
  }
  if (values.role !== undefined && roleOf(values.role) === 'observer') {
    return 'This person is an observer, and observers are not enrolled.';
  }
  return undefined;
}

/** Sorting a sheet can move its header down among the people. */
export function looksLikePerson(row: TableRow, columns: Column[]): boolean {
  const values = valuesOf(row, columns);
  const hasNames = columns.every(({ field }) => !isNameField(field) || values[field]);
  const id = values.externalId ?? values.canvasId ?? values.loginId ?? '';
  const isLabelled = row.cells[0]?.endsWith(':') ?? false;
  return hasNames && !isLabelled && (isEmail(values.email ?? '') || /^[a-z]?\d+$/i.test(id));
}

// When the last cells of a row are blank or left off, a comma in a name pushes nothing past the
// header. It shows only in what stands after the name.
function splitName(row: TableRow, columns: Column[], table: Table): string | undefined {
  const index = columns.findLast(({ field }) => isNameField(field))?.index;
  if (table.delimiter !== ',' || index === undefined) {
    return undefined;
  }
  const [name = '', next = ''] = row.cells.slice(index);
  const later = columns.filter((column) => column.index > index);
  const { email = '', role = '' } = valuesOf(row, later);
  const isInPlace = isEmail(email) || roleOf(role) !== undefined;
  if (name === '' || !GIVEN_NAME.test(next) || isInPlace || row.source.includes(`${name}"`)) {
    return undefined;
  }
  const nextField = later.find((column) => column.index === index + 1)?.field;
  const isLonger = row.cells.length > table.header.cells.length;
  const isOnlySpacedComma =
    row.source.includes(`${name}, ${next}`) &&
    row.source.split(', ').length === 2 &&
    !table.header.source.includes(', ');
  const isNameAsId = nextField === 'externalId' && !name.includes(' ') && /\p{Ll}/u.test(next);
  return isLonger || isOnlySpacedComma || isNameAsId ? `${name}, ${next}` : undefined;
}

export function layoutProblem(row: TableRow, columns: Column[], table: Table): string | undefined {
  if (row.hasOpenQuote) {
    return OPEN_QUOTE;
  }
  // "Student" is both a header and a role.
  const words = [...new Set(row.cells)].filter((cell) => headingOf(cell) && !roleOf(cell));
  if (headingsIn(words).length > 1 && !isEmail(valuesOf(row, columns).email ?? '')) {
    return (
      `This row, ${quoted(row.source)}, is a second header, with other columns than row ` +
      `${table.header.row}. Import each table as a file of its own.`
    );
  }
  const extra = row.cells.slice(table.width).find((cell) => cell !== '');
  if (extra !== undefined) {
    return (
      `This row has more cells than the header has columns: ${quoted(extra)} is under none. If ` +
      `a name or another value holds a comma or the separator, ${QUOTE_THE_NAME}. Otherwise ` +
      'give the column a header.'
    );
  }
  const name = splitName(row, columns, table);
  return (
    name &&
    `${quoted(name)} looks like one name that its comma has split over two columns. If so, ` +
      `${QUOTE_THE_NAME}. If not, put quotation marks around the name alone.`
  );
}
