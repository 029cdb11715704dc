// A place in a list of tokens, the steps that grammar.ts takes from it, and what it notes on the way.
import { isName } from './words.ts';

/** All numbers are positions in the list of tokens. */
export interface Statement {
  start: number;
  /** The start of the `if`, `else`, loop or function that it is in. */
  heading: number;
  /** The statement before it in the same block. */
  previous: number | undefined;
}

export interface Block {
  open: number;
  close: number;
  /** The same as `open`, if the block stands alone. */
  heading: number;
}

export interface Reading {
  /** The first token that cannot stand where it does. Infinity if there is none. */
  stop: number;
  statements: Statement[];
  blocks: Block[];
  /** Each `else`, with its `if` as the heading. */
  branches: Statement[];
  /** How many blocks are open at the end of the file. */
  unclosed: number;
  /** Names that are used where none is declared, and jumps that have nowhere to go. */
  strays: Set<string>;
  /** The starts of functions that are defined inside another, which gcc allows. */
  nested: number[];
}

export interface Reader extends Reading {
  words: string[];
  types: ReadonlySet<string>;
  at: number;
  depth: number;
  /** The names in scope. A loop or a switch declares the jumps that it allows. */
  names: string[];
}

const DEEPEST = 200;
const MOST_NAMES = 500;

export function startReading(words: string[], types: ReadonlySet<string>): Reader {
  return {
    words,
    types,
    at: 0,
    depth: 0,
    names: [],
    stop: Infinity,
    statements: [],
    blocks: [],
    branches: [],
    unclosed: 0,
    strays: new Set(),
    nested: [],
  };
}

export function peek(reader: Reader, ahead = 0): string {
  return reader.words[reader.at + ahead] ?? '';
}

/** Jumps to the end of the tokens, where every loop ends. */
export function fail(reader: Reader): void {
  reader.stop = Math.min(reader.stop, reader.at);
  reader.at = reader.words.length;
}

export function takeIf(reader: Reader, fits: boolean): boolean {
  reader.at += Number(fits);
  return fits;
}

export function take(reader: Reader, word: string): boolean {
  return takeIf(reader, peek(reader) === word);
}

export function need(reader: Reader, word: string): void {
  if (!take(reader, word)) {
    fail(reader);
  }
}

export function needName(reader: Reader): void {
  if (!takeIf(reader, isName(peek(reader)))) {
    fail(reader);
  }
}

/** Every recursion passes through here, so that no source can overflow the stack or crowd the scope. */
export function deeper(reader: Reader, read: (reader: Reader) => void): void {
  reader.depth += 1;
  (reader.depth > DEEPEST || reader.names.length > MOST_NAMES ? fail : read)(reader);
  reader.depth -= 1;
}

export function list(reader: Reader, item: (reader: Reader) => void): void {
  do {
    deeper(reader, item);
  } while (take(reader, ','));
}

export function use(reader: Reader, name: string): void {
  if (!reader.names.includes(name)) {
    reader.strays.add(name);
  }
}
