// Reads statements, keeping track of the function, loop and branch that each is in.
import type { Node } from 'web-tree-sitter';
import { UNKNOWN } from './c-type.ts';
import type { CFunction, Expression, Loop, Statement } from './program.ts';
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

function readBody(reader: Reader, node: Node | null): Statement[] {
  const statements: Statement[] = [];
  readStatement({ ...reader, statements }, node);
  return statements;
}

function addStep({ statements }: Reader, expression: Expression): void {
  statements.push({ kind: 'expression', expression });
}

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
    body: [],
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
  owner.body = readBody(inside, node.childForFieldName('body'));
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
    testsFirst: node.type !== 'do_statement',
    outer: outer.loop,
  };
  program.loops.push(loop);
  const inside = { ...reader, loop };
  loop.condition = condition ? readExpression(inside, condition) : undefined;
  const body = readBody(inside, node.childForFieldName('body'));
  const update = readBody(inside, node.childForFieldName('update'));
  outer.statements.push({ kind: 'loop', loop, body, update });
}

function readIf(reader: Reader, node: Node): void {
  const test = node.childForFieldName('condition');
  const condition = test ? readExpression(reader, test) : undefined;
  const readArm = (arm: string, taken: boolean): Statement[] => {
    const branch = condition ? { condition, taken, outer: reader.branch } : reader.branch;
    return readBody({ ...reader, branch }, node.childForFieldName(arm));
  };
  const yes = readArm('consequence', true);
  reader.statements.push({ kind: 'if', condition, yes, no: readArm('alternative', false) });
}

function readSwitch(reader: Reader, node: Node): void {
  const test = node.childForFieldName('condition');
  const subject = test ? readExpression(reader, test) : undefined;
  const body = readBody(reader, node.childForFieldName('body'));
  reader.statements.push({ kind: 'switch', subject, body });
}

function readCase(reader: Reader, node: Node): void {
  const label = node.childForFieldName('value');
  const value = label ? (readExpression(reader, label).value ?? NaN) : undefined;
  reader.statements.push({ kind: 'case', value });
  for (const child of childrenOf(node).filter(({ id }) => id !== label?.id)) {
    readStatement(reader, child);
  }
}

function readVariables(reader: Reader, node: Node): void {
  const { expressions } = reader.program;
  const before = expressions.length;
  readDeclaration(reader, node);
  for (const store of expressions.slice(before).filter(({ initialiser }) => initialiser)) {
    addStep(reader, store);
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
    return addStep(reader, readExpression(reader, node));
  }
  switch (node.type) {
    case 'function_definition':
      return readFunction(reader, node);
    case 'declaration':
    case 'type_definition':
      return readVariables(reader, node);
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
    case 'switch_statement':
      return readSwitch(reader, node);
    case 'case_statement':
      return readCase(reader, node);
    case 'break_statement':
      return void reader.statements.push({ kind: 'break' });
    case 'continue_statement':
      return void reader.statements.push({ kind: 'continue' });
    case 'goto_statement':
      return void reader.statements.push({ kind: 'goto' });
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
      const left = value && readExpression(reader, value);
      return addStep(reader, addExpression(reader, node, { kind: 'return', left }));
    }
    case 'identifier':
      return addStep(reader, readExpression(reader, node));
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
