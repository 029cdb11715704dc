// The shape of the tables of kinds, and the questions that their rules ask.
import type { Source } from './source.ts';
import { isNumber, isString } from './words.ts';

/** One message, and what surrounds it. */
export interface Clue {
  message: string;
  /** 0 if the message has no place. */
  line: number;
  source: Source;
  isInHeader: boolean;
  /** The messages about this line, this one among them. */
  messages: string[];
}

export interface Advice {
  text: string;
  /** The line to repair, if it is not the line of the message. */
  line?: number | undefined;
  /** The unknown name at fault. Later complaints about it have the same cause. */
  name?: string | undefined;
  /** Messages of one kind that agree in this get one explanation. */
  cause?: string | undefined;
}

/** Advice for a change that has been tried, and lets the file be read further. */
export interface Repair extends Advice {
  /** The id of a kind. */
  kind: string;
}

/** Given the pattern's groups. It answers nothing when the tokens do not bear the kind out. */
type Adviser = (clue: Clue, ...groups: [string, string, string]) => Advice | string | undefined;

/** A pattern for the message, and either an adviser or a text in which $1 is the first group. */
export type Rule = [RegExp, Adviser | string];

export interface Kind {
  id: string;
  title: string;
  lesson: string;
  /** Besides these, a kind explains every repair that names it. */
  rules: Rule[];
  /** Other messages about the same line that the same mistake brings. */
  companions?: RegExp;
  /** Messages about later lines that the same mistake brings. */
  aftermath?: RegExp;
}

export const EXPECTED = /^expected /;

export function startingWith(openings: RegExp[], rest?: RegExp): RegExp {
  return new RegExp(`^(?:${openings.map(({ source }) => source).join('|')})${rest?.source ?? ''}`);
}

export function findOnLine(
  { source, line }: Clue,
  test: (text: string, at: number) => boolean,
): number | undefined {
  return source.on(line).find((at) => test(source.text(at), at));
}

/**
 * Finds the token that an "expected ... before" message names, among those that pass a test.
 * gcc reports either that token's line or the line of the token before it.
 */
export function findStop(
  { source, line, message }: Clue,
  test: (at: number) => boolean,
): number | undefined {
  const [, quoted, constant] = / before (?:'(.+)'|(\w+) constant)/.exec(message) ?? [];
  const isNamed = (text: string): boolean =>
    constant === undefined
      ? text === quoted || text === `'${quoted}'`
      : (constant === 'string' ? isString : isNumber)(text);
  const positions = source.on(line);
  const next = positions.slice(-1).map((last) => last + 1);
  return [...positions, ...next].find((at) => isNamed(source.text(at)) && test(at));
}

/** A token as it is shown in an explanation. */
export function show(source: Source, at: number): string {
  const text = source.text(at);
  return text.length > 40 ? `\`${text.slice(0, 36)}...\`` : `\`${text}\``;
}
