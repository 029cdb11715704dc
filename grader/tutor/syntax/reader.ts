// What is known at one point while a syntax tree is read into a Program.
import type { Node } from 'web-tree-sitter';
import { UNKNOWN, type CType } from './c-type.ts';
import type { LineAt } from './lines.ts';
import type { Parse } from './parser.ts';
import type {
  Branch,
  CFunction,
  Expression,
  Loop,
  Program,
  Statement,
  Variable,
} from './program.ts';

interface Macro {
  parameters: string[] | undefined;
  body: string;
}

export interface Scope {
  variables: Map<string, Variable>;
  types: Map<string, CType>;
  constants: Map<string, number | undefined>;
  outer: Scope | undefined;
}

export interface Reader {
  program: Program;
  parse: Parse;
  macros: Map<string, Macro>;
  /** The global variables that all files share. */
  externals: Map<string, Variable>;
  /** Reads a file at this point, unless the C file that is being read already has it. */
  include: (reader: Reader, file: string) => void;
  file: string;
  lineAt: LineAt;
  scope: Scope;
  owner: CFunction | undefined;
  loop: Loop | undefined;
  branch: Branch | undefined;
  /** The statements so far of the body or arm that is being read. */
  statements: Statement[];
  depth: number;
  /** Shared by every copy of the reader. */
  budget: { steps: number };
  /** Inside a macro: the line that used it, its name, and how to read each argument. */
  expansion:
    { line: number; names: string[]; arguments: Map<string, () => Expression> } | undefined;
  /** Handed down, because types and macros hold expressions, and expressions hold them. */
  readExpression: (reader: Reader, node: Node) => Expression;
}

/** The source is too large or too deeply nested to be worth reading. Grading is not affected. */
export class TooComplex extends Error {}

const DEEPEST = 150;
const LONGEST_TEXT = 60;

export function deeper(reader: Reader, changes: Partial<Reader> = {}): Reader {
  reader.budget.steps -= 1;
  if (reader.depth > DEEPEST || reader.budget.steps < 0) {
    throw new TooComplex();
  }
  return { ...reader, depth: reader.depth + 1, ...changes };
}

export function newScope(outer?: Scope): Scope {
  return { variables: new Map(), types: new Map(), constants: new Map(), outer };
}

/** The innermost scope that gives the name a meaning. */
export function scopeOf(reader: Reader, name: string): Scope | undefined {
  let scope: Scope | undefined = reader.scope;
  while (
    scope &&
    !scope.variables.has(name) &&
    !scope.types.has(name) &&
    !scope.constants.has(name)
  ) {
    scope = scope.outer;
  }
  return scope;
}

export function childrenOf(node: Node | null | undefined): Node[] {
  return node?.namedChildren.filter((child) => child.type !== 'comment') ?? [];
}

export function hasStorageClass(declaration: Node, word: 'static' | 'extern'): boolean {
  return childrenOf(declaration).some(
    ({ type, text }) => type === 'storage_class_specifier' && text === word,
  );
}

export function lineOf(reader: Reader, node: Node): number {
  return reader.expansion?.line ?? reader.lineAt(node.startPosition.row);
}

export function textOf(node: Node): string {
  const text = node.text.slice(0, 4 * LONGEST_TEXT).replaceAll(/\s+/g, ' ');
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

export function addExpression(
  reader: Reader,
  node: Node,
  parts: Pick<Expression, 'kind'> & Partial<Expression>,
): Expression {
  const { program, file, owner, loop, branch } = reader;
  const expression: Expression = {
    name: '',
    text: textOf(node),
    type: UNKNOWN,
    items: [],
    file,
    line: lineOf(reader, node),
    owner,
    loop,
    branch,
    order: program.expressions.length,
    ...parts,
  };
  for (const operand of [expression.left, expression.right, ...expression.items]) {
    if (operand) {
      operand.parent = expression;
    }
  }
  program.expressions.push(expression);
  owner?.expressions.push(expression);
  expression.variable?.uses.push(expression);
  return expression;
}
