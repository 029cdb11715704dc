import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, unstorable } from '../../../../tests/support/damage.ts';
import { readRoster } from './read-roster.ts';

const EXPORTS = [
  `Student,ID,SIS User ID,SIS Login ID,Section,Lab (1)
    Points Possible,,,,,10
"Sample, Ada",11,007,ada,Monday,9
"Sample, Bo, Jr.",12,="008",bo,Tuesday,`,
  `sep=;
First name;Surname;Email address;Role
Zoë;Sämple;Zoë <zoe@example.org>;Student
Bo;Sample;mailto:bo@example.org;TA`,
];
const CSV_WORDS = [',', ';', '\t', '""', '\u200d', '\u0301', '\x85', '=', 'Name', 'ID', '#N/A'];

test('a spoilt export gives distinct people who can be stored, or says which row is at fault', () => {
  let imported = 0;
  fc.assert(
    fc.property(fc.oneof(...EXPORTS.map((text) => damaged(text, CSV_WORDS))), (text) => {
      const roster = readRoster(Buffer.from(text));
      const { rows, problems, skipped } = roster;
      const numbers = text.split(/[\r\n]/).map((_, index) => index + 1);
      expect(unstorable(roster)).toEqual([]);
      expect(rows.length + problems.length).toBeGreaterThan(0);
      expect([null, ...numbers]).toEqual(
        expect.arrayContaining([...rows, ...problems, ...skipped].map(({ row }) => row)),
      );
      for (const { name, email, loginId, externalId, canvasId } of rows) {
        expect(name).toMatch(/^\P{Cc}{1,200}$/u);
        expect(email ?? loginId ?? externalId ?? canvasId).toMatch(/^\P{Cc}{1,320}$/u);
      }
      for (const field of ['email', 'loginId', 'externalId', 'canvasId'] as const) {
        const values = rows.flatMap((row) => row[field] ?? []);
        expect([...new Set(values)]).toEqual(values);
      }
      imported += Number(problems.length === 0);
    }),
  );
  expect(imported).toBeGreaterThan(20);
});

test('a letter keeps no more than 30 accents', () => {
  const { rows } = readRoster(Buffer.from(`Name,ID\nx${'\u0316\u0301'.repeat(50_000)},1`));
  expect(rows).toMatchObject([{ name: `x${'\u0316'.repeat(15)}${'\u0301'.repeat(15)}` }]);
});
