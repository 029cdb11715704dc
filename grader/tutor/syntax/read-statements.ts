// Reads statements, keeping track of the function, loop and branch that each is in.
import type { Node } from 'web-tree-sitter';
import { UNKNOWN } from './c-type.ts';
import type { CFunction, Loop } from './program.ts';
import { declare, readDeclaration } from './read-declarations.ts';
import { readExpression } from './read-expressions.ts';
import { readDescriptor, readSpecifier } from './read-types.ts';
import {
  addExpression,
  childrenOf,
  deeper,
  hasStorageClass,
  lineOf,
  newScope,
  type Reader,
} from './reader.ts';

function readFunction(reader: Reader, node: Node): void {
  const declared = readDescriptor(reader, node);
  const name = declare(reader, declared, 'global')?.name ?? '';
  const owner: CFunction = {
    name,
    file: reader.file,
    line: lineOf(reader, node),
    lastLine: reader.lineAt(node.endPosition.row),
    isStatic: hasStorageClass(node, 'static'),
    returns: declared.type.kind === 'function' ? declared.type.returns : UNKNOWN,
    parameters: [],
    locals: [],
    expressions: [],
    uses: [],
  };
  reader.program.functions.push(owner);
  const inside = deeper(reader, {
    owner,
    scope: newScope(reader.scope),
    loop: undefined,
    branch: undefined,
  });
  for (const parameter of declared.parameters) {
    declare(inside, readDescriptor(inside, parameter), 'parameter');
  }
  readStatement(inside, node.childForFieldName('body'));
}

function readLoop(outer: Reader, node: Node): void {
  const { program, file } = outer;
  const reader = deeper(outer, { scope: newScope(outer.scope) });
  const before = program.expressions.length;
  readStatement(reader, node.childForFieldName('initializer'));
  const condition = node.childForFieldName('condition');
  const start = program.expressions.slice(before).filter(({ kind }) => kind === 'assign');
  const loop: Loop = {
    file,
    line: lineOf(reader, condition ?? node),
    start,
    condition: undefined,
    outer: outer.loop,
  };
  program.loops.push(loop);
  const inside = { ...reader, loop };
  loop.condition = condition ? readExpression(inside, condition) : undefined;
  readStatement(inside, node.childForFieldName('body'));
  readStatement(inside, node.childForFieldName('update'));
}

function readIf(reader: Reader, node: Node): void {
  const test = node.childForFieldName('condition');
  const condition = test && readExpression(reader, test);
  for (const [arm, taken] of [
    ['consequence', true],
    ['alternative', false],
  ] as const) {
    const branch = condition ? { condition, taken, outer: reader.branch } : reader.branch;
    readStatement({ ...reader, branch }, node.childForFieldName(arm));
  }
}

/** Takes the arm that gcc would, guessing that an `#if` on anything but 0 is true. */
function readConditionalCode(reader: Reader, node: Node): void {
  const [test, ...body] = childrenOf(node);
  const alternative = node.childForFieldName('alternative');
  const wantsDefined = node.firstChild?.text !== '#ifndef';
  const taken =
    node.type === 'preproc_ifdef'
      ? reader.macros.has(test?.text ?? '') === wantsDefined
      : test?.text !== '0';
  for (const child of taken ? body.filter(({ id }) => id !== alternative?.id) : [alternative]) {
    readStatement(reader, child);
  }
}

export function readStatement(outer: Reader, node: Node | null): void {
  if (!node) {
    return;
  }
  const reader = deeper(
    outer,
    node.type === 'compound_statement' ? { scope: newScope(outer.scope) } : {},
  );
  if (node.type.endsWith('_expression')) {
    readExpression(reader, node);
    return;
  }
  switch (node.type) {
    case 'function_definition':
      return readFunction(reader, node);
    case 'declaration':
    case 'type_definition':
      return readDeclaration(reader, node);
    case 'struct_specifier':
    case 'union_specifier':
    case 'enum_specifier':
      return void readSpecifier(reader, node);
    case 'for_statement':
    case 'while_statement':
    case 'do_statement':
      return readLoop(reader, node);
    case 'if_statement':
      return readIf(reader, node);
    case 'preproc_if':
    case 'preproc_elif':
    case 'preproc_ifdef':
      return readConditionalCode(reader, node);
    case 'preproc_def':
    case 'preproc_function_def': {
      const parameters = node.childForFieldName('parameters');
      const macro = {
        parameters: parameters ? childrenOf(parameters).map(({ text }) => text) : undefined,
        body: node.childForFieldName('value')?.text ?? '',
      };
      return void reader.macros.set(node.childForFieldName('name')?.text ?? '', macro);
    }
    case 'return_statement': {
      const [value] = childrenOf(node);
      return void addExpression(reader, node, {
        kind: 'return',
        left: value && readExpression(reader, value),
      });
    }
    case 'identifier':
      return void readExpression(reader, node);
    case 'preproc_include': {
      const path = node.childForFieldName('path')?.text ?? '';
      return reader.include(reader, path.slice(1, -1).replace(/^\.\//, ''));
    }
    case 'ERROR':
      return;
    default:
      return childrenOf(node).forEach((child) => readStatement(reader, child));
  }
}
