// The words for a difference in what is printed, and not only in how. The mistake may be earlier.
import { placeInWords } from '../../../common/files.ts';
import { samePlace } from '../../../sandbox/finding.ts';
import { code } from '../rules/rule.ts';
import { atomsFrom, squeezed } from './difference.ts';
import type { PrintCall } from './formats.ts';
import { holdersOf, printerAt, sourceOf, type Printer } from './printer.ts';
import type { Scene, Verdict } from './scene.ts';
import { guardOf, lineFrom, quoted, whereSet, who } from './words.ts';

/** What is expected from the point where a print began, which may be before the difference. */
function expectedFrom({ expected, actual, difference }: Scene, { start }: Printer): string {
  let offset = difference.wantedAt;
  for (
    let left = squeezed(actual.slice(start, difference.givenAt)).length;
    left > 0 && offset > 0;
  ) {
    offset -= 1;
    left -= squeezed(expected.charAt(offset)).length;
  }
  return expected.slice(offset);
}

/** A print that holds the text and never ran. A hidden text must not choose among the student's lines. */
function silentHolder(
  { calls, linesThatPrinted, isHidden }: Scene,
  text: string,
): PrintCall | undefined {
  const holders = isHidden || !linesThatPrinted ? [] : holdersOf(calls, text);
  const hasPrinted = holders.some(({ call }) =>
    linesThatPrinted?.some((one) => samePlace(one, call)),
  );
  return hasPrinted ? undefined : holders[0];
}

function neverPrinted({ call }: PrintCall): string {
  const guard = guardOf(call);
  const fact = `${who(call)} has that text, but printed nothing in this case.`;
  return guard ? `${fact} It runs ${guard.words}.` : fact;
}

/** The last print of more than spacing before an offset. */
function printerBefore({ printers, actual }: Scene, offset: number): Printer | undefined {
  return printerAt(printers, actual.slice(0, offset).trimEnd().length - 1);
}

function loopQuestion({ calls }: Scene, printer: Printer | undefined): string | undefined {
  const call = printer && sourceOf(calls, printer, printer.start)?.call;
  const guard = call?.loop && guardOf(call);
  return guard && `It runs ${guard.words}.`;
}

export function prompt(scene: Scene): Verdict | undefined {
  const { printer, printers, source } = scene;
  const isPrompt = (one: Printer): boolean => one.isBeforeInput && /\p{L}{2}|[>?:]/u.test(one.text);
  if (!printer || !isPrompt(printer) || source?.stretch?.value) {
    return undefined;
  }
  const expected = expectedFrom(scene, printer);
  const answer = printers
    .slice(printers.indexOf(printer), printers.indexOf(printer) + 500)
    .filter((one) => !isPrompt(one))
    .map(({ text }) => text)
    .join('');
  const [wanted] = atomsFrom({ text: expected, at: 0 });
  const goesOnRightly = squeezed(answer).startsWith(squeezed(wanted?.text ?? ''));
  // Before any input there is no answer to give, but the exercise may have a prompt of its own.
  const isUncalledFor = !printer.isAfterInput && !/\p{L}/u.test(lineFrom(expected, 0));
  const isAsked =
    !printer.isAfterInput || /[>?:]\s*$/.test(printer.text) || !printer.text.endsWith('\n');
  return isAsked && (goesOnRightly || isUncalledFor)
    ? {
        id: 'output-extra-prompt',
        at: printer.place,
        words: `${who(printer.place)} prints ${quoted(printer.text.trim())} before the program reads input, and the expected output has no such text there.
          A prompt is output too, so it is compared. Does the statement ask for one?`,
      }
    : undefined;
}

export function itemTooMany(scene: Scene): Verdict {
  const { printer, difference } = scene;
  const loop = loopQuestion(scene, printer);
  return {
    id: 'output-item-too-many',
    at: printer?.place,
    words: `${who(printer?.place)} prints one item too many: the expected output does not have ${quoted(difference.given)} there.
      ${loop ? `${loop} How many times should it print, and how many times does it?` : 'Should that item be printed in this case?'}`,
  };
}

export function itemTooFew(scene: Scene): Verdict {
  const { difference, actual } = scene;
  const isFirstOfLine = /(^|\n)\s*$/.test(
    actual.slice(Math.max(0, difference.givenAt - 100), difference.givenAt),
  );
  const before = printerBefore(scene, difference.givenAt);
  // Of the two neighbours, one that is in a loop is more likely to be the one that prints the items.
  const neighbours =
    isFirstOfLine && scene.printer ? [scene.printer, before] : [before, scene.printer];
  const printer = neighbours.find((one) => loopQuestion(scene, one)) ?? neighbours.find(Boolean);
  const loop = loopQuestion(scene, printer);
  return {
    id: 'output-item-too-few',
    at: printer?.place,
    words: `One item is missing: the expected output has ${quoted(difference.wanted)} just ${printer === before ? 'after' : 'before'} what ${printer?.place ? placeInWords(printer.place) : 'the program'} prints.
      ${loop ? `${loop} How many times should it print, and how many times does it?` : 'Which line should print it?'}`,
  };
}

export function nothing(scene: Scene): Verdict {
  const { calls, expected, wroteToStderr, linesThatPrinted, isHidden } = scene;
  const silent = calls.filter(({ call }) =>
    linesThatPrinted?.every((one) => !samePlace(one, call)),
  );
  const holder = silentHolder(scene, expected);
  const [only] = silent.length === 1 && !isHidden ? silent : [];
  const call = (holder ?? only)?.call;
  const guard = call && guardOf(call);
  const hint = holder
    ? neverPrinted(holder)
    : call &&
      `${who(call)} printed nothing in this case.${guard ? ` It runs ${guard.words}.` : ''}`;
  return {
    title: 'No answer is printed',
    at: guard?.place ?? call,
    words: `The program ends without printing an answer. ${scene.isPattern ? '' : `The expected output starts with ${quoted(lineFrom(expected, 0))}.`}
      ${wroteToStderr ? 'It does print to `stderr`, but only `stdout` is compared.' : ''}
      ${hint ?? ''} Which way does the program go with this input?`,
  };
}

function missing(scene: Scene): Verdict {
  const { difference, expected, actual, calls } = scene;
  const { wanted, wantedAt, givenAt } = difference;
  const isAtEnd = actual.slice(givenAt).trim() === '';
  const title = isAtEnd ? 'The output stops early' : 'Part of the output is missing';
  const fact = isAtEnd
    ? `The output ends where the expected output goes on with ${quoted(lineFrom(expected, wantedAt))}.`
    : `The expected output has ${quoted(wanted)}, which is missing.`;
  const holder = silentHolder(scene, expected.slice(wantedAt));
  if (holder) {
    return {
      title,
      at: guardOf(holder.call)?.place ?? holder.call,
      words: `${fact} ${neverPrinted(holder)} Which way does the program go with this input?`,
    };
  }
  const before = printerBefore(scene, givenAt);
  const isOnItsLine = !/(^|\n)[ \t]*$/.test(expected.slice(Math.max(0, wantedAt - 100), wantedAt));
  const neighbour = isOnItsLine || isAtEnd ? before : (scene.printer ?? before);
  const beside = `${who(neighbour?.place)} prints what comes just ${neighbour === before ? 'before' : 'after'}.`;
  const hasNoValue = !/\d/.test(wanted) && !wanted.includes('\n');
  const isText =
    neighbour &&
    !sourceOf(
      calls,
      neighbour,
      neighbour === before ? actual.slice(0, givenAt).trimEnd().length - 1 : givenAt,
    )?.stretch?.value;
  if (
    hasNoValue &&
    holdersOf(calls, wanted).length === 0 &&
    (/^[.,:;!?]$/.test(wanted) || (isText && isOnItsLine))
  ) {
    return {
      id: 'output-wording',
      at: neighbour?.place,
      words: `The expected output has ${quoted(wanted)}, which is missing. ${beside} How exactly does the statement put it?`,
    };
  }
  const loop = loopQuestion(scene, neighbour);
  return {
    title,
    at: neighbour?.place,
    words: `${fact} ${beside} ${loop ? `${loop} Does it run as often as it should?` : 'Which line should print the rest?'}`,
  };
}

function wrongValue(scene: Scene, fact: string): Verdict {
  const value = scene.source?.stretch?.value;
  return {
    title: 'A wrong value is printed',
    at: scene.printer?.place,
    words: `${fact} ${value ? `It comes from ${code(value)}. ${whereSet(value)}` : ''}
      The mistake may be earlier, where the value is worked out. If you follow this case by hand, where does the program first part from you?`,
  };
}

/** The program has the expected text in another print, or the one that ran should not have. */
function wrongWay(scene: Scene, printer: Printer): Verdict | undefined {
  const { calls, source, isHidden } = scene;
  const expected = expectedFrom(scene, printer);
  const holders = holdersOf(calls, expected).filter(({ call }) => call !== source?.call);
  const [holder] = holders;
  if (!holder || holdersOf(calls, expected).some(({ call }) => call === source?.call)) {
    return undefined;
  }
  const guard = source && guardOf(source.call);
  const title = 'Another message is expected';
  return {
    title,
    at: (isHidden ? undefined : guard?.place) ?? printer.place,
    words: `${who(printer.place)} prints ${quoted(lineFrom(printer.text, 0))} where the expected output has ${quoted(lineFrom(expected, 0))}, which ${placeInWords(holder.call)} can print.
      ${guard ? `${who(printer.place)} runs ${guard.words}.` : ''}
      The mistake may be in a condition, or in a value that it tests. Which way should the program go with this input?`,
  };
}

export function otherContent(scene: Scene): Verdict {
  const { printer, source, difference, expected, actual } = scene;
  const { kind, wanted, given, wantedAt, givenAt } = difference;
  const stretch = source?.stretch;
  const isOwnText = stretch !== undefined && !stretch.value;
  const way = printer && kind !== 'extra' && wrongWay(scene, printer);
  if (
    way &&
    (kind === 'different' ||
      printer.start < givenAt ||
      !silentHolder(scene, expected.slice(wantedAt)))
  ) {
    return way;
  }
  if (kind === 'missing' || given === '') {
    return missing(scene);
  }
  const prints = `${who(printer?.place)} prints`;
  if (kind === 'extra' || wanted === '') {
    const fact = `${prints} ${quoted(printer && printer.start >= givenAt ? lineFrom(printer.text, 0) : lineFrom(given, 0))}, which the expected output does not have there.`;
    const isPartOfPrint = printer && squeezed(printer.text).length > squeezed(given).length;
    const guard = source && guardOf(source.call);
    return isOwnText && isPartOfPrint
      ? {
          id: 'output-wording',
          at: printer.place,
          words: `${prints} ${quoted(given)}, which the expected output does not have there. How exactly does the statement put it?`,
        }
      : {
          title: 'More is printed than expected',
          at: printer?.place,
          words: `${fact} ${guard ? `It runs ${guard.words}.` : ''} Should it print at this point?`,
        };
  }
  if (isOwnText && printer) {
    const fact = `${prints} ${quoted(lineFrom(actual, givenAt))} where the expected output has ${quoted(lineFrom(expected, wantedAt))}.`;
    const guard = source && guardOf(source.call);
    // Against a number, a message is more likely to be the wrong one than to be misspelt.
    return /^-?\d/.test(wanted) && guard
      ? {
          title: 'Something else is expected',
          at: printer.place,
          words: `${fact} It runs ${guard.words}. Should it print at this point?`,
        }
      : {
          id: 'output-wording',
          at: printer.place,
          words: `${fact} That text is written on this line. How exactly does the statement put it?`,
        };
  }
  return wrongValue(
    scene,
    `${prints} ${quoted(given)} where the expected output has ${quoted(wanted)}.`,
  );
}
