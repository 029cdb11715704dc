// The words for output that is not there. No line printed it, so they point at the nearest thing that is true.
import { placeInWords, type Place } from '../../../common/files.ts';
import { samePlace } from '../../../sandbox/finding.ts';
import { lineFrom, shapeOf, squeezed } from './atoms.ts';
import type { PrintCall } from './formats.ts';
import { printerAt, sourceOf, type Printer } from './printer.ts';
import { holdersIn, isRepeated, printerBefore, type Scene, type Verdict } from './scene.ts';
import { guardOf, quoted, whenItRuns, who } from './words.ts';

const WHICH_WAY = 'Which way does the program go with this input?';

function isSilent({ linesThatPrinted }: Scene, { call }: PrintCall): boolean {
  return linesThatPrinted?.every((place) => !samePlace(place, call)) ?? false;
}

/** If the prints that hold a text were all silent, the first of them. */
function silentHolder(scene: Scene, expected: string): PrintCall | undefined {
  const holders = holdersIn(scene, expected);
  return holders.every((holder) => isSilent(scene, holder)) ? holders[0] : undefined;
}

function neverPrinted(title: string, fact: string, { call }: PrintCall, hasText: boolean): Verdict {
  return {
    title,
    at: guardOf(call)?.place ?? call,
    words: `${fact} ${who(call)} ${hasText ? 'has that text, but ' : ''}printed nothing in this case.
      ${whenItRuns(call)} ${WHICH_WAY}`,
  };
}

export function nothing(scene: Scene): Verdict {
  const { calls, expected, wroteToStderr, isPattern } = scene;
  const title = 'No answer is printed';
  const fact = `${isPattern ? 'No answer is printed.' : `No answer is printed, where the expected output has ${quoted(lineFrom(expected, 0))}.`}
    ${wroteToStderr ? 'The program does print to `stderr`, but only `stdout` is compared.' : ''}`;
  const holder = silentHolder(scene, expected);
  const [only, other] = calls.filter((call) => isSilent(scene, call));
  const silent = holder ?? (other ? undefined : only);
  return silent
    ? neverPrinted(title, fact, silent, holder !== undefined)
    : {
        title,
        at: undefined,
        words: `${fact} ${calls.length > 0 ? WHICH_WAY : 'Which line should print it?'}`,
      };
}

interface Neighbour {
  printer: Printer;
  place: Place;
  /** Such as "just after what line 7 prints". */
  words: string;
  call: PrintCall['call'] | undefined;
  /** What it prints next to the gap is written in the source. */
  isOwnText: boolean;
}

/** The prints on either side of the gap. The one on the gap's own line of output comes first. */
function neighboursOf(scene: Scene): Neighbour[] {
  const { calls, printers, actual, expected, difference } = scene;
  const lastAt = actual.slice(0, difference.givenAt).trimEnd().length - 1;
  const nextAt = actual.length - actual.slice(difference.givenAt).trimStart().length;
  const sides = [
    { printer: printerBefore(scene), offset: lastAt, side: 'after' },
    { printer: printerAt(printers, nextAt), offset: nextAt, side: 'before' },
  ];
  const neighbours = sides.flatMap(({ printer, offset, side }) => {
    if (!printer?.place) {
      return [];
    }
    const { place } = printer;
    const source = sourceOf(calls, printer, offset);
    const words = `just ${side} what ${placeInWords(place)} prints`;
    const isOwnText = source?.stretch !== undefined && !source.stretch.value;
    return { printer, place, words, call: source?.call, isOwnText };
  });
  const lineSoFar = expected.slice(0, difference.wantedAt).split('\n').at(-1) ?? '';
  const [first, second] = neighbours;
  if (first && first.printer === second?.printer) {
    const words = `in the middle of what ${placeInWords(first.place)} prints`;
    return [{ ...first, words, isOwnText: first.isOwnText || second.isOwnText }];
  }
  return lineSoFar.trim() === '' ? neighbours.toReversed() : neighbours;
}

function printsItems(scene: Scene, { printer, call }: Neighbour): boolean {
  return isRepeated(scene, printer) || call?.loop !== undefined;
}

export function itemTooFew(scene: Scene): Verdict {
  const neighbours = neighboursOf(scene);
  const repeated = neighbours.find((one) => printsItems(scene, one));
  const neighbour = repeated ?? neighbours[0];
  const question = repeated
    ? `${whenItRuns(repeated.call)} How many times should it print, and how many times does it?`
    : 'Which line should print it?';
  return {
    id: 'output-item-too-few',
    at: neighbour?.place,
    words: `One item is missing: the expected output has ${quoted(scene.difference.wanted)} ${neighbour?.words ?? 'as well'}. ${question}`,
  };
}

export function missing(scene: Scene): Verdict {
  const { expected, actual } = scene;
  const { wanted, wantedAt, givenAt } = scene.difference;
  const isAtEnd = squeezed(actual.slice(givenAt)) === '';
  const title = isAtEnd ? 'The output stops early' : 'Part of the output is missing';
  const start = quoted(lineFrom(wanted, 0));
  const holder = silentHolder(scene, expected.slice(wantedAt));
  if (holder) {
    const fact = isAtEnd
      ? `The output ends where the expected output goes on with ${start}.`
      : `The expected output has ${start}, which is missing.`;
    return neverPrinted(title, fact, holder, true);
  }

  const neighbours = neighboursOf(scene);
  const isOneMore = (one: Neighbour): boolean =>
    printsItems(scene, one) && !one.isOwnText && shapeOf(one.printer.text) === shapeOf(wanted);
  if (neighbours.some(isOneMore)) {
    return itemTooFew(scene);
  }
  const [neighbour] = neighbours;
  const at = neighbour?.place;
  const fact = `The expected output has ${start} ${neighbour?.words ?? 'as well'}, and yours ${isAtEnd ? 'ends there' : 'does not'}.`;
  const line = lineFrom(expected, expected.lastIndexOf('\n', wantedAt) + 1);
  const isPartOfLine = !/[\d\n]/.test(wanted) && line !== wanted;
  const isLabel = !isAtEnd && /\d/.test(line);
  if (isPartOfLine && (neighbour?.isOwnText || isLabel || /^[.,:;!?]$/.test(wanted))) {
    return {
      id: 'output-wording',
      at,
      isCause: true,
      words: `${fact} How exactly does the statement put it?`,
    };
  }
  const question =
    neighbour && printsItems(scene, neighbour)
      ? `${whenItRuns(neighbour.call)} Does it run as often as it should?`
      : 'Which line should print it?';
  return { title, at, words: `${fact} ${question}` };
}
