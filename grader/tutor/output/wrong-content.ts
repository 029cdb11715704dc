// The words for one thing printed in place of another. The mistake is often on an earlier line.
import { placeInWords } from '../../../common/files.ts';
import { code } from '../rules/rule.ts';
import { lineFrom, squeezed } from './atoms.ts';
import type { Printer } from './printer.ts';
import { expectedFrom, holdersIn, isOwnText, type Scene, type Verdict } from './scene.ts';
import { guardOf, quoted, whenItRuns, whereSet, who, whoGave } from './words.ts';

const SOMETHING_ELSE = 'Something else is expected';

function instead(printer: Printer | undefined, given: string, wanted: string): string {
  return `${who(printer?.place)} prints ${quoted(given)} where the expected output has ${quoted(wanted)}.`;
}

/** Is the difference just this print too many, or does it lie between two prints? */
function isInPlaceOfNothing({ difference, actual }: Scene, { start, text }: Printer): boolean {
  const { kind, given, givenAt } = difference;
  const startsPrint = squeezed(actual.slice(start, givenAt)) === '';
  return kind === 'extra' && startsPrint && squeezed(given).length >= squeezed(text).length;
}

/** One print ran, and it is another that has the expected text. */
export function wrongMessage(scene: Scene): Verdict | undefined {
  const { printer, source, difference, isHidden } = scene;
  if (!printer || !source || isInPlaceOfNothing(scene, printer)) {
    return undefined;
  }
  // Whether another print has a hidden text is not to be told, so only a plain misspelling is named.
  const { wanted, given } = difference;
  if (isHidden && isOwnText(scene) && /\w/.test(wanted + given) && !isMisspelling(given, wanted)) {
    return { title: SOMETHING_ELSE, at: printer.place, words: '' };
  }
  const guard = guardOf(source.call);
  const expected = expectedFrom(scene, printer);
  const holders = holdersIn(scene, expected);
  const [holder] = holders;
  const isStillToCome =
    difference.kind === 'missing' &&
    holdersIn(scene, difference.wanted).some((one) => one === holder);
  if (!holder || isStillToCome || holders.some(({ call }) => call === source.call)) {
    return undefined;
  }
  return {
    title: 'Another message is expected',
    at: guard?.place ?? printer.place,
    words: `${instead(printer, lineFrom(printer.text, 0), lineFrom(expected, 0))} That is more like the text on ${placeInWords(holder.call)}.
      ${guard ? `${who(printer.place)} runs ${guard.words}.` : ''}
      The mistake may be in a condition, or in a value that it tests. Which way should the program go with this input?`,
  };
}

function pairsOf(text: string): Set<string> {
  const characters = Array.from(squeezed(text));
  return new Set(characters.map((character, index) => character + (characters[index + 1] ?? '')));
}

/** A third of the pairs of letters in common is far more than two unrelated messages have. */
function isMisspelling(given: string, wanted: string): boolean {
  const [left, right] = [pairsOf(given), pairsOf(wanted)];
  return 3 * [...left].filter((pair) => right.has(pair)).length >= Math.max(left.size, right.size);
}

function wrongText(scene: Scene, printer: Printer): Verdict {
  const { source, difference, expected, actual } = scene;
  const { place, text } = printer;
  const given = actual.slice(difference.givenAt, printer.start + text.length);
  const fact = instead(printer, lineFrom(given, 0), lineFrom(expected, difference.wantedAt));
  // A message that only sometimes runs may be well spelt, and the wrong one.
  const isWording =
    !source?.call.branch ||
    isMisspelling(lineFrom(text, 0), lineFrom(expectedFrom(scene, printer), 0));
  return isWording && !/^-?\d/.test(difference.wanted)
    ? {
        id: 'output-wording',
        at: place,
        isCause: true,
        words: `${fact} How exactly does the statement put it?`,
      }
    : {
        title: SOMETHING_ELSE,
        at: place,
        words: `${fact} ${whenItRuns(source?.call)} Is this the right text, and should it be printed at this point?`,
      };
}

export function different(scene: Scene): Verdict {
  const { printer, source, difference } = scene;
  if (printer && isOwnText(scene)) {
    return wrongText(scene, printer);
  }
  const printed = source?.stretch?.value;
  const value = printed?.kind === 'number' ? undefined : printed;
  const origin =
    value && `It comes from ${code(value)}. ${whereSet(value)}${whoGave(value, printer?.caller)}`;
  return {
    title: 'A wrong value is printed',
    at: printer?.place,
    words: `${instead(printer, difference.given, difference.wanted)} ${origin ?? ''}
      The mistake may be earlier, where the value is worked out. Work through this case by hand: where does the program first do something else?`,
  };
}
