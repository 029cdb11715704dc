// Arrays and blocks of which only a part is filled, while another part is read.
import { placeInWords, type Place } from '../../../common/files.ts';
import { capitalised } from '../places.ts';
import { isWithin, type Access } from '../syntax/accesses.ts';
import { isText } from '../syntax/c-type.ts';
import { influences } from '../syntax/influence.ts';
import type { Expression, Loop, Program } from '../syntax/program.ts';
import {
  boundOf,
  changedBy,
  followed,
  isOperator,
  partsOf,
  same,
  sidesOf,
} from '../syntax/queries.ts';
import { difference, indexesOf, rangeOf, spellSum, type Range } from '../syntax/ranges.ts';
import { asRead } from '../syntax/reads.ts';
import { code, type Cause } from './rule.ts';

function unfilled(at: Place, explanation: string): Cause {
  return { id: 'unfilled-element', at, explanation };
}

function rangeInWords({ first, last }: Range): string {
  return `from ${code(spellSum(first))} to ${code(spellSum(last))}`;
}

/** It counts from 0 up to a length, or from 1 to the same length inclusive. */
function isUsual({ first, last }: Range): boolean {
  const isCount = last.base === undefined || last.offset === first.offset - 1;
  return !first.base && isCount && (first.offset === 0 || (first.offset === 1 && !!last.base));
}

/** The one statement that fills it covers fewer elements than the read does. */
function rangesDiffer(read: Access, write: Access): Cause | undefined {
  const written = indexesOf(write.part).map(rangeOf);
  const pairs = indexesOf(read.part).flatMap((index, dimension) => {
    const [used, filled] = [rangeOf(index), written[dimension]];
    return used && filled ? { used, filled } : [];
  });
  for (const { used, filled } of pairs) {
    const reachesOut =
      (difference(used.first, filled.first) ?? 0) < 0 ||
      (difference(used.last, filled.last) ?? 0) > 0;
    // Rows and columns were both filled up to one length, and are read up to two.
    const repeatsLimit =
      used.last.base?.variable !== undefined &&
      difference(used.last, filled.last) === undefined &&
      written.some((other) => other !== filled && same(other?.last.base, filled.last.base));
    if (reachesOut || repeatsLimit) {
      const blamed = repeatsLimit || !isUsual(filled) ? filled : used;
      const explanation = `${capitalised(placeInWords(write.by))} fills ${code(write.part)} for an
        index ${rangeInWords(filled)}, but ${placeInWords(read.by)} reads ${code(read.part)} for one
        ${rangeInWords(used)}. It uses an element that never got a value. Which of the two ranges
        is the one you meant?`;
      return unfilled(blamed.loop, explanation);
    }
  }
  return undefined;
}

/** It reads a list from the input, but takes one item fewer than the count that it goes by. */
function readsTooFew(read: Access, write: Access): Cause | undefined {
  const filled = indexesOf(write.part)
    .map(rangeOf)
    .find(
      (range) =>
        range?.last.base && !range.first.base && range.last.offset - range.first.offset === -2,
    );
  if (!filled || !asRead(write.by)) {
    return undefined;
  }
  const explanation = `This loop reads ${code(write.part)} for an index ${rangeInWords(filled)}, which
    is one element fewer than ${code(filled.last.base)}. ${capitalised(placeInWords(read.by))} then
    uses an element that never got a value. How many should be read, and where does the first go?`;
  return unfilled(filled.loop, explanation);
}

/** Its index is the counter of a loop that filled the array, and that has since ended. */
function counterAfterLoop(read: Access, writes: Access[]): Cause | undefined {
  const index = indexesOf(read.part).find((one) => one?.variable && !boundOf(one));
  const counter = index?.variable;
  const lastChange = counter?.uses.findLast(
    (use) => use.order < read.by.order && use.parent && changedBy(use.parent) === use,
  );
  const loop = lastChange?.loop;
  const isFilledThere = writes.some(({ part }) =>
    indexesOf(part).some((one) => same(one, index) && loop && rangeOf(one)?.loop === loop),
  );
  if (!loop || !isFilledThere || isWithin(read.by.loop, loop)) {
    return undefined;
  }
  const explanation = `When the loop on ${placeInWords(loop)} has run to its end, ${code(index)} is
    one step beyond the last element that it filled. ${code(read.part)} here never got a value.
    Which element do you want?`;
  return unfilled(read.by, explanation);
}

/** A loop whose condition comes from the text, as its length does, may well stop at its end. */
function goesBy({ condition }: Loop, write: Access, program: Program): boolean {
  return influences(program, [['value', condition]], { control: true }).has(write.by);
}

/** A test inside the loop can keep an access to fewer elements than the loop goes through. */
function isGuarded({ by, part }: Access): boolean {
  const counters = indexesOf(part)
    .flatMap(partsOf)
    .map(({ variable }) => variable);
  const isOnCounter = (test: Expression): boolean =>
    test.kind === 'binary' &&
    sidesOf(test).some((side) => side?.variable && counters.includes(side.variable));
  const tests =
    by.loop && by.branch?.condition.loop === by.loop ? partsOf(by.branch.condition) : [];
  return tests.some(isOnCounter);
}

/** A whole string was put there, and a loop goes through it by count. */
function pastTheString(read: Access, writes: Access[], program: Program): Cause | undefined {
  const [index] = indexesOf(read.part);
  const { loop } = read.by;
  const [write] = writes;
  const holdsString = writes.every(({ part, by }) => isText(part.type) && asRead(by) && !by.loop);
  if (
    !write ||
    !holdsString ||
    !loop?.condition ||
    goesBy(loop, write, program) ||
    !partsOf(index).some((part) => boundOf(part)?.loop === loop)
  ) {
    return undefined;
  }
  const explanation = `${capitalised(placeInWords(write.by))} fills only as much of
    ${code(write.part)} as the text needs. ${code(loop.condition)} lets ${placeInWords(read.by)} go
    on past the end of that text, to characters that were never set. Where should this loop stop?`;
  return unfilled(loop, explanation);
}

/** The loop that fills it has a second condition, which has nothing to do with its counter. */
function stopsEarly(read: Access, write: Access): Cause | undefined {
  const [index] = indexesOf(write.part);
  const loop = boundOf(index)?.loop;
  const extra = isOperator(loop?.condition, 'binary', '&&') ? loop?.condition?.right : undefined;
  const isFixed = partsOf(extra).every(
    ({ kind, variable }) => kind !== 'call' && (!variable || variable !== index?.variable),
  );
  if (!loop || !extra || !isFixed) {
    return undefined;
  }
  const explanation = `This loop fills ${code(write.part)} only while ${code(extra)} holds.
    ${capitalised(placeInWords(read.by))} then uses an element that never got a value. Which
    elements does it need, and are they all filled on every path?`;
  return unfilled(loop, explanation);
}

/** Where the source shows why a read of one element can find it unset. */
export function whyUnfilled(read: Access, writes: Access[], program: Program): Cause | undefined {
  if (isGuarded(read)) {
    return undefined;
  }
  // Changing the elements where they stand fills no new ones.
  const [first] = writes;
  const isOnlyFiller = writes.every(
    (write) =>
      write === first ||
      partsOf(write.by.right).some((part) => same(followed(part), followed(write.part))),
  );
  return (
    (first && isOnlyFiller
      ? (rangesDiffer(read, first) ?? readsTooFew(read, first) ?? stopsEarly(read, first))
      : undefined) ??
    counterAfterLoop(read, writes) ??
    pastTheString(read, writes, program)
  );
}

export function linesInWords(accesses: Access[]): string {
  const lines = [...new Set(accesses.map(({ by }) => placeInWords(by)))];
  return lines.length > 3 ? 'several lines' : new Intl.ListFormat('en-GB').format(lines);
}

/** All that is certain: some elements were filled, and one that was not is read. */
export function partlyFilled(
  name: string,
  reads: Access[],
  writes: Access[],
  usedAt: Place,
): Cause {
  const [only, other] = new Set(reads.map(({ by }) => by.line));
  const at = (other === undefined && reads.find(({ by }) => by.line === only)?.by) || usedAt;
  const explanation = `Part of ${name} is filled on ${linesInWords(writes)}, but this line
    depends on an element that never got a value. Which indexes are filled, and which are read?`;
  return unfilled(at, explanation);
}
