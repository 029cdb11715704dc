// Edits that bring a printed text into line with what the visible cases expect.
import { edit, replace, type Edit, type Material } from './edit.ts';
import { conversionsIn, formatOf, printedText, type Conversion } from './formats.ts';
import type { Node } from './tree.ts';

const LONGEST_LINE = 200;
const MOST_WORDINGS = 3;
const MOST_PLACINGS = 40;
const NUMBER = /-?\d+(?:\.\d+)?/g;

function pairsIn(text: string): string[] {
  const padded = ` ${text.toLowerCase()} `;
  return Array.from({ length: padded.length - 1 }, (_, index) => padded.slice(index, index + 2));
}

/** From 0 to 1, by the pairs of letters that two texts share. */
function likeness(first: string, second: string): number {
  const [ones, others] = [pairsIn(first), pairsIn(second)];
  const total = ones.length + others.length;
  const shared = ones.filter((pair) => {
    const index = others.indexOf(pair);
    return index >= 0 && others.splice(index, 1);
  });
  return (2 * shared.length) / total;
}

function escaped(text: string, isFormat: boolean): string {
  const quoted = JSON.stringify(text).slice(1, -1);
  return isFormat ? quoted.replaceAll('%', '%%') : quoted;
}

/** Each way to write `line` as a format that has these conversions where it has values. */
function* formatsFor(line: string, conversions: Conversion[]): Generator<string> {
  const [conversion, ...others] = conversions;
  if (!conversion) {
    yield escaped(line, true);
    return;
  }
  const letters = conversion.letters.text;
  for (const { 0: value, index } of line.matchAll(/[sc]$/.test(letters) ? /[\w']+/g : NUMBER)) {
    const places = value.split('.')[1]?.length ?? 0;
    const options = letters.endsWith('f') ? `.${places}` : conversion.options.text;
    for (const rest of formatsFor(line.slice(index + value.length), others)) {
      yield `${escaped(line.slice(0, index), true)}%${options}${letters}${rest}`;
    }
  }
}

function digitsIn(format: string): number {
  return format.replaceAll(/%[^a-z%]*/g, '').replaceAll(/\D/g, '').length;
}

export function* otherWords(call: Node, { expectedLines }: Material): Generator<Edit> {
  const format = printedText(call) === undefined ? undefined : formatOf(call);
  const conversions = conversionsIn(call);
  if (!format || format.text.length > LONGEST_LINE || conversions.length > 6) {
    return;
  }
  const [, opening = '', body = '', ending = ''] =
    /^"((?:\\n)*)(.*?)((?:\\n)*)"$/s.exec(format.text) ?? [];
  const lines = expectedLines.filter(
    (line) => line.length <= LONGEST_LINE && (line.match(NUMBER)?.length ?? 0) <= 12,
  );
  const all = lines.flatMap((line) => [
    ...formatsFor(line, conversions).take(MOST_PLACINGS),
    // A message that needs no value at all.
    ...(/\d/.test(line) || !/[a-z]{2}/i.test(body) ? [] : formatsFor(line, [])),
  ]);
  // An answer that is written into the text is no mend.
  const wordings = [...new Set(all)]
    .filter((text) => digitsIn(text) <= digitsIn(body))
    .map((text) => ({ text, score: likeness(text, body) }))
    .toSorted((left, right) => right.score - left.score)
    .slice(0, MOST_WORDINGS);
  for (const [rank, { text, score }] of wordings.entries()) {
    const habit = rank === 0 && score > 0.6 ? 'wording' : undefined;
    const replacement = replace(format, `"${opening}${text}${ending}"`);
    yield edit('wrong-text', 0.15 + score ** 2, replacement, habit);
  }

  // A text that is only a part of a line, or that only a hidden case prints, may share a word.
  const known = new Set(lines.flatMap((line) => line.match(/[a-z]{2,}/gi) ?? []));
  const respelt = body.replaceAll(/(?<![%\\a-z])[a-z]{2,}/gi, (word) =>
    known.has(word) ? word : ([...known].find((other) => likeness(word, other) > 0.65) ?? word),
  );
  yield edit('wrong-text', 0.8, replace(format, `"${opening}${respelt}${ending}"`), 'spelling');
}
