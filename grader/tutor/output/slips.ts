// The words for a difference in how something is written. The line that printed it is the one to change.
import { capitalised } from '../places.ts';
import { code } from '../rules/rule.ts';
import { digitsAfterPoint, isInvisible } from './difference.ts';
import { printerAt, type Printer } from './printer.ts';
import { isOwnText, type Scene, type Verdict } from './scene.ts';
import { counted, gapInWords, quoted, who } from './words.ts';

/** Such as "Line 7 prints", or "The program writes". */
function does({ file }: Scene, printer: Printer | undefined): string {
  return file === undefined ? `${who(printer?.place)} prints` : `In ${file}, the program writes`;
}

function expectedIn({ file }: Scene): string {
  return `the expected ${file === undefined ? 'output' : 'file'}`;
}

function after({ actual }: Scene, offset: number): string {
  const before = actual.slice(Math.max(0, offset - 200), offset);
  const words = /(?:\S+ +)?\S+$/.exec(before)?.[0];
  if (words === undefined) {
    return offset === 0
      ? 'at the very start'
      : `at the start of a ${before.endsWith('\n') ? 'line' : 'word'}`;
  }
  return `after ${quoted(words.slice(-30))}`;
}

export function spacing(scene: Scene): Verdict {
  const { wanted, given, givenAt, wrongAt } = scene.difference;
  // What is left out between two prints belongs to the first, unless it indents a line.
  const isLeftOut = wanted.startsWith(given) && wrongAt === givenAt + given.length;
  const isIndent =
    given.endsWith('\n') && !wanted.endsWith('\n') && !wanted.slice(given.length).includes('\n');
  const printer =
    (isLeftOut && !isIndent ? printerAt(scene.printers, wrongAt - 1) : undefined) ?? scene.printer;
  const question = (wanted + given).includes('\n')
    ? 'Where should each line end?'
    : 'Which spaces does the statement show?';
  const last = printerAt(scene.printers, givenAt + given.length - 1);
  // The spaces may be the work of several lines.
  const isOnesWork =
    given === '' || (last === printer && last === printerAt(scene.printers, givenAt));
  const fact =
    isOnesWork || !printer?.place
      ? `${does(scene, printer)} ${gapInWords(given)} ${after(scene, givenAt)}, where ${expectedIn(scene)} has ${gapInWords(wanted)}.`
      : `The output has ${gapInWords(given)} ${after(scene, givenAt)}, where ${expectedIn(scene)} has ${gapInWords(wanted)}. ${who(printer.place)} prints at that point.`;
  // A line that prints only spacing may be right, and run too often or too seldom.
  const isCause = printer !== undefined && printer.text.trim() !== '';
  return { id: 'output-spacing', at: printer?.place, isCause, words: `${fact} ${question}` };
}

export function letterCase(scene: Scene): Verdict {
  const { printer, source, difference } = scene;
  const value = source?.stretch?.value;
  return {
    id: 'output-letter-case',
    isCause: isOwnText(scene),
    at: printer?.place,
    words: `${does(scene, printer)} ${quoted(difference.given)} where ${expectedIn(scene)} has ${quoted(difference.wanted)}.
      A capital and a small letter are different characters.
      ${value ? `The letter comes from ${code(value)}. Which case should it have by then?` : 'Which does the statement use?'}`,
  };
}

export function precision(scene: Scene): Verdict {
  const { printer, source } = scene;
  const { wanted, given } = scene.difference;
  const [needed, printed] = [digitsAfterPoint(wanted), digitsAfterPoint(given)];
  const stretch = source?.stretch;
  const conversion = stretch?.value && stretch.conversion;
  const fact = `${does(scene, printer)} ${quoted(given)} where ${expectedIn(scene)} has ${quoted(wanted)}`;
  const format = conversion
    ? ` It is ${code(stretch.value)}, printed with ${code(conversion)}.`
    : '';
  const words =
    needed !== printed
      ? `${fact}: ${counted(printed, 'digit')} after the point, and not ${needed === 0 ? 'none' : needed}.${format} How many does the statement ask for?`
      : Number(wanted) === Number(given)
        ? `${fact}: the same number, written another way.${format} How does the statement write it?`
        : `${fact}. Only the last digits differ.${format} A \`float\` keeps about 7 digits, and a \`double\` about 16. Which types does this value pass through?`;
  const isCause = needed !== printed && /[fg]$/.test(conversion ?? '');
  return { id: 'output-precision', at: printer?.place, isCause, words };
}

const CHARACTER_NAMES: Record<string, string> = {
  '\0': 'the character that ends a string',
  '\r': 'a carriage return',
  '\b': 'a backspace',
  '\u00a0': 'a no-break space',
  '\u200b': 'a space of no width',
  '\ufeff': 'a byte order mark',
  '\udcff': 'which is what `EOF` becomes as a character',
};

function described(character: string): string {
  const isStrayByte = /\p{Cs}/u.test(character);
  const name =
    CHARACTER_NAMES[character] ??
    (isStrayByte ? 'a byte that is no character by itself' : 'a character that cannot be seen');
  return `${quoted(character)}, ${name}`;
}

export function invisible(scene: Scene): Verdict {
  const { printer, source } = scene;
  const { wanted, given, givenAt } = scene.difference;
  const value = source?.stretch?.value;
  const isPrinted = isInvisible(given);
  const question = value
    ? `It comes from ${code(value)}. What does that hold at this moment?`
    : 'It is compared like any other character. Where does it come from?';
  return {
    id: 'output-invisible-character',
    isCause: isPrinted && isOwnText(scene),
    at: (printer ?? scene.printers.at(-1))?.place,
    words: isPrinted
      ? `${does(scene, printer)} ${described(given)}, ${after(scene, givenAt)}. ${question}`
      : `${capitalised(after(scene, givenAt))}, ${expectedIn(scene)} has ${described(wanted)}, and yours does not. What does the statement say of it?`,
  };
}
