// Says, from the two texts alone, what kind of difference the first one between them is.

export interface Difference {
  kind:
    | 'invisible'
    | 'spacing'
    | 'letter-case'
    | 'precision'
    | 'item-too-many'
    | 'item-too-few'
    | 'extra'
    | 'missing'
    | 'different'
    | 'nothing';
  /** What should be there, and what is. Either may be empty. */
  wanted: string;
  given: string;
  /** Where each starts, in its own text. */
  wantedAt: number;
  givenAt: number;
  /** The first wrong character of the actual text. Its length, if that ends too soon. */
  wrongAt: number;
}

/** A text, and where it first differs from the other. */
export interface Side {
  text: string;
  at: number;
}

/** A number, a word, or any other character but a space. */
interface Atom {
  text: string;
  start: number;
  end: number;
}

const ATOMS = /-?\d+(?:\.\d+)?(?:e[-+]\d+)?|[\p{L}\p{M}]+|[^ \t-\r]/giu;
const SPACE = /[ \t-\r]/;
const INVISIBLE = /[^\P{C}\t\n]|[^\P{Z} ]/u;
const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[-+]\d+)?$/i;
/** How far from the difference anything is looked at. */
const REACH = 4000;
/** What a float can be trusted with. */
const FLOAT_DIGITS = 6;

/** Without what only spacing and letter case can change. */
export function squeezed(text: string): string {
  return text.replaceAll(/[ \t-\r]+/g, '').toLowerCase();
}

/** Those that start at `at` or soon after. */
export function atomsFrom({ text, at }: Side): Atom[] {
  return [...text.slice(at, at + REACH).matchAll(ATOMS)].map((match) => ({
    text: match[0],
    start: at + match.index,
    end: at + match.index + match[0].length,
  }));
}

function characterAt({ text, at }: Side): string {
  const [character = ''] = text.slice(at, at + 2);
  return character;
}

function moved(side: Side, by: number): Side {
  return { ...side, at: Math.max(0, side.at + by) };
}

/** How many characters into an atom the difference is. */
function depthInAtom(side: Side): number {
  const atom = atomsFrom(moved(side, -100)).find(({ end }) => end > side.at);
  return atom && atom.start < side.at ? side.at - atom.start : 0;
}

/** The spaces and newlines that the difference is in or next to. */
function gapAround({ text, at }: Side): Atom {
  let [start, end] = [at, at];
  while (SPACE.test(text.charAt(start - 1))) {
    start -= 1;
  }
  while (SPACE.test(text.charAt(end))) {
    end += 1;
  }
  return { text: text.slice(start, end), start, end };
}

function alike(left: Atom[], right: Atom[]): boolean {
  return (
    left.length === right.length &&
    left.every(({ text }, index) => squeezed(text) === squeezed(right[index]?.text ?? ''))
  );
}

export function digitsAfterPoint(number: string): number {
  return /\.(\d+)/.exec(number)?.[1]?.length ?? 0;
}

/** One is the other with fewer digits, or they part only where a float's digits run out. */
function isSameNumber(wanted: string, given: string): boolean {
  if (!DECIMAL.test(wanted) || !DECIMAL.test(given)) {
    return false;
  }
  const error = Math.abs(Number(wanted) - Number(given));
  const [fewer = 0, more = 0] = [wanted, given].map(digitsAfterPoint).toSorted((a, b) => a - b);
  if (more === 0) {
    return error === 0 && wanted.length < 16 && wanted.startsWith('-') === given.startsWith('-');
  }
  if (fewer === more || /e/i.test(wanted + given)) {
    return error < Math.abs(Number(wanted)) * 10 ** -FLOAT_DIGITS;
  }
  return error <= 0.5000001 * 10 ** -fewer || wanted.startsWith(`${given}.`);
}

/** Numbers are all of one shape, and so are words. */
function shapeOf(text: string): string {
  return squeezed(text.replaceAll(/-?\d+(\.\d+)?/g, '0').replaceAll(/\p{L}+/gu, 'a'));
}

/** Is this stretch just one more of what stands next to it: a number in a list, or a line in a table? */
function isOneItem(text: string, { start, end, text: stretch }: Atom): boolean {
  const lineStart = text.slice(0, start).lastIndexOf('\n') + 1;
  const [rest = ''] = text.slice(end, end + REACH).split('\n');
  const line = text.slice(lineStart, end) + rest;
  const neighbours = [
    text.slice(0, lineStart).trimEnd().slice(-REACH).split('\n').at(-1),
    text
      .slice(end + rest.length, end + REACH)
      .trimStart()
      .split('\n')[0],
  ].map((one) => shapeOf(one ?? ''));
  const shape = shapeOf(stretch);
  if (shape.length === shapeOf(line).length) {
    // Lines of words alone are more often messages than items.
    return (
      neighbours.includes(shape) && shape.replaceAll('a', '').length > 0 && !/^a+\W$/.test(shape)
    );
  }
  const isInList = /0[^0a]{0,2}0/.test(shapeOf(line));
  const isRepeated = shape !== '0' && squeezed(line).includes(squeezed(stretch).repeat(2));
  return isRepeated || (isInList && /^[^0a]{0,2}0[^0a]{0,2}$/.test(shape));
}

/** What must be taken from the start of one for it to go on as the other does. */
function surplus(text: string, longer: Atom[], shorter: Atom[]): Atom | undefined {
  const count = longer.length - shorter.length;
  const [start, end] = [longer[0]?.start ?? 0, longer[count - 1]?.end];
  return end !== undefined && alike(longer.slice(count), shorter)
    ? { text: text.slice(start, end), start, end }
    : undefined;
}

/** The atoms that are left of the line on which the two last agreed. */
function restOfLine(side: Side): Atom[] {
  const { start } = gapAround(side);
  const end = side.text.indexOf('\n', start === 0 ? side.at : start);
  return atomsFrom(side).filter((atom) => end < 0 || atom.start < end);
}

/** `spacingCounts` is false where the comparison passes over how items are separated. */
export function differenceBetween(
  expected: Side,
  actual: Side,
  spacingCounts: boolean,
): Difference {
  const found = (kind: Difference['kind'], wanted?: Atom, given?: Atom): Difference => ({
    kind,
    wanted: wanted?.text ?? '',
    given: given?.text ?? '',
    wantedAt: wanted?.start ?? expected.at,
    givenAt: given?.start ?? actual.at,
    wrongAt: Math.max(actual.at, kind === 'spacing' ? 0 : (given?.start ?? 0)),
  });
  const [wantedHere, givenHere] = [expected, actual].map((side) => {
    const text = characterAt(side);
    return { text, start: side.at, end: side.at + text.length };
  });
  if (actual.text.trim() === '' && expected.text.trim() !== '') {
    return found('nothing');
  }
  if (INVISIBLE.test(characterAt(actual)) || INVISIBLE.test(characterAt(expected))) {
    return found('invisible', wantedHere, givenHere);
  }

  const [wantedGap, givenGap] = [gapAround(expected), gapAround(actual)];
  const depth = Math.max(depthInAtom(expected), depthInAtom(actual));
  const isAtGap = [expected, actual].some((side) => /^[ \t-\r]?$/.test(characterAt(side)));
  const spacing =
    isAtGap && wantedGap.text !== givenGap.text && found('spacing', wantedGap, givenGap);
  const restOf = ({ text, at }: Side): string => squeezed(text.slice(at));
  if (spacing && restOf(expected) === restOf(actual)) {
    return spacing;
  }

  const [wantedSide, givenSide] = [moved(expected, -depth), moved(actual, -depth)];
  const [wanted, given] = [atomsFrom(wantedSide), atomsFrom(givenSide)];
  const [nextWanted, nextGiven] = [wanted[0], given[0]];
  if (nextGiven && INVISIBLE.test(nextGiven.text)) {
    return found('invisible', nextWanted, nextGiven);
  }
  if (nextWanted && nextGiven && nextWanted.text !== nextGiven.text) {
    if (alike([nextWanted], [nextGiven])) {
      return found('letter-case', nextWanted, nextGiven);
    }
    if (isSameNumber(nextWanted.text, nextGiven.text)) {
      return found('precision', nextWanted, nextGiven);
    }
  }

  function inNumber(wantedAtoms: Atom[], givenAtoms: Atom[]): Difference | undefined {
    const extra = surplus(actual.text, givenAtoms, wantedAtoms);
    const missing = surplus(expected.text, wantedAtoms, givenAtoms);
    if (extra) {
      return found(isOneItem(actual.text, extra) ? 'item-too-many' : 'extra', undefined, extra);
    }
    const kind = missing && isOneItem(expected.text, missing) ? 'item-too-few' : 'missing';
    return missing && { ...found(kind, missing), givenAt: givenSide.at, wrongAt: givenSide.at };
  }
  const isInReach = [wantedSide, givenSide].every(({ text, at }) => text.length - at <= REACH);
  const overall = isInReach || !nextWanted || !nextGiven ? inNumber(wanted, given) : undefined;
  if (overall) {
    return overall;
  }

  // Something else is wrong later on, so only what comes next can be gone by.
  const isJoined = depth > 0 || (wantedGap.text === '') !== (givenGap.text === '');
  const [wantedRest, givenRest] = [restOf(expected), restOf(actual)];
  const agreement =
    depth > 0 || wantedGap.text.includes('\n') !== givenGap.text.includes('\n') ? 4 : 1;
  const goesOn =
    wantedRest.startsWith(givenRest.slice(0, agreement)) ||
    (depth === 0 && wanted.length === given.length && alike(wanted.slice(0, 1), given.slice(0, 1)));
  if (spacing && (spacingCounts || isJoined) && goesOn) {
    return spacing;
  }
  return (
    (spacingCounts ||
    wantedGap.text.includes('\n') === givenGap.text.includes('\n') ||
    actual.text.trim().includes('\n')
      ? inNumber(restOfLine(wantedSide), restOfLine(givenSide))
      : undefined) ?? found('different', nextWanted, nextGiven)
  );
}
