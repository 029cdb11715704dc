import type { Node } from 'web-tree-sitter';
import {
  decayed,
  elementOf,
  INT,
  isAddress,
  pointerTo,
  SIZE_T,
  sizeOf,
  UNKNOWN,
  VOID,
} from './c-type.ts';
import { LIBRARY_RESULTS, STANDARD_CONSTANTS } from './library.ts';
import { expand } from './macros.ts';
import { binaryType, binaryValue, unaryResult } from './operators.ts';
import type { Expression } from './program.ts';
import { readCharacter, readNumber, readString } from './read-literals.ts';
import { readDescriptor, typeNamed } from './read-types.ts';
import { addExpression, childrenOf, deeper, scopeOf, type Reader } from './reader.ts';

function operatorOf(node: Node): string {
  return node.childForFieldName('operator')?.text ?? '';
}

function operand(reader: Reader, node: Node, field: string): Expression {
  const child = node.childForFieldName(field);
  return child ? readExpression(reader, child) : addExpression(reader, node, { kind: 'other' });
}

function readName(reader: Reader, node: Node): Expression {
  const name = node.text;
  const replaced =
    reader.expansion?.arguments.get(name)?.() ?? expand(reader, node, name, undefined);
  if (replaced) {
    return replaced;
  }
  const scope = scopeOf(reader, name);
  const variable = scope?.variables.get(name);
  const [value, type] = scope?.constants.has(name)
    ? [scope.constants.get(name), INT]
    : (STANDARD_CONSTANTS.get(name) ?? []);
  // Without the headers, the name of a type that is a macro's argument reads as an identifier.
  return addExpression(reader, node, {
    kind: 'name',
    name,
    variable,
    value,
    type: variable?.type ?? type ?? UNKNOWN,
    measured: variable ? undefined : typeNamed(reader, name),
  });
}

function readCall(reader: Reader, node: Node): Expression {
  const callee = node.childForFieldName('function');
  const given = childrenOf(node.childForFieldName('arguments'));
  const expanded = callee && expand(reader, node, callee.text, given);
  if (expanded) {
    return expanded;
  }
  const left = operand(reader, node, 'function');
  const items = given.map((argument) => readExpression(reader, argument));
  // `(Name)(value)` parses as a call, since the parser does not know which names are types.
  if (left.kind === 'name' && left.measured && items.length === 1) {
    return addExpression(reader, node, {
      kind: 'cast',
      left: items[0],
      type: left.measured,
      value: items[0]?.value,
    });
  }
  const signature = left.type.kind === 'pointer' ? left.type.to : left.type;
  const name = left.kind === 'name' ? left.name : '';
  const type =
    signature.kind === 'function' ? signature.returns : (LIBRARY_RESULTS.get(name) ?? UNKNOWN);
  return addExpression(reader, node, { kind: 'call', name, left, items, type });
}

function readSizeof(reader: Reader, node: Node): Expression {
  const descriptor = node.childForFieldName('type');
  const value = descriptor ? undefined : operand(reader, node, 'value');
  const namesAType = value?.kind === 'name' && value.measured;
  const measured = descriptor ? readDescriptor(reader, descriptor).type : namesAType || value?.type;
  return addExpression(reader, node, {
    kind: 'sizeof',
    left: namesAType ? undefined : value,
    measured,
    type: SIZE_T,
    value: sizeOf(measured),
  });
}

function readBinary(reader: Reader, node: Node): Expression {
  const name = operatorOf(node);
  const left = operand(reader, node, 'left');
  const right = operand(reader, node, 'right');
  // `(Name)&value` and `(Name)*value` parse as binary, for the same reason.
  if (left.kind === 'name' && left.measured) {
    const inner = addExpression(reader, node, {
      kind: 'unary',
      name,
      left: right,
      ...unaryResult(name, right),
    });
    return addExpression(reader, node, { kind: 'cast', left: inner, type: left.measured });
  }
  const type = binaryType(name, left.type, right.type);
  return addExpression(reader, node, {
    kind: 'binary',
    name,
    left,
    right,
    type,
    value: binaryValue(name, left.value, right.value, type),
  });
}

function readMember(reader: Reader, node: Node): Expression {
  const left = operand(reader, node, 'argument');
  const name = node.childForFieldName('field')?.text ?? '';
  const struct = isAddress(left.type) ? elementOf(left.type) : left.type;
  const type = (struct.kind === 'struct' && struct.fields.get(name)) || UNKNOWN;
  return addExpression(reader, node, {
    kind: 'member',
    name,
    left,
    type,
    arrow: operatorOf(node) === '->',
  });
}

export function readExpression(outer: Reader, node: Node): Expression {
  const reader = deeper(outer);
  const add = (parts: Parameters<typeof addExpression>[2]): Expression =>
    addExpression(reader, node, parts);
  switch (node.type) {
    case 'identifier':
      return readName(reader, node);
    case 'number_literal':
      return readNumber(reader, node);
    case 'char_literal':
      return readCharacter(reader, node);
    case 'null':
      return add({ kind: 'number', name: 'NULL', type: pointerTo(VOID), value: 0 });
    case 'string_literal':
    case 'concatenated_string':
      return readString(reader, node);
    case 'call_expression':
      return readCall(reader, node);
    case 'sizeof_expression':
      return readSizeof(reader, node);
    case 'offsetof_expression':
      return add({ kind: 'call', name: 'offsetof', type: SIZE_T });
    case 'binary_expression':
      return readBinary(reader, node);
    case 'field_expression':
      return readMember(reader, node);
    case 'unary_expression':
    case 'pointer_expression':
    case 'update_expression': {
      const left = operand(reader, node, 'argument');
      const name = operatorOf(node);
      const postfix = node.firstChild?.text !== name;
      return add({ kind: 'unary', name, left, postfix, ...unaryResult(name, left) });
    }
    case 'assignment_expression': {
      const right = operand(reader, node, 'right');
      const left = operand(reader, node, 'left');
      return add({ kind: 'assign', name: operatorOf(node), left, right, type: left.type });
    }
    case 'subscript_expression': {
      const left = operand(reader, node, 'argument');
      return add({
        kind: 'index',
        left,
        right: operand(reader, node, 'index'),
        type: elementOf(left.type),
      });
    }
    case 'cast_expression': {
      const descriptor = node.childForFieldName('type');
      const left = operand(reader, node, 'value');
      return add({
        kind: 'cast',
        left,
        type: descriptor ? readDescriptor(reader, descriptor).type : UNKNOWN,
        value: left.value,
      });
    }
    case 'conditional_expression': {
      const left = operand(reader, node, 'condition');
      const items = ['consequence', 'alternative'].map((arm) => operand(reader, node, arm));
      const [first = UNKNOWN, second = UNKNOWN] = items.map(({ type }) => decayed(type));
      return add({
        kind: 'conditional',
        left,
        items,
        type: first.kind === second.kind ? first : UNKNOWN,
      });
    }
    default: {
      const items = childrenOf(node).map((child) => readExpression(reader, child));
      const [only] = items;
      return node.type === 'parenthesized_expression' && only
        ? only
        : add({ kind: 'other', name: node.type, items });
    }
  }
}
