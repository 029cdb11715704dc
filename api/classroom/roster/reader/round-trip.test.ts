import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readRoster } from './read-roster.ts';

const HEADERS = ['Name', 'Email', 'Student ID', 'Section', 'Notes'];

const person = fc.record({
  first: fc.constantFrom('Ada', 'Zoë', 'José María', 'Jean-Luc', 'Robert "Bob"'),
  last: fc.constantFrom('Sample', "O'Sample", 'van der Sämple', 'Šample'),
  isLastFirst: fc.boolean(),
  section: fc.constantFrom('', 'Monday', 'A, B', 'A; B', '01', '-late'),
  notes: fc.string({ unit: fc.constantFrom('a', ',', ';', '\t', '"', '\n', ' ') }),
});

const format = fc.record({
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  addBOM: fc.boolean(),
  delimiter: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  quoted: fc.boolean(),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  titles: fc.subarray([['Sample course, autumn'], ['']]),
});

test('people come back the same in every encoding, delimiter and column order', () => {
  fc.assert(
    fc.property(fc.array(person, { minLength: 1 }), format, (people, saved) => {
      const cells = people.map(({ first, last, isLastFirst, section, notes }, index) => [
        isLastFirst ? `${last}, ${first}` : `${first} ${last}`,
        `p${index}@example.org`,
        `00${index}`,
        section,
        notes,
      ]);
      const table = [HEADERS, ...cells].map((row) => saved.order.map((index) => row[index]));
      const text = stringify([...saved.titles, ...table], {
        delimiter: saved.delimiter,
        record_delimiter: saved.newline,
        quoted: saved.quoted,
        quoted_match: '\n',
        escape_formulas: true,
      });
      const roster = readRoster(iconv.encode(text, saved.encoding, { addBOM: saved.addBOM }));

      expect(roster.problems).toEqual([]);
      expect(roster.rows).toEqual(
        people.map(({ first, last, isLastFirst, section }, index) => ({
          row: saved.titles.length + index + 2,
          name: `${first} ${last}`,
          sortName: isLastFirst ? `${last}, ${first}` : undefined,
          email: `p${index}@example.org`,
          externalId: `00${index}`,
          section: section || undefined,
        })),
      );
    }),
  );
});

test('any bytes give people or a problem, and never an exception', () => {
  const piece = fc.constantFrom(
    'Name',
    'ID',
    'sep=',
    'a@example.org',
    '7',
    ...',;\t\n"= \''.split(''),
  );
  const start = fc.constantFrom('', 'Name,ID\n', 'Email;First;Last;Role\n');
  const rest = fc.oneof(
    fc.uint8Array({ maxLength: 200 }),
    fc.string({ unit: piece, maxLength: 40, size: 'max' }).map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(start, rest, (header, bytes) => {
      const { rows, problems } = readRoster(Buffer.concat([Buffer.from(header), bytes]));
      expect(rows.length + problems.length).toBeGreaterThan(0);
      expect(problems.filter(({ row }) => row !== null && !(row >= 1))).toEqual([]);
    }),
    { numRuns: 1000 },
  );
});
