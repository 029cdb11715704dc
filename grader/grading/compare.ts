import { escapeCharacter } from '../../sandbox/output-text.ts';
import type { Observation } from '../../sandbox/protocol/records.ts';
import type { Comparison } from '../catalog/manifest.ts';
import { isFoundIn } from '../catalog/patterns.ts';
import { type Mismatch } from './report.ts';

export interface CompareRules {
  compare: Comparison;
  tolerance: number;
  ignoreCase?: boolean;
}

export const EXACTLY: CompareRules = { compare: 'exact', tolerance: 0 };

/** A piece of a text that has to match, and where it starts. */
interface Unit {
  text: string;
  offset: number;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const TOKENS = /[^ \t-\r]+/g;
const NUMBERS_AND_WORDS = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|\p{L}+|[^ \t-\r]/giu;
const EXCERPT_LENGTH = 40;

// One at a time, since a wrong output may hold millions and differ at the first.
function matches(text: string, pattern: RegExp): IteratorObject<Unit, undefined> {
  return text.matchAll(pattern).map((match) => ({ text: match[0], offset: match.index }));
}

// Not trimEnd: a no-break space at the end of a line is a real difference.
function withoutTrailingSpace(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\r\n'.includes(text.charAt(end - 1))) {
    end -= 1;
  }
  return text.slice(0, end);
}

function unitsOf(text: string, comparison: Comparison): Iterator<Unit, undefined> {
  switch (comparison) {
    case 'exact':
      return [{ text, offset: 0 }].values();
    case 'tokens':
      return matches(text, TOKENS);
    case 'numbers':
      return matches(text, NUMBERS_AND_WORDS);
    default:
      return matches(withoutTrailingSpace(text), /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g).map((line) => ({
        ...line,
        text: withoutTrailingSpace(line.text),
      }));
  }
}

function agree(expected: string, actual: string, { compare, tolerance }: CompareRules): boolean {
  if (expected === actual) {
    return true;
  }
  if (
    compare !== 'numbers' ||
    ![expected, actual].every((text) => text.length < 400 && NUMBER.test(text))
  ) {
    return false;
  }
  const wanted = Number(expected);
  const error = Math.abs(Number(actual) - wanted);
  // The slack keeps 0.31 within 0.01 of 0.30, which binary fractions alone would not.
  return Number.isFinite(error) && error <= tolerance * Math.max(1, Math.abs(wanted)) * (1 + 1e-9);
}

function commonLength(left: string, right: string): number {
  let length = 0;
  for (const character of left) {
    if (!right.startsWith(character, length)) {
      break;
    }
    length += character.length;
  }
  return length;
}

/** The offset of the first difference in each text, or undefined if they match. */
export function findDifference(
  expected: string,
  actual: string,
  rules: CompareRules,
): [number, number] | undefined {
  const wanted = unitsOf(folded(expected, rules), rules.compare);
  const given = unitsOf(folded(actual, rules), rules.compare);
  for (;;) {
    const left = wanted.next().value;
    const right = given.next().value;
    if (!left && !right) {
      return undefined;
    }
    if (!left || !right) {
      return [left?.offset ?? expected.length, right?.offset ?? actual.length];
    }
    if (!agree(left.text, right.text, rules)) {
      const same = rules.compare === 'numbers' ? 0 : commonLength(left.text, right.text);
      return [left.offset + same, right.offset + same];
    }
  }
}

function showInvisible(characters: string[]): string {
  const isInvisible = /[\p{C}\p{Z}]/u;
  return characters
    .map((one) => (one === ' ' ? '·' : isInvisible.test(one) ? escapeCharacter(one) : one))
    .join('');
}

function excerptFrom(text: string, offset: number): string {
  const [restOfLine = ''] = text.slice(offset, offset + 4 * EXCERPT_LENGTH).split(/(?<=\n)/);
  const characters = Array.from(restOfLine);
  return (
    showInvisible(characters.slice(0, EXCERPT_LENGTH)) +
    (characters.length > EXCERPT_LENGTH ? '…' : '')
  );
}

/** Every character keeps its length, so that an offset holds in the text as it was. */
function folded(text: string, { ignoreCase }: CompareRules): string {
  return ignoreCase
    ? text.replaceAll(/\p{Changes_When_Lowercased}/gu, (letter) =>
        letter.toLowerCase().length === letter.length ? letter.toLowerCase() : letter,
      )
    : text;
}

/** For a text that is wrong as a whole, and at no one place. */
export function wholeMismatch(
  label: string,
  expected: string,
  actual: string,
  reason: string,
): Mismatch {
  const firstDifference = {
    line: 1,
    column: 1,
    context: '',
    expected: excerptFrom(expected, 0),
    actual: excerptFrom(actual, 0),
  };
  return { label, expected, actual, firstDifference, reason };
}

/** Why the expected text or pattern is not found, if it is not. */
function search(expected: string, actual: string, rules: CompareRules): string | undefined {
  if (rules.compare === 'regex') {
    const isFound = isFoundIn(actual, expected, rules.ignoreCase ?? false);
    if (isFound === undefined) {
      return 'It printed too much to search for the expected pattern.';
    }
    return isFound ? undefined : 'Nothing that it printed matches the expected pattern.';
  }
  const [wanted = '', given = ''] = [expected, actual].map((text) =>
    withoutTrailingSpace(folded(text, rules))
      .split(/\r\n?|\n/)
      .map(withoutTrailingSpace)
      .join('\n'),
  );
  return given.includes(wanted) ? undefined : 'What it printed does not contain the expected text.';
}

export function compareValue(
  label: string,
  expected: string,
  actual: string,
  rules: CompareRules,
): Mismatch | undefined {
  if (rules.compare === 'contains' || rules.compare === 'regex') {
    const reason = search(expected, actual, rules);
    return reason === undefined ? undefined : wholeMismatch(label, expected, actual, reason);
  }
  const difference = findDifference(expected, actual, rules);
  if (!difference) {
    return undefined;
  }
  const [expectedOffset, actualOffset] = difference;
  const linesBefore = actual.slice(0, actualOffset).split('\n');
  const before = Array.from(linesBefore.at(-1) ?? '');
  return {
    label,
    expected,
    actual,
    firstDifference: {
      line: linesBefore.length,
      column: before.length + 1,
      context:
        (before.length > EXCERPT_LENGTH ? '…' : '') + showInvisible(before.slice(-EXCERPT_LENGTH)),
      expected: excerptFrom(expected, expectedOffset),
      actual: excerptFrom(actual, actualOffset),
    },
  };
}

function step(observation: Observation | undefined): string {
  return observation ? `${observation.label}: ${observation.value}` : '(the end of the case)';
}

/** The first observation that differs, whole and not yet fit to print. A driver that takes another path reports other labels. */
export function compareObservations(
  expected: Observation[],
  actual: Observation[],
  rules: CompareRules,
): Mismatch | undefined {
  for (let index = 0; index < Math.max(expected.length, actual.length); index += 1) {
    const wanted = expected[index];
    const given = actual[index];
    const mismatch =
      wanted && given?.label === wanted.label
        ? compareValue(wanted.label, wanted.value, given.value, rules)
        : compareValue('what happened next', step(wanted), step(given), EXACTLY);
    if (mismatch) {
      return mismatch;
    }
  }
  return undefined;
}
