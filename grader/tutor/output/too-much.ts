// The words for output that should not be there.
import { atomsFrom, lineFrom, squeezed } from './atoms.ts';
import type { Printer } from './printer.ts';
import { expectedFrom, isOwnText, isRepeated, type Scene, type Verdict } from './scene.ts';
import { quoted, whenItRuns, who } from './words.ts';

/** The prompts of a long table, and its first answer, are among so many. */
const MOST_PRINTS_AHEAD = 200;

/** An answer in a loop is followed by a read too, but does not end as a question does. */
function isPrompt({ text, isBeforeInput, isAfterInput }: Printer): boolean {
  const asks = /[>?:=]$/.test(text.trimEnd());
  return isBeforeInput && (asks || (!isAfterInput && /\p{L}{2}/u.test(text)));
}

/** Does the expected text come once this prompt, and perhaps some more, are left out? */
function goesOnRightly({ printers }: Scene, printer: Printer, expected: string): boolean {
  const wanted = squeezed(atomsFrom({ text: expected, at: 0 })[0]?.text ?? '');
  const next = printers.indexOf(printer) + 1;
  const ahead = printers
    .slice(next, next + MOST_PRINTS_AHEAD)
    .map(({ text, isBeforeInput }) => ({ text: squeezed(text.slice(0, 100)), isBeforeInput }));
  const answer = ahead.findIndex(({ text, isBeforeInput }) => text !== '' && !isBeforeInput);
  const starts = [...ahead.keys()].filter((index) => answer < 0 || index <= answer);
  const textFrom = (start: number): string =>
    ahead
      .slice(start)
      .map(({ text }) => text)
      .join('');
  return wanted === '' || starts.some((start) => textFrom(start).startsWith(wanted));
}

export function prompt(scene: Scene): Verdict | undefined {
  const { printer, actual, difference } = scene;
  if (!printer || !isPrompt(printer)) {
    return undefined;
  }
  const expected = expectedFrom(scene, printer);
  // Before any input there is no answer to give, but the exercise may have a prompt of its own.
  const isUncalledFor = !printer.isAfterInput && !/\p{L}/u.test(lineFrom(expected, 0));
  const isExpectedInPart = squeezed(actual.slice(printer.start, difference.givenAt)) !== '';
  if (isExpectedInPart || !(isUncalledFor || goesOnRightly(scene, printer, expected))) {
    return undefined;
  }
  const rule = scene.ignoresPrompts
    ? 'This exercise passes over a prompt only if no newline ends it. Does yours need one?'
    : 'A prompt is output too, so it is compared. Does the statement ask for one?';
  return {
    id: 'output-extra-prompt',
    at: printer.place,
    isCause: true,
    words: `${who(printer.place)} prints ${quoted(printer.text.trim())} before the program reads input,
      and the expected output has no such text there. ${rule}`,
  };
}

export function itemTooMany({ printer, source, difference }: Scene): Verdict {
  return {
    id: 'output-item-too-many',
    at: printer?.place,
    words: `${who(printer?.place)} prints one item too many: the expected output does not have ${quoted(difference.given)} there.
      ${whenItRuns(source?.call)} What lets it print this one?`,
  };
}

export function extra(scene: Scene): Verdict {
  const { printer, source, difference } = scene;
  const [given, printed] = [squeezed(difference.given), squeezed(printer?.text ?? '')];
  const isSeparator = /^[.,;:]$/.test(given);
  if (printer && given === printed && !isSeparator && isRepeated(scene, printer)) {
    return itemTooMany(scene);
  }
  const isPartOfPrint = printed.length > given.length || isSeparator;
  const text =
    isPartOfPrint || !printer
      ? difference.given
      : scene.actual.slice(difference.givenAt, printer.start + printer.text.length);
  const fact = `${who(printer?.place)} prints ${quoted(lineFrom(text, 0))}, which the expected output does not have there.`;
  return isOwnText(scene) && isPartOfPrint
    ? {
        id: 'output-wording',
        at: printer?.place,
        isCause: true,
        words: `${fact} How exactly does the statement put it?`,
      }
    : {
        title: 'More is printed than expected',
        at: printer?.place,
        words: `${fact} ${whenItRuns(source?.call)} Should it print at this point?`,
      };
}
