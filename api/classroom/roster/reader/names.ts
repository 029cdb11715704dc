import { looksLikeFormula } from '../../../../common/formulas.ts';
import { quoted, spelling } from './cells.ts';
import type { Values } from './columns.ts';

export interface PersonName {
  name: string;
  sortName: string | undefined;
}

// A lone "V" or "I" is more often an initial, and "Md" and "Do" are names.
const SUFFIX = /^(jr|sr|jnr|snr|II|III|IV|esq|dr|prof|dipl\.?-\p{L}+|\(hons\))\.?$/iu;
const DEGREE = /^(phd|[bmd]sc|[md]phil)$/i;
// "Meng" and "Edd" are names, so here the capitals count.
const DEGREE_AS_SPELT = /^([BM]Eng|MRes|MSci|MEd|EdD)$/;
// These may also be initials, or a given name in a list that is all in capitals.
const DEGREE_IN_CAPITALS = /^([BM][AS]|MBA|MD|JD|LL[BM]|RN|PE|FRS)$/;

/** Whether what follows a comma is titles or degrees, and so no part of "Last, First". */
function isSuffix(part: string, before: string): boolean {
  const followsWholeName = before.includes(' ') && /\p{Ll}/u.test(before);
  const degrees = [DEGREE, DEGREE_AS_SPELT, ...(followsWholeName ? [DEGREE_IN_CAPITALS] : [])];
  const isDegree = (text: string): boolean =>
    degrees.some((degree) => degree.test(text.replaceAll(/[. ]/g, '')));
  return isDegree(part) || part.split(' ').every((word) => SUFFIX.test(word) || isDegree(word));
}

function fromParts(first: string | undefined, last: string | undefined): PersonName {
  return first && last
    ? { name: `${first} ${last}`, sortName: `${last}, ${first}` }
    : { name: first ?? last ?? '', sortName: undefined };
}

function fromWhole(whole: string): PersonName | { problem: string } {
  if (looksLikeFormula(whole)) {
    return { name: whole, sortName: undefined };
  }
  const parts = whole
    .split(',')
    .map((part) => part.trim())
    .filter((part) => part !== '');
  const isAdded = (part: string, index: number): boolean =>
    index > 0 && isSuffix(part, parts.slice(0, Math.min(index, 2)).join(' '));
  const [last, first, ...others] = parts.filter((part, index) => !isAdded(part, index));
  if (others.length > 0) {
    return {
      problem:
        `The name ${quoted(whole)} has several commas, so it is not clear which part is the ` +
        'family name. Write it as "Last, First" or as "First Last".',
    };
  }
  if (first === undefined) {
    return { name: parts.join(', '), sortName: undefined };
  }
  return {
    name: [`${first} ${last}`, ...parts.filter(isAdded)].join(', '),
    sortName: parts.join(', '),
  };
}

function shareWord(one: string, other: string): boolean {
  const words = (name: string): string[] => name.split(/[ ,-]+/).map(spelling);
  const others = new Set(words(other));
  // Chinese and Japanese names are written without a space.
  const familyName = words(other).at(-1) ?? '';
  return words(one).some((word) => others.has(word)) || spelling(one).includes(familyName);
}

/** The name is empty when the row gives none. */
export function nameOf({ name, firstName, lastName }: Values): PersonName | { problem: string } {
  const joined = fromParts(firstName, lastName);
  if (name === undefined) {
    return joined;
  }
  if (joined.sortName === undefined) {
    return fromWhole(name);
  }
  // The two may differ by a middle name or a nickname, but not altogether.
  if (shareWord(name, joined.name)) {
    return joined;
  }
  return {
    problem:
      `The row gives two different names, ${quoted(name)} and ${quoted(joined.name)}. ` +
      'Correct one, or rename the column that does not hold the name of the person.',
  };
}
