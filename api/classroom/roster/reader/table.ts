// Text to rows of cells. The delimiter is the one under which a header shows.
import { CsvError, parse } from 'csv-parse/sync';
import { quoted, tidy } from './cells.ts';
import { headingOf, headingsIn, identifies } from './headers.ts';
import { Unreadable } from './roster.ts';

export interface TableRow {
  row: number;
  cells: string[];
  /** The row as the file spells it, with its quotation marks and spaces. */
  source: string;
  hasOpenQuote: boolean;
}

/** Blank rows are left out, though they count towards the row numbers. */
export interface Table {
  delimiter: string;
  above: TableRow[];
  header: TableRow;
  /** The number of columns up to the last one that has a header. */
  width: number;
  body: TableRow[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN = 50;
// The top of the file is parsed once for each delimiter, and 50 rows could be all of it.
const TOP_LENGTH = 128 * 1024;
export const MAX_PEOPLE = 20_000;
// These two bound the time that a file can take. There is room for a blank row after every person.
const MAX_RECORDS = 3 * MAX_PEOPLE;
const MAX_CELLS = 50 * MAX_PEOPLE;

export const TOO_MANY_ROWS =
  `The file has more than ${MAX_PEOPLE.toLocaleString('en')} rows. ` +
  'Split it, and import each part.';

export const OPEN_QUOTE =
  'A cell starts with a quotation mark (") that is not closed, so it runs on into what follows. ' +
  'Close the quotation, or remove the mark.';

// The parser takes a later cell's opening mark as the end of the quotation, and keeps both marks.
// A cell that was quoted properly has each of its marks doubled in the source.
function ranOn(cells: string[], source: string): boolean {
  let position = 0;
  for (const cell of cells.filter((text) => text.startsWith('"') && text.includes('\n'))) {
    position = source.indexOf(cell.replaceAll('"', '""'), position);
    if (position === -1) {
      return true;
    }
  }
  return false;
}

function splitRows(text: string, delimiter: string, limit: number): TableRow[] {
  const rows: TableRow[] = [];
  const bytes = Buffer.from(text);
  let start = 0;
  try {
    parse(bytes, {
      delimiter,
      record_delimiter: '\n',
      ltrim: true,
      // Lets ="007" and Robert "Bob" Sample through.
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record: (record, { empty_lines, bytes: end }) => {
        const source = bytes.toString('utf8', start, end);
        start = end;
        rows.push({
          row: rows.length + empty_lines + 1,
          // The parser also keeps the marks when a space follows the closing one.
          cells: record.map((cell) => tidy(cell.replace(/^"([^"]*)" +$/, '$1'))),
          source: source.trim(),
          hasOpenQuote: ranOn(record, source),
        });
        return null;
      },
      to: limit,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) {
      throw error;
    }
    const row = rows.length + Number(error['empty_lines']) + 1;
    rows.push({ row, cells: [], source: '', hasOpenQuote: true });
  }
  return rows;
}

function isFilled({ cells, hasOpenQuote }: TableRow): boolean {
  return hasOpenQuote || cells.some((cell) => cell !== '');
}

// Excel writes a row of delimiters for every row that was ever formatted, up to a million.
function withoutBlankEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ',;\t|\n '.includes(text.charAt(end - 1))) {
    end -= 1;
  }
  const lineEnd = text.indexOf('\n', end);
  return lineEnd === -1 ? text : text.slice(0, lineEnd);
}

/** Whole lines only, so that a header is never found with its end cut off. */
function topOf(text: string): string {
  return text.length > TOP_LENGTH ? text.slice(0, text.lastIndexOf('\n', TOP_LENGTH) + 1) : text;
}

function refuseTooManyCells(text: string, delimiter: string): void {
  let cells = 0;
  for (let at = text.indexOf(delimiter); at !== -1; at = text.indexOf(delimiter, at + 1)) {
    cells += 1;
  }
  if (cells > MAX_CELLS) {
    throw new Unreadable(
      null,
      `The file has more than ${MAX_CELLS.toLocaleString('en')} cells, counting empty ones. ` +
        'Copy the columns that describe people into a new sheet, and save that.',
    );
  }
}

interface Candidate {
  delimiter: string;
  header: TableRow;
  headings: number;
  hasIdentifier: boolean;
}

// A title may hold a header word ("Section,A"), so the first row with an identifier and one more
// heading wins. Failing that, the row with the most headings does.
function findHeader(text: string, delimiters: string[]): Candidate | undefined {
  const candidates = delimiters.flatMap((delimiter) =>
    splitRows(text, delimiter, HEADER_WITHIN).flatMap((header): Candidate[] => {
      const headings = headingsIn(header.cells);
      const hasIdentifier = headings.some(identifies);
      return headings.length > 0
        ? [{ delimiter, header, headings: headings.length, hasIdentifier }]
        : [];
    }),
  );
  const complete = candidates
    .filter(({ headings, hasIdentifier }) => headings > 1 && hasIdentifier)
    .toSorted((a, b) => a.header.row - b.header.row || b.headings - a.headings);
  const partial = candidates.toSorted(
    (a, b) =>
      b.headings - a.headings ||
      Number(b.hasIdentifier) - Number(a.hasIdentifier) ||
      b.header.cells.length - a.header.cells.length,
  );
  return complete[0] ?? partial[0];
}

function refuseJoinedHeadings({ row, cells }: TableRow): void {
  const joined = cells.find((cell) => {
    const parts = cell.split(/[,;|]/);
    const known = headingsIn(parts).length;
    return !headingOf(cell) && known > 0 && (known > 1 || parts.at(-1) === '');
  });
  if (joined !== undefined) {
    throw new Unreadable(
      row,
      `The header cell ${quoted(joined)} holds separators, so the file mixes two kinds or has ` +
        'whole rows in one column. Split it into columns (in Excel: Data, Text to Columns), ' +
        'and save it as CSV again.',
    );
  }
}

function explainMissingHeader(text: string): never {
  if (!/[^\s,;|"]/.test(text)) {
    throw new Unreadable(null, 'The file is empty. It needs a header row and a row per person.');
  }
  const first = splitRows(text.slice(0, TOP_LENGTH), ',', HEADER_WITHIN).find(isFilled);
  if (!first) {
    throw new Unreadable(
      null,
      'The file starts with empty rows or cells. Move its header to the top.',
    );
  }
  if (first.hasOpenQuote) {
    throw new Unreadable(first.row, OPEN_QUOTE);
  }
  refuseJoinedHeadings(first);
  throw new Unreadable(
    null,
    `No header was found in the first ${HEADER_WITHIN} rows; the file starts with ` +
      `${quoted(first.source)}. Put a row such as "Name,Email,ID,Section" above the people, ` +
      'with commas, semicolons or tabs between the columns.',
  );
}

export function readTable(file: string): Table {
  // Excel obeys this line and does not show it, so it gets no row number.
  const declared = /^"?sep=([^\n"])"?[,;\t ]*\n/i.exec(file);
  const text = withoutBlankEnd(file.slice(declared?.[0].length));
  const found = findHeader(topOf(text), [...new Set([declared?.[1] ?? ',', ...DELIMITERS])]);
  const { delimiter, header } = found ?? explainMissingHeader(text);
  refuseJoinedHeadings(header);
  refuseTooManyCells(text, delimiter);

  const all = splitRows(text, delimiter, MAX_RECORDS + 1);
  if (all.length > MAX_RECORDS) {
    throw new Unreadable(null, TOO_MANY_ROWS);
  }
  const rows = all.filter(isFilled);
  const broken = rows.find(({ row, hasOpenQuote }) => hasOpenQuote && row <= header.row);
  if (broken) {
    throw new Unreadable(broken.row, OPEN_QUOTE);
  }
  return {
    delimiter,
    above: rows.filter(({ row }) => row < header.row),
    header,
    width: header.cells.findLastIndex((cell) => cell !== '') + 1,
    body: rows.filter(({ row }) => row > header.row),
  };
}
