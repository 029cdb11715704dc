import type { Node } from 'web-tree-sitter';
import { builtInType, CHAR, DOUBLE, type CType } from './c-type.ts';
import type { Expression } from './program.ts';
import { addExpression, childrenOf, type Reader } from './reader.ts';

function integerType(suffix: string, value: number): CType {
  const size = suffix.includes('l') || value >= 2 ** 32 ? 'long' : 'int';
  return builtInType(suffix.includes('u') ? ['unsigned', size] : [size]);
}

export function readNumber(reader: Reader, node: Node): Expression {
  const literal = node.text.toLowerCase();
  const isHex = literal.includes('0x');
  const digits = literal.replace(isHex ? /[ul]+$/ : /[ulf]+$/, '');
  const value = /^0\d+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
  const isFloating = !isHex && /[.e]/.test(digits);
  return addExpression(reader, node, {
    kind: 'number',
    name: literal,
    type: isFloating ? DOUBLE : integerType(literal.slice(digits.length), value),
    value: Number.isNaN(value) ? undefined : value,
  });
}

export function readCharacter(reader: Reader, node: Node): Expression {
  const { text } = node;
  const value = text === "'\\0'" ? 0 : text.codePointAt(1);
  return addExpression(reader, node, { kind: 'number', name: text, type: CHAR, value });
}

/** Its name is what stands between the quotes. */
export function readString(reader: Reader, node: Node): Expression {
  const pieces = (node.type === 'string_literal' ? [node] : childrenOf(node)).flatMap(childrenOf);
  const length = pieces.reduce(
    (sum, { type, text }) => sum + (type === 'escape_sequence' ? 1 : Buffer.byteLength(text)),
    1,
  );
  const name = pieces.map(({ text }) => text).join('');
  return addExpression(reader, node, {
    kind: 'string',
    name,
    type: { kind: 'array', of: CHAR, length },
  });
}
