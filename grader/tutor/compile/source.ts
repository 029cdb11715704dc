// One file's tokens, indexed once so that a question about a line costs only that line.
import type { Token } from './token.ts';
import { isName, TYPE_WORDS } from './words.ts';

/** No search goes further than this, which keeps the work for each message constant. */
export const REACH = 300;

/** A position is an index into the file's tokens, leaving out those of preprocessor lines. */
export interface Source {
  length: number;
  words: string[];
  /** Empty outside the file. */
  text: (at: number) => string;
  line: (at: number) => number;
  column: (at: number) => number;
  /** The column at which the token's line starts. */
  indent: (at: number) => number;
  startsLine: (at: number) => boolean;
  /** The positions on a line. None if the line is too long to search. */
  on: (line: number) => number[];
  /** The other half of a pair of brackets of any shape. */
  partner: (at: number) => number | undefined;
  /** The innermost ( or [ that is open at a position. */
  enclosing: (at: number) => number | undefined;
  /** The innermost { that is open at a position. */
  block: (at: number) => number | undefined;
  /** Where a name is declared with one of C's own types. */
  declarations: (name: string) => number[];
  has: (text: string) => boolean;
  hasTag: (name: string) => boolean;
  /** The tokens of a preprocessor line. */
  directive: (line: number) => string[];
  macro: (name: string) => { line: number; body: string } | undefined;
}

function pairBrackets(words: string[]): Pick<Source, 'partner' | 'enclosing' | 'block'> {
  const partners = new Map<number, number>();
  const enclosing: (number | undefined)[] = [];
  const blocks: (number | undefined)[] = [];
  const braces: number[] = [];
  let open: number[] = [];
  const pair = (from: number | undefined, to: number): void => {
    if (from !== undefined) {
      partners.set(from, to).set(to, from);
    }
  };

  for (const [at, word] of words.entries()) {
    const innermost = open.at(-1);
    enclosing.push(innermost);
    blocks.push(braces.at(-1));
    if (word === '(' || word === '[') {
      open.push(at);
    } else if (word === ')' || word === ']') {
      if (words[innermost ?? -1] === (word === ')' ? '(' : '[')) {
        pair(open.pop(), at);
      }
    } else if (word === '{') {
      braces.push(at);
    } else if (word === '}') {
      pair(braces.pop(), at);
    }
    // A bracket that is left open must not take its partner from a later statement.
    if (word === '{' || word === '}' || (word === ';' && words[(innermost ?? 0) - 1] !== 'for')) {
      open = [];
    }
  }
  return {
    partner: (at) => partners.get(at),
    enclosing: (at) => enclosing[at],
    block: (at) => blocks[at],
  };
}

function findDeclarations(words: string[], enclosing: Source['enclosing']): Map<string, number[]> {
  const found: number[] = [];
  let list: { within: number | undefined } | undefined;
  let expectingName = false;
  for (const [at, word] of words.entries()) {
    if (TYPE_WORDS.has(word)) {
      list = { within: enclosing(at) };
      expectingName = true;
    } else if (word === ',') {
      expectingName = list !== undefined && list.within === enclosing(at);
    } else if (word !== '*') {
      if (expectingName && isName(word)) {
        found.push(at);
      }
      expectingName = false;
      list = [';', '{', '}'].includes(word) ? undefined : list;
    }
  }
  return Map.groupBy(found, (at) => words[at] ?? '');
}

export function indexSource(tokens: Token[]): Source {
  const directives = new Map<number, string[]>();
  const macros = new Map<string, { line: number; body: string }>();
  for (const [line, row] of Map.groupBy(tokens, (token) => token.line)) {
    if (row[0]?.text.startsWith('#')) {
      const texts = row.map(({ text }) => text);
      directives.set(line, texts);
      if (texts[0]?.endsWith('define')) {
        macros.set(texts[1] ?? '', { line, body: texts.slice(2).join(' ') });
      }
    }
  }
  const code = tokens.filter(({ line }) => !directives.has(line));
  const words = code.map(({ text }) => text);
  const lineOf = (at: number): number => code[at]?.line ?? 0;
  const columnOf = (at: number): number => code[at]?.column ?? 0;
  const lines = Map.groupBy(code.keys(), lineOf);
  const brackets = pairBrackets(words);
  const declarations = findDeclarations(words, brackets.enclosing);
  const everyWord = new Set(tokens.map(({ text }) => text));
  const tags = new Set(words.filter((_, at) => words[at - 1] === 'struct'));

  return {
    ...brackets,
    length: code.length,
    words,
    text: (at) => words[at] ?? '',
    line: lineOf,
    column: columnOf,
    indent: (at) => columnOf(lines.get(lineOf(at))?.[0] ?? -1),
    startsLine: (at) => lineOf(at) !== lineOf(at - 1),
    on(line) {
      const positions = lines.get(line) ?? [];
      return positions.length > REACH ? [] : positions;
    },
    declarations: (name) => declarations.get(name)?.slice(0, REACH) ?? [],
    has: (text) => everyWord.has(text),
    hasTag: (name) => tags.has(name),
    directive: (line) => directives.get(line) ?? [],
    macro: (name) => macros.get(name),
  };
}

/** The word in front of the ( that a ) closes: a function's name, or a keyword such as `if`. */
export function ownerOf(source: Source, close: number): string {
  return source.text(close) === ')' ? source.text((source.partner(close) ?? 0) - 1) : '';
}

/** Where the statement that includes a position starts. A block counts with its heading. */
export function statementStart(source: Source, from: number): number {
  let at = from;
  for (let steps = 0; steps < REACH; steps += 1) {
    at = Math.min(at, source.partner(at) ?? at);
    if (['', ';', '{', '}'].includes(source.text(at - 1))) {
      break;
    }
    at -= 1;
  }
  return at;
}

/** Whether a { opens the members of a struct or a union. */
export function opensMembers(source: Source, open: number | undefined): boolean {
  return [1, 2].some((back) => ['struct', 'union'].includes(source.text((open ?? 0) - back)));
}

/** How many more { than } a file has. */
export function braceBalance({ words }: Source): number {
  return words.reduce((sum, word) => sum + Number(word === '{') - Number(word === '}'), 0);
}
