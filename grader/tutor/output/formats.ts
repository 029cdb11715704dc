// Takes a call that prints apart, and finds which of its parts printed a given character.
import type { Expression, Program } from '../syntax/program.ts';
import { calls, uncast } from '../syntax/queries.ts';

/** Text as it stands in the source, or a value with the conversion that prints it, if it has one. */
export type Part =
  { text: string; value?: undefined } | { value: Expression; conversion: string | undefined };

export interface PrintCall {
  call: Expression;
  parts: Part[];
}

const FORMAT_POSITION: Record<string, number> = { printf: 0, fprintf: 1 };
const STREAM_POSITION: Record<string, number> = { fprintf: 0, fputs: 1, fputc: 1, putc: 1 };
const PRINTERS = ['printf', 'fprintf', 'puts', 'fputs', 'putchar', 'fputc', 'putc'];
const CONVERSION = /(%%|%[-+ #0]*(?:\d+|\*)?(?:\.(?:\d*|\*))?[hlLjzt]{0,2}[a-zA-Z])/;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', a: '\x07' };

function unescaped(literal: string): string {
  return literal.replaceAll(/\\(x[\da-fA-F]{1,2}|[0-7]{1,3}|.)/g, (_, code: string) => {
    const number = code.startsWith('x')
      ? Number.parseInt(code.slice(1), 16)
      : Number.parseInt(code, 8);
    return Number.isNaN(number) ? (ESCAPES[code] ?? code) : String.fromCharCode(number);
  });
}

function partFor(argument: Expression, conversion?: string): Part {
  const value = uncast(argument) ?? argument;
  if (value.kind === 'string' && (conversion ?? '%s') === '%s') {
    return { text: unescaped(value.name) };
  }
  const isCharacter = value.kind === 'number' && value.name.startsWith("'");
  return isCharacter && (conversion ?? '%c') === '%c'
    ? { text: unescaped(value.name.slice(1, -1)) }
    : { value: argument, conversion };
}

function partsOfFormat(format: Expression, values: Expression[]): Part[] {
  let next = 0;
  return unescaped(format.name)
    .split(CONVERSION)
    .map((text, index) => {
      if (index % 2 === 0 || text === '%%') {
        return { text: index % 2 === 0 ? text : '%' };
      }
      // Each * takes an argument of its own.
      next += text.split('*').length;
      return partFor(values[next - 1] ?? format, text);
    })
    .filter((part) => part.value !== undefined || part.text !== '');
}

function partsOfCall({ name, items }: Expression): Part[] {
  const position = FORMAT_POSITION[name];
  const first = items[position ?? 0];
  if (!first) {
    return [];
  }
  if (position !== undefined && first.kind === 'string') {
    return partsOfFormat(first, items.slice(position + 1));
  }
  return [partFor(first), ...(name === 'puts' ? [{ text: '\n' }] : [])];
}

/** The student's calls of the library that print to stdout. */
export function printCalls(program: Program): PrintCall[] {
  return calls(program.expressions, ...PRINTERS)
    .filter(({ name, items, definition }) => {
      const stream = items[STREAM_POSITION[name] ?? -1];
      return !definition && (!stream || stream.name === 'stdout');
    })
    .map((call) => ({ call, parts: partsOfCall(call) }));
}

/** Where what a value printed ends, given what must follow. Undefined if there is no telling. */
function endOfValue(
  conversion: string,
  rest: Part[],
  text: string,
  start: number,
): number | undefined {
  const [next] = rest;
  if (!next) {
    return text.length;
  }
  if (conversion === '%c') {
    return start + 1;
  }
  if (next.value) {
    return undefined;
  }
  if (rest.length === 1) {
    return text.length - next.text.length;
  }
  const number = conversion.endsWith('s') ? null : /^ *[-+]?\w+(\.\d+)?/.exec(text.slice(start));
  const least =
    /[fFeEgG]$/.test(conversion) || next.text.startsWith(' ') || next.text.startsWith('-');
  return text.indexOf(next.text, start + (least ? (number?.[0].length ?? 0) : 0));
}

export type Stretch = Part & { start: number; end: number };

/** Which part of the call printed which stretch of the text, if this call can have printed it. */
export function stretchesOf({ parts }: PrintCall, text: string): Stretch[] | undefined {
  const stretches: Stretch[] = [];
  let start = 0;
  for (const [index, part] of parts.entries()) {
    const end = part.value
      ? endOfValue(part.conversion ?? '%s', parts.slice(index + 1, index + 3), text, start)
      : text.startsWith(part.text, start)
        ? start + part.text.length
        : undefined;
    if (end === undefined || end < start) {
      return undefined;
    }
    stretches.push({ ...part, start, end });
    start = end;
  }
  return start === text.length ? stretches : undefined;
}
