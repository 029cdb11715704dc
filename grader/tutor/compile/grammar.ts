// Reads a list of tokens as C, and stops where gcc would. tree-sitter cannot judge a repair: it
// accepts statements outside functions, keywords as names, and any two names as a declaration.
import {
  deeper,
  fail,
  list,
  need,
  needName,
  peek,
  startReading,
  take,
  takeIf,
  use,
  type Reader,
  type Reading,
} from './reader.ts';
import { isName, isString, isValue, TYPE_WORDS, wordSet } from './words.ts';

const TAGS = wordSet('struct union enum');
const QUALIFIERS = wordSet('const volatile restrict static extern auto register inline typedef');
const PREFIXES = wordSet('+ - ! ~ * & ++ --');
const INFIXES = wordSet(
  '+ - * / % < > <= >= == != && || & | ^ << >> = += -= *= /= %= &= |= ^= <<= >>=',
);

function startsType(reader: Reader, ahead = 0): boolean {
  const word = peek(reader, ahead);
  return TYPE_WORDS.has(word) || TAGS.has(word) || QUALIFIERS.has(word) || reader.types.has(word);
}

/** gcc takes an unknown name that another follows for a type, complains, and reads on. */
function isUnknownType(reader: Reader): boolean {
  return isName(peek(reader)) && isName(peek(reader, 1)) && !reader.names.includes(peek(reader));
}

function typeName(reader: Reader): void {
  need(reader, '(');
  specifiers(reader);
  declarator(reader, true);
  need(reader, ')');
}

function primary(reader: Reader): void {
  const word = peek(reader);
  if (take(reader, '(')) {
    expression(reader);
    need(reader, ')');
  } else if (!takeIf(reader, isValue(word) && !reader.types.has(word))) {
    fail(reader);
  } else if (isName(word) && peek(reader) !== '(') {
    use(reader, word);
  }
  while (isString(word) && isString(peek(reader))) {
    reader.at += 1;
  }
}

function suffix(reader: Reader): boolean {
  const word = peek(reader);
  if (take(reader, '[')) {
    expression(reader);
    need(reader, ']');
  } else if (take(reader, '(')) {
    if (!take(reader, ')')) {
      expression(reader);
      need(reader, ')');
    }
  } else if (takeIf(reader, word === '.' || word === '->')) {
    needName(reader);
  } else {
    return take(reader, '++') || take(reader, '--');
  }
  return true;
}

function suffixes(reader: Reader): void {
  while (suffix(reader)) {
    // Each one applies to all that stands before it.
  }
}

function operand(reader: Reader): void {
  if (takeIf(reader, PREFIXES.has(peek(reader)))) {
    return deeper(reader, operand);
  }
  const isSize = take(reader, 'sizeof');
  if (peek(reader) === '(' && startsType(reader, 1)) {
    typeName(reader);
    if (peek(reader) !== '{') {
      return isSize ? undefined : deeper(reader, operand);
    }
    initialiser(reader);
  } else if (isSize) {
    return deeper(reader, operand);
  } else {
    primary(reader);
  }
  suffixes(reader);
}

/** Precedence decides what an expression means, but not whether it is one. */
function value(reader: Reader): void {
  for (;;) {
    operand(reader);
    if (take(reader, '?')) {
      expression(reader);
      need(reader, ':');
    } else if (!takeIf(reader, INFIXES.has(peek(reader)))) {
      return;
    }
  }
}

function expression(reader: Reader): void {
  list(reader, value);
}

function initialiser(reader: Reader): void {
  if (!take(reader, '{')) {
    return value(reader);
  }
  list(reader, () => {
    if (['.', '['].includes(peek(reader))) {
      suffixes(reader);
      need(reader, '=');
    }
    if (peek(reader) !== '}') {
      initialiser(reader);
    }
  });
  need(reader, '}');
}

function members(reader: Reader): void {
  const outer = reader.names.length;
  while (!['}', ''].includes(peek(reader))) {
    specifiers(reader);
    list(reader, () => {
      declarator(reader, true);
      if (take(reader, ':')) {
        value(reader);
      }
    });
    need(reader, ';');
  }
  reader.names.length = outer;
}

function enumerator(reader: Reader): void {
  reader.names.push(peek(reader));
  if (takeIf(reader, isName(peek(reader))) && take(reader, '=')) {
    value(reader);
  }
}

function specifiers(reader: Reader): void {
  const start = reader.at;
  let type: 'none' | 'built-in' | 'own' = 'none';
  for (;;) {
    const word = peek(reader);
    if (type === 'none' && takeIf(reader, TAGS.has(word))) {
      type = 'own';
      if (peek(reader) !== '{') {
        needName(reader);
      }
      if (take(reader, '{')) {
        deeper(reader, word === 'enum' ? () => list(reader, enumerator) : members);
        need(reader, '}');
      }
    } else if (type !== 'own' && takeIf(reader, TYPE_WORDS.has(word))) {
      type = 'built-in';
    } else if (type === 'none' && takeIf(reader, reader.types.has(word) || isUnknownType(reader))) {
      type = 'own';
    } else if (!takeIf(reader, QUALIFIERS.has(word))) {
      return reader.at === start ? fail(reader) : undefined;
    }
  }
}

function parameter(reader: Reader): void {
  if (!take(reader, '...')) {
    // An old-style heading lists names without types.
    if (!isName(peek(reader)) || startsType(reader) || isUnknownType(reader)) {
      specifiers(reader);
    }
    declarator(reader, true);
  }
}

function declarator(reader: Reader, mayLackName: boolean): void {
  while (peek(reader) === '*' || QUALIFIERS.has(peek(reader))) {
    reader.at += 1;
  }
  if (isName(peek(reader))) {
    reader.names.push(peek(reader));
    reader.at += 1;
  } else if (!startsType(reader, 1) && take(reader, '(')) {
    deeper(reader, () => declarator(reader, mayLackName));
    need(reader, ')');
  } else if (!mayLackName) {
    fail(reader);
  }
  while (['[', '('].includes(peek(reader))) {
    const close = peek(reader) === '[' ? ']' : ')';
    reader.at += 1;
    if (peek(reader) !== close) {
      list(reader, close === ']' ? value : parameter);
    }
    need(reader, close);
  }
}

function declaration(reader: Reader, isOutermost: boolean): void {
  const start = reader.at;
  // A function that states no type returns an int.
  if (!isOutermost || !isName(peek(reader)) || peek(reader, 1) !== '(') {
    specifiers(reader);
  }
  if (take(reader, ';')) {
    return;
  }
  do {
    const withoutParameters = reader.names.length + 1;
    declarator(reader, false);
    const isFunction = peek(reader, -1) === ')' && peek(reader) === '{';
    if (isFunction) {
      reader.nested.push(...(isOutermost ? [] : [start]));
      block(reader, start);
    } else if (take(reader, '=')) {
      initialiser(reader);
    }
    reader.names.length = Math.min(reader.names.length, withoutParameters);
    if (isFunction) {
      return;
    }
  } while (take(reader, ','));
  need(reader, ';');
}

function declares(reader: Reader): boolean {
  return startsType(reader) || isUnknownType(reader);
}

function block(reader: Reader, heading: number): void {
  const open = reader.at;
  const outer = reader.names.length;
  need(reader, '{');
  let previous: number | undefined;
  while (!['}', ''].includes(peek(reader))) {
    reader.statements.push({ start: reader.at, heading, previous });
    previous = reader.at;
    deeper(reader, declares(reader) ? () => declaration(reader, false) : statement);
  }
  reader.blocks.push({ open, close: reader.at, heading });
  reader.unclosed += Number(!take(reader, '}'));
  reader.names.length = outer;
}

/** What an `if`, an `else` or a loop controls. */
function body(reader: Reader, heading: number, jumps: string[] = []): void {
  const outer = reader.names.length;
  reader.names.push(...jumps);
  if (peek(reader) === '{') {
    block(reader, heading);
  } else {
    reader.statements.push({ start: reader.at, heading, previous: undefined });
    deeper(reader, statement);
  }
  reader.names.length = outer;
}

function condition(reader: Reader): void {
  need(reader, '(');
  expression(reader);
  need(reader, ')');
}

function optionalUpTo(reader: Reader, end: string): void {
  if (peek(reader) !== end) {
    expression(reader);
  }
  need(reader, end);
}

function ifStatement(reader: Reader, start: number): void {
  condition(reader);
  body(reader, start);
  const at = reader.at;
  if (take(reader, 'else')) {
    reader.branches.push({ start: at, heading: start, previous: undefined });
    if (take(reader, 'if')) {
      deeper(reader, () => ifStatement(reader, at));
    } else {
      body(reader, at);
    }
  }
}

function forStatement(reader: Reader, start: number): void {
  const outer = reader.names.length;
  need(reader, '(');
  if (declares(reader)) {
    declaration(reader, false);
  } else {
    optionalUpTo(reader, ';');
  }
  optionalUpTo(reader, ';');
  optionalUpTo(reader, ')');
  body(reader, start, ['break', 'continue']);
  reader.names.length = outer;
}

function statement(reader: Reader): void {
  const start = reader.at;
  const word = peek(reader);
  if (word === '{') {
    block(reader, start);
  } else if (take(reader, 'if')) {
    ifStatement(reader, start);
  } else if (take(reader, 'for')) {
    forStatement(reader, start);
  } else if (take(reader, 'while') || take(reader, 'switch')) {
    condition(reader);
    body(reader, start, ['break', word === 'while' ? 'continue' : 'case']);
  } else if (take(reader, 'do')) {
    body(reader, start, ['break', 'continue']);
    need(reader, 'while');
    condition(reader);
    need(reader, ';');
  } else if (take(reader, 'case')) {
    use(reader, word);
    value(reader);
    need(reader, ':');
  } else if (takeIf(reader, word === 'default' || (isName(word) && peek(reader, 1) === ':'))) {
    need(reader, ':');
  } else if (take(reader, 'break') || take(reader, 'continue')) {
    use(reader, word);
    need(reader, ';');
  } else {
    takeIf(reader, word === 'return' || word === 'goto');
    optionalUpTo(reader, ';');
  }
}

/** `types` are the names that stand for types. */
export function readAsC(words: string[], types: ReadonlySet<string>): Reading {
  const reader = startReading(words, types);
  while (peek(reader) !== '') {
    if (!take(reader, ';')) {
      declaration(reader, true);
    }
  }
  return reader;
}
