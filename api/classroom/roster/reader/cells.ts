// The text of one cell, without what spreadsheets and pasting add to it.
import { unguard } from '../../../../common/formulas.ts';

const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
// Joiners are part of the spelling in Persian and Indic scripts, and debris anywhere else.
const STRAY_JOINER = /(?<![^\p{ASCII}\p{sc=Latin}])\p{Join_C}|\p{Join_C}(?!\P{ASCII})/gu;
// Normalising sorts a letter's accents in quadratic time. No script needs more than 30 (UAX #15).
const SURPLUS_MARKS = /([\p{M}\p{Gr_Ext}]{30})[\p{M}\p{Gr_Ext}]+/gu;
// Latin letters that are already composed, which most cells hold and no step below would change.
const ONE_PLAIN_WORD = /^[!-~À-ɏ]*$/;
const SHOWN_LENGTH = 60;

export function tidy(cell: string): string {
  if (ONE_PLAIN_WORD.test(cell)) {
    return cell;
  }
  return cell
    .replaceAll(INVISIBLE, '')
    .replaceAll(/[\p{Zs}\t]+/gu, ' ')
    .replaceAll(STRAY_JOINER, '')
    .replaceAll(/ {2,}/g, ' ')
    .replaceAll(SURPLUS_MARKS, '$1')
    .trim()
    .normalize('NFC');
}

/** Also undoes ="007" and '007, the two ways to make Excel keep leading zeros. */
export function unwrap(cell: string): string {
  const wrapped = /^="([^"]*)"$/.exec(cell) ?? /^'(\d[^']*)$/.exec(cell);
  return wrapped?.[1]?.trim() ?? unguard(cell);
}

/** What is left of a header or a role when case, accents, spaces and punctuation do not count. */
export function spelling(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N};|]/gu, '');
}

/** Looks a word up by its spelling, in lists that are written with commas between the words. */
export function vocabulary<Meaning>(
  lists: [Meaning, string][],
): (word: string) => Meaning | undefined {
  const meanings = new Map(
    lists.flatMap(([meaning, words]) =>
      words.split(',').map((word): [string, Meaning] => [spelling(word), meaning]),
    ),
  );
  return (word) => meanings.get(spelling(word));
}

/** A value as a message shows it: short, on one line, and in quotation marks. */
export function quoted(value: string): string {
  const short = value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value;
  return `"${short.toWellFormed().replaceAll(/\p{Cc}/gu, ' ')}"`;
}
