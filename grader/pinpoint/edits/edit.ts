// A change that might mend a program, and the ways to write one.
import type { Slip } from '../../tutor/slips.ts';
import type { Scope } from './scope.ts';
import { isBlock, within, type Node } from './tree.ts';

export interface Replacement {
  start: number;
  end: number;
  text: string;
}

export interface Edit {
  slip: Slip;
  /** How like a student's own repair it is. 1 is among the likeliest. */
  weight: number;
  /** They do not overlap. The first is on the line that the student is shown. */
  replacements: Replacement[];
  /** What the search may try in their place, as it does the same and costs less to build. */
  standIn?: Replacement[];
  /** Edits with the same habit are also tried all at once, since a slip is often made each time. */
  habit?: string;
}

export interface FileEdit extends Edit {
  file: string;
}

/** All that edits may be drawn from. The model solution and the hidden cases are no part of it. */
export interface Material extends Scope {
  source: string;
  /** The file's number and character literals. */
  literals: string[];
  /** The distinct lines that visible cases are to print. */
  expectedLines: string[];
  isLeaking: boolean;
}

/** Offers edits for one node of a file. */
export type Editor = (node: Node, material: Material) => Iterable<Edit>;

type Span = Pick<Node, 'start' | 'end'>;

export function replace({ start, end }: Span, text: string): Replacement {
  return { start, end, text };
}

export function before({ start }: Span, text: string): Replacement {
  return { start, end: start, text };
}

export function after({ end }: Span, text: string): Replacement {
  return { start: end, end, text };
}

export function around(node: Span, opening: string, closing: string): Replacement[] {
  return [before(node, opening), after(node, closing)];
}

export function swap(first: Node, second: Node): Replacement[] {
  return [replace(first, oneLine(second)), replace(second, oneLine(first))];
}

export function edit(
  slip: Slip,
  weight: number,
  replacements: Replacement | Replacement[],
  habit?: string,
): Edit {
  return {
    slip,
    weight,
    replacements: [replacements].flat(),
    ...(habit !== undefined && { habit }),
  };
}

/** A node's text, fit to go in the middle of another line. */
export function oneLine(node: Node): string {
  if (!node.text.includes('\n')) {
    return node.text;
  }
  const tokens = within(node).filter(({ children }) => children.length === 0);
  return tokens
    .map(({ text, start }, index) =>
      start > (tokens[index - 1]?.end ?? start) ? ` ${text}` : text,
    )
    .join('');
}

export function removal(statement: Node): Replacement {
  return replace(statement, isBlock(statement.parent) ? '' : '{}');
}

/** Puts a statement after another, with braces if that one is a body that has none. */
export function followWith(statement: Node, text: string): Replacement[] {
  return isBlock(statement.parent)
    ? [after(statement, ` ${text}`)]
    : around(statement, '{ ', ` ${text} }`).toReversed();
}

export function precedeWith(statement: Node, text: string): Replacement[] {
  return isBlock(statement.parent)
    ? [before(statement, `${text} `)]
    : around(statement, `{ ${text} `, ' }');
}

/** Every line keeps its number: the line breaks of what is replaced follow the new text. */
export function applied(source: string, replacements: Replacement[], from = 0): string {
  let text = '';
  let offset = 0;
  for (const one of replacements.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const breaks = source.slice(one.start - from, one.end - from).replaceAll(/[^\n]/g, '');
    text += source.slice(offset, one.start - from) + one.text + breaks;
    offset = one.end - from;
  }
  return text + source.slice(offset);
}
