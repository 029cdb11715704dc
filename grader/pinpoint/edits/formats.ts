// Edits to the text and the conversions of what is printed and read.
import type { CType } from '../../tutor/syntax/c-type.ts';
import { after, edit, replace, type Edit, type Material } from './edit.ts';
import { argumentsOf, calledName, type Node } from './tree.ts';

const CONVERSION = /%([-+ #0]*[\d*]*(?:\.[\d*]+)?)((?:hh?|ll?|z|L)?[a-zA-Z]|\[[^\]]+\]|%)/g;
const PRINTERS = /^(f|s|sn)?printf$|^f?puts$/;
const READERS = /^[fs]?scanf$/;

export interface Conversion {
  start: number;
  end: number;
  /** Its flags, width and precision. */
  options: Pick<Node, 'start' | 'end' | 'text'>;
  /** Such as `lld`. */
  letters: Pick<Node, 'start' | 'end' | 'text'>;
  isRead: boolean;
  argument: Node | undefined;
}

/** The literal that a call prints, or reads by. */
export function formatOf(call: Node | undefined): Node | undefined {
  const name = calledName(call);
  return PRINTERS.test(name) || READERS.test(name)
    ? argumentsOf(call).find(({ type, text }) => type === 'string_literal' && text.startsWith('"'))
    : undefined;
}

/** Undefined unless it is a call that prints. */
export function printedText(call: Node | undefined): string | undefined {
  const name = calledName(call);
  const prints = PRINTERS.test(name) || name === 'putchar';
  return prints ? (formatOf(call)?.text.slice(1, -1) ?? '') : undefined;
}

export function conversionsIn(call: Node): Conversion[] {
  const format = calledName(call).endsWith('f') ? formatOf(call) : undefined;
  if (!format) {
    return [];
  }
  const given = argumentsOf(call).filter(({ start }) => start > format.start);
  return [...format.text.matchAll(CONVERSION)]
    .filter(([whole]) => whole !== '%%')
    .map(({ 0: whole, 1: options = '', 2: letters = '', index }, position) => {
      const start = format.start + index;
      const [middle, end] = [start + 1 + options.length, start + whole.length];
      return {
        start,
        end,
        options: { start: start + 1, end: middle, text: options },
        letters: { start: middle, end, text: letters },
        isRead: READERS.test(calledName(call)),
        argument: given[position],
      };
    });
}

export function lettersFor(type: CType, isRead: boolean): string[] {
  const value = isRead && type.kind === 'pointer' ? type.to : type;
  if (value.kind === 'floating') {
    return [isRead && value.size === 8 ? 'lf' : 'f'];
  }
  if (value.kind === 'integer') {
    return value.size === 8 ? ['lld'] : value.size === 1 || !isRead ? ['d', 'c'] : ['d'];
  }
  return [];
}

export function* otherConversion(call: Node, material: Material): Generator<Edit> {
  const { typeOf, visibleAt, expectedLines } = material;
  const decimals = new Set(
    expectedLines.flatMap((line) => line.match(/(?<=\d\.)\d+/g) ?? []).map(({ length }) => length),
  );
  const conversions = conversionsIn(call);
  for (const conversion of conversions) {
    const { options, letters, isRead, argument } = conversion;
    for (const text of lettersFor(typeOf(argument), isRead).filter((one) => one !== letters.text)) {
      const weight = /^[dc]$/.test(text) && /^[dc]$/.test(letters.text) ? 0.15 : 0.9;
      yield edit('wrong-format', weight, replace(letters, text), `%${letters.text} %${text}`);
    }
    if (!isRead && /[fg]$/.test(letters.text)) {
      for (const places of [...decimals, 0].slice(0, 3)) {
        const span = { ...options, end: letters.end };
        yield edit('wrong-format', 0.9, replace(span, `.${places}f`), `precision ${places}`);
      }
    } else if (options.text !== '') {
      yield edit('wrong-format', 0.4, replace(options, ''), 'no width');
    }
    if (!argument && !isRead) {
      const isSpaced = material.source[conversion.start - 1] === ' ';
      yield edit(
        'wrong-format',
        1,
        replace({ ...conversion, start: conversion.start - Number(isSpaced) }, ''),
      );
    }
    if (isRead && letters.text === 'c') {
      yield edit('wrong-format', 0.9, replace(conversion, ' %c'), 'skip space');
    }
    if (isRead && letters.text === 's') {
      yield edit('wrong-format', 0.5, replace(conversion, ' %[^\\n]'), 'whole line');
    }
  }
  const last = argumentsOf(call).at(-1);
  if (last && conversions.some(({ argument, isRead }) => !argument && !isRead)) {
    for (const { name } of visibleAt(call).slice(0, 8)) {
      yield edit('wrong-format', 0.6, after(last, `, ${name}`), `print ${name}`);
    }
  }
}

/** What stands at the ends of a format, and between its conversions. */
export function* otherSpacing(call: Node, { expectedLines }: Material): Generator<Edit> {
  const format = formatOf(call);
  if (!format) {
    return;
  }
  const inside = format.text.slice(1, -1);
  const rewritten = (weight: number, text: string, habit: string): Edit =>
    edit('wrong-format', weight, replace(format, `"${text}"`), habit);
  if (READERS.test(calledName(call))) {
    const bare = inside.match(CONVERSION)?.join(' ') ?? '';
    yield rewritten(0.5, bare, 'only conversions');
    yield rewritten(0.15, `${inside} `, 'read on');
    return;
  }
  const [, body = '', ending = ''] = /^(.*?)((?:\\n| )*)$/s.exec(inside) ?? [];
  const hasRows = expectedLines.some((line) => /\d \d/.test(line));
  const endings = { '\\n': 1, ' ': hasRows && body.startsWith('%') ? 1.1 : 0.9, '': 0.7 };
  for (const [other, weight] of Object.entries(endings)) {
    yield rewritten(weight, body + other, `"${ending}" "${other}"`);
  }
  yield rewritten(0.5, inside.replace(/^(\\n| )+/, ''), 'nothing before');
  yield rewritten(0.15, `\\n${inside}`, 'newline before');
  yield rewritten(0.5, body.replace(/[.!:,]$/, '') + ending, 'no stop');
  yield rewritten(0.3, `${body}.${ending}`, 'stop');
  yield rewritten(0.4, inside.replaceAll(/(%[a-z]+)(?=%)/g, '$1 '), 'spaces between');
}
