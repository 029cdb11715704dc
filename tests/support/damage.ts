// Ways to spoil good input, for property tests.
import fc from 'fast-check';

/** A share of the usual number of runs, for a property whose every run is costly. */
export function runs(share: number) {
  return { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 100) * share) };
}

/** Words that a lookup table, a number parser or a database may take for something else. */
export const AWKWARD_WORDS = [
  ['', ' ', '\0', '\n', '\r', '\u2028', '\ud800', '\udc00', '\ufeff', '\x1b[2J', '😀', 'İ'],
  ['constructor', '__proto__', 'toString', 'null', '$&', '%', '\\', "'", '"'],
  ['0', '-1', '1.5', '1e3', '0x10', '2147483648', '9007199254740993', '9'.repeat(320), 'NaN'],
].flat();

/** The text with a few of its words, numbers or lines dropped, repeated, swapped or replaced. */
export function damaged(text: string, extraWords: string[] = []): fc.Arbitrary<string> {
  const pieces = text.match(/\w+|[^]/gu) ?? [];
  const words = [...pieces.keys()].filter((index) => /\w/.test(pieces[index] ?? ''));
  const numbers = words.filter((index) => /^\d+$/.test(pieces[index] ?? ''));
  const position = fc.oneof(
    ...[[...pieces.keys()], words, numbers]
      .filter((indices) => indices.length > 0)
      .map((indices) => fc.noBias(fc.constantFrom(...indices))),
  );
  const edit = fc.record({
    at: position,
    dropped: fc.constantFrom(1, 1, 1, 1, 1, 1, 0, 0, 2, 12, 60, Infinity),
    added: fc.oneof(
      fc.constantFrom(...AWKWARD_WORDS, ...extraWords),
      fc.tuple(position, fc.nat(20)).map(([at, length]) => pieces.slice(at, at + length).join('')),
    ),
  });
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const result = [...pieces];
    for (const { at, dropped, added } of edits) {
      result.splice(at, dropped, added);
    }
    return result.join('');
  });
}

const AWKWARD_TIMES = [
  ['0000-01-01', '0001-01-01', '1970-01-01', '9999-12-31', '99999-01-01', '2027-02-30'].flatMap(
    (day) => [day, `${day}T00:00:00+23:59`, `${day}T23:59:59.9999999999-23:59`, `${day}T23:59:59Z`],
  ),
  ['2027-06-30T23:59:60Z', '2027-01-01T00:00:00', '2027-01-01T00:00Z'],
].flat();
const AWKWARD_NUMBERS = [0, -1, 0.5, 1e-7, 5e-324, 2 ** 31 - 1, 2 ** 31, 2 ** 53 - 1, 1e21, 1e308];
const NESTED = JSON.parse(`${'[{"a":'.repeat(400)}1${'}]'.repeat(400)}`);
const OTHER_TYPES = [undefined, null, true, 7, 'text', [], {}, [null], { a: 1 }, NESTED];

/** Mostly of the same type, since those get furthest. */
function spoilt(value: unknown): fc.Arbitrary<unknown> {
  const word = fc.constantFrom(...AWKWARD_WORDS);
  const otherType = fc.constantFrom(...OTHER_TYPES, [value, value]);
  if (typeof value === 'string') {
    const extreme = /^\d{4}-\d\d-/.test(value)
      ? fc.constantFrom(...AWKWARD_TIMES)
      : fc.constantFrom(value.toUpperCase(), value.padEnd(3000, 'x'), `${value}\0`);
    const extended = word.map((end) => value + end);
    return fc.oneof(word, extended, extreme, extreme, otherType);
  }
  if (typeof value === 'number') {
    const extreme = fc.constantFrom(...AWKWARD_NUMBERS);
    return fc.oneof(extreme, extreme, word, otherType);
  }
  if (Array.isArray(value)) {
    return fc.oneof(fc.constant([...value, ...value]), otherType);
  }
  return typeof value === 'object' && value !== null
    ? fc.oneof(
        word.map((key) => ({ ...value, [key]: 'text' })),
        otherType,
      )
    : otherType;
}

interface Part {
  part: unknown;
  depth: number;
  replace: (other: unknown) => unknown;
}

/** Each part of a JSON value, with a way to make a copy of the whole that has another in its place. */
function partsOf(value: unknown): Part[] {
  const children = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  const within = children.flatMap(([key, child]) =>
    partsOf(child).map(({ part, depth, replace }) => ({
      part,
      depth: depth + 1,
      replace: (other: unknown) =>
        Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: replace(other) }),
    })),
  );
  return [{ part: value, depth: 0, replace: (other) => other }, ...within];
}

/** A JSON value with one thing wrong in it, at least so many levels down. */
export function withOneFault(value: unknown, shallowest = 1): fc.Arbitrary<unknown> {
  const parts = partsOf(value).filter(({ depth }) => depth >= shallowest);
  return parts.length === 0
    ? fc.constant(value)
    : fc.constantFrom(...parts).chain(({ part, replace }) => spoilt(part).map(replace));
}

/** Every string in a JSON value, its keys included. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === 'object' && value !== null) {
    return Object.entries(value).flatMap(([key, child]) => [key, ...stringsIn(child)]);
  }
  return typeof value === 'string' ? [value] : [];
}

/** The strings in a JSON value that Postgres would refuse. */
export function unstorable(value: unknown): string[] {
  return stringsIn(value).filter((text) => text.includes('\0') || !text.isWellFormed());
}
