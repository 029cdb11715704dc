// Says, from the two texts alone, what kind of difference the first one between them is.
import {
  alike,
  atomsFrom,
  characterAt,
  depthInAtom,
  gapAround,
  isNumber,
  isOneItem,
  moved,
  REACH,
  squeezed,
  type Side,
  type Span,
} from './atoms.ts';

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

/** Two texts, each at the point where they first differ. */
export interface Parting {
  expected: Side;
  actual: Side;
  /** What the comparison makes of spacing: all of it counts, all but the ends of lines, or none. */
  spacing: 'exact' | 'lines' | 'free';
}

/** What a float can be trusted with. */
const FLOAT_DIGITS = 6;
/** So many atoms or characters that agree show that the texts go on alike. */
const ENOUGH_AGREEMENT = 4;

export function isInvisible(character: string): boolean {
  return /[^\P{C}\t\n]|[^\P{Z} ]/u.test(character);
}

export function digitsAfterPoint(number: string): number {
  return /\.(\d+)/.exec(number)?.[1]?.length ?? 0;
}

/** One is the other with fewer digits, or they part only where a float's digits run out. */
function isSameNumber(wanted: string, given: string): boolean {
  if (!isNumber(wanted) || !isNumber(given)) {
    return false;
  }
  const error = Math.abs(Number(wanted) - Number(given));
  const digits = [wanted, given].map(digitsAfterPoint);
  const [fewer, more] = [Math.min(...digits), Math.max(...digits)];
  if (/e/i.test(wanted + given) || (fewer === more && more > 0)) {
    return error < Math.abs(Number(wanted)) * 10 ** -FLOAT_DIGITS;
  }
  if (more === 0) {
    return wanted.replace(/^0+/, '') === given.replace(/^0+/, '');
  }
  return error <= 0.5000001 * 10 ** -fewer || wanted.startsWith(`${given}.`);
}

function found(
  kind: Difference['kind'],
  { expected, actual }: Parting,
  wanted?: Span,
  given?: Span,
): Difference {
  return {
    kind,
    wanted: wanted?.text ?? '',
    given: given?.text ?? '',
    wantedAt: wanted?.start ?? expected.at,
    givenAt: given?.start ?? actual.at,
    wrongAt: Math.max(actual.at, given?.start ?? 0),
  };
}

function invisibleDifference(parting: Parting): Difference | undefined {
  const counts = (span: Span | undefined): boolean =>
    span !== undefined &&
    isInvisible(span.text) &&
    (parting.spacing === 'exact' || !/[\v\f\r]/.test(span.text));
  const [wanted, given] = [characterAt(parting.expected), characterAt(parting.actual)];
  const isAtGap = !counts(wanted) && squeezed(given.text) === '' && !counts(given);
  const next = isAtGap ? atomsFrom(parting.actual)[0] : given;
  // Where both are invisible, the output is meant to be binary.
  return counts(wanted) === counts(next) ? undefined : found('invisible', parting, wanted, next);
}

/** `numbers` has its differences at the start of a number, where `12` against `1 2` needs the middle. */
function pastAgreement(parting: Parting): Parting {
  const { expected, actual } = parting;
  let length = 0;
  while (
    length < REACH &&
    expected.at + length < expected.text.length &&
    expected.text[expected.at + length] === actual.text[actual.at + length]
  ) {
    length += 1;
  }
  return { ...parting, expected: moved(expected, length), actual: moved(actual, length) };
}

function backToAtoms(parting: Parting): Parting {
  const { expected, actual } = parting;
  const depth = Math.max(depthInAtom(expected), depthInAtom(actual));
  return { ...parting, expected: moved(expected, -depth), actual: moved(actual, -depth) };
}

/** If the spacing differs here, and in a way that counts. */
function spacingDifference(parting: Parting): Difference | undefined {
  const [wanted, given] = [gapAround(parting.expected), gapAround(parting.actual)];
  const isAtGap = [parting.expected, parting.actual].some(
    (side) => squeezed(characterAt(side).text) === '',
  );
  const counts = parting.spacing !== 'free' || wanted.text === '' || given.text === '';
  return isAtGap && counts && wanted.text !== given.text
    ? found('spacing', parting, wanted, given)
    : undefined;
}

function restOf({ text, at }: Side): string {
  return squeezed(text.slice(at));
}

/** Something else is wrong later on, so only what comes next can show that the spacing is at fault. */
function goesOnAlike(parting: Parting, gaps: Difference): boolean {
  const { expected, actual } = parting;
  const [wanted, given] = [atomsFrom(expected), atomsFrom(actual)];
  if (depthInAtom(expected) + depthInAtom(actual) > 0) {
    const [left, right] = [expected, actual].map((side) => restOf(side).slice(0, ENOUGH_AGREEMENT));
    return left === right;
  }
  const startAlike = (count: number): boolean =>
    alike(wanted.slice(0, count), given.slice(0, count));
  if (gaps.wanted.includes('\n') === gaps.given.includes('\n')) {
    return startAlike(1) || [wanted, given].every(([next]) => isNumber(next?.text ?? ''));
  }
  // A newline in another place may just as well be a row of another length.
  return startAlike(wanted.length === given.length ? 1 : ENOUGH_AGREEMENT);
}

function sameAtomDifference(parting: Parting, wanted?: Span, given?: Span): Difference | undefined {
  if (!wanted || !given || wanted.text === given.text) {
    return undefined;
  }
  if (alike([wanted], [given])) {
    return found('letter-case', parting, wanted, given);
  }
  return isSameNumber(wanted.text, given.text)
    ? found('precision', parting, wanted, given)
    : undefined;
}

/** What must be taken from the start of one for it to go on as the other does. */
function surplus({ text }: Side, longer: Span[], shorter: Span[]): Span | undefined {
  const count = longer.length - shorter.length;
  const [start, end] = [longer[0]?.start ?? 0, longer[count - 1]?.end];
  return end !== undefined && alike(longer.slice(count), shorter)
    ? { text: text.slice(start, end), start, end }
    : undefined;
}

function lengthDifference(parting: Parting, wanted: Span[], given: Span[]): Difference | undefined {
  const { expected, actual } = parting;
  const extra = surplus(actual, given, wanted);
  if (extra) {
    return found(
      isOneItem(actual.text, extra) ? 'item-too-many' : 'extra',
      parting,
      undefined,
      extra,
    );
  }
  const missing = surplus(expected, wanted, given);
  return (
    missing &&
    found(isOneItem(expected.text, missing) ? 'item-too-few' : 'missing', parting, missing)
  );
}

/** The same, within the line of the difference. Every row of a table may have an item too many. */
function rowDifference(parting: Parting): Difference | undefined {
  const sides = [parting.expected, parting.actual];
  const [wantedRows, givenRows] = sides.map(({ text }) => text.trim().split(/\n\s*/).length);
  const startsRow = sides
    .map(gapAround)
    .every(({ text, start }) => start === 0 || text.includes('\n'));
  const [wanted = [], given = []] = sides.map((side) => {
    const gap = gapAround(side);
    const end = side.text.indexOf('\n', startsRow ? gap.end : gap.start);
    return atomsFrom(side).filter(({ start }) => end < 0 || start < end);
  });
  return parting.spacing !== 'free' || wantedRows === givenRows
    ? lengthDifference(parting, wanted, given)
    : undefined;
}

function isItem(difference: Difference | undefined): boolean {
  return difference?.kind === 'item-too-many' || difference?.kind === 'item-too-few';
}

export function differenceAt(parting: Parting): Difference {
  if (squeezed(parting.actual.text) === '' && squeezed(parting.expected.text) !== '') {
    return found('nothing', parting);
  }
  const exact = pastAgreement(parting);
  const invisible = invisibleDifference(exact);
  const gaps = spacingDifference(exact);
  if (invisible) {
    return invisible;
  }
  if (gaps && restOf(exact.expected) === restOf(exact.actual)) {
    return gaps;
  }

  const atAtoms = backToAtoms(exact);
  const [wanted, given] = [atomsFrom(atAtoms.expected), atomsFrom(atAtoms.actual)];
  const isInReach = [atAtoms.expected, atAtoms.actual].every(
    ({ text, at }) => text.length - at <= REACH,
  );
  const canAlign = isInReach || wanted.length === 0 || given.length === 0;
  const isSpacing = gaps && goesOnAlike(exact, gaps);
  const overall = canAlign ? lengthDifference(atAtoms, wanted, given) : undefined;
  const inRow = rowDifference(atAtoms);
  // Rows of stars that are each one too long also add up to some stars too many.
  const isPerRow =
    overall !== undefined &&
    !isItem(overall) &&
    isItem(inRow) &&
    /^\W+$/.test(overall.given + overall.wanted);
  const difference =
    (isSpacing ? undefined : sameAtomDifference(atAtoms, wanted[0], given[0])) ??
    (isPerRow ? inRow : overall) ??
    (isSpacing ? gaps : inRow) ??
    found('different', atAtoms, wanted[0], given[0]);
  // A word may be printed a letter at a time, and by more than one call.
  const isWithinAtom =
    difference.given !== '' &&
    difference.wanted !== '' &&
    exact.actual.at < difference.givenAt + difference.given.length;
  return isWithinAtom
    ? { ...difference, wrongAt: Math.max(difference.wrongAt, exact.actual.at) }
    : difference;
}
