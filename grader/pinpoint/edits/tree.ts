// A C file as plain objects. Edits need its exact text and offsets, which the tutor's Program lacks.
import type { TreeCursor } from 'web-tree-sitter';

export interface Node {
  /** tree-sitter's name for it. That of a keyword or an operator is its own text. */
  type: string;
  /** What it is to its parent, such as `condition`. */
  role: string | undefined;
  start: number;
  end: number;
  text: string;
  /** Counted from 1. */
  line: number;
  isNamed: boolean;
  parent: Node | undefined;
  /** Without comments. */
  children: Node[];
}

export function readNode(cursor: TreeCursor, source: string, parent?: Node): Node {
  const { startIndex: start, endIndex: end } = cursor;
  const node: Node = {
    type: cursor.nodeType,
    role: cursor.currentFieldName ?? undefined,
    start,
    end,
    text: source.slice(start, end),
    line: cursor.startPosition.row + 1,
    isNamed: cursor.nodeIsNamed,
    parent,
    children: [],
  };
  if (!/^(string|char)_literal$/.test(node.type) && cursor.gotoFirstChild()) {
    do {
      if (cursor.nodeType !== 'comment') {
        node.children.push(readNode(cursor, source, node));
      }
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  return node;
}

export function child(node: Node | undefined, role: string): Node | undefined {
  return node?.children.find((one) => one.role === role);
}

export function named(node: Node | undefined): Node[] {
  return node?.children.filter(({ isNamed }) => isNamed) ?? [];
}

/** The node and all that is inside it, in the order of the text. */
export function within(node: Node | undefined): Node[] {
  return node ? [node, ...node.children.flatMap(within)] : [];
}

/** Innermost first. */
export function ancestors(node: Node): Node[] {
  const found: Node[] = [];
  for (let next = node.parent; next; next = next.parent) {
    found.push(next);
  }
  return found;
}

export function nearest(node: Node, ...types: string[]): Node | undefined {
  return ancestors(node).find(({ type }) => types.includes(type));
}

export const LOOPS = ['for_statement', 'while_statement', 'do_statement'];

export function isLoop(node: Node | undefined): boolean {
  return LOOPS.includes(node?.type ?? '');
}

export function isStatement(node: Node): boolean {
  return node.type.endsWith('_statement');
}

/** Whether statements follow one another in it, so that one can be added with no braces. */
export function isBlock(node: Node | undefined): boolean {
  return node?.type === 'compound_statement' || node?.type === 'case_statement';
}

export function statementsIn(block: Node | undefined): Node[] {
  return named(block).filter(({ role }) => role !== 'value');
}

/** The statement before or after it in its block. */
export function neighbour(node: Node, step: -1 | 1): Node | undefined {
  const siblings = isBlock(node.parent) ? statementsIn(node.parent) : [];
  return siblings[siblings.indexOf(node) + step];
}

export function operatorOf(node: Node | undefined): string {
  return child(node, 'operator')?.text ?? '';
}

export function unwrapped(node: Node | undefined): Node | undefined {
  return node?.type === 'parenthesized_expression' ? unwrapped(named(node)[0]) : node;
}

export function calledName(node: Node | undefined): string {
  return node?.type === 'call_expression' ? (child(node, 'function')?.text ?? '') : '';
}

export function argumentsOf(call: Node | undefined): Node[] {
  return named(child(call, 'arguments'));
}

/** The part of a loop or an `if` that it lies in, such as `condition`, if it is in the header. */
export function headerPart(node: Node): Node | undefined {
  const part = [node, ...ancestors(node)].find(({ parent }) => parent && isStatement(parent));
  return ['condition', 'initializer', 'update'].includes(part?.role ?? '') ? part : undefined;
}

/** The identifier that a declarator declares. */
export function declaredName(declarator: Node | undefined): Node | undefined {
  return !declarator || declarator.type === 'identifier'
    ? declarator
    : declaredName(child(declarator, 'declarator') ?? named(declarator)[0]);
}

export function declaratorsOf(declaration: Node): Node[] {
  return declaration.children.filter(({ role }) => role === 'declarator');
}

/** What an assignment, `++` or `--` changes. */
export function changedBy(node: Node): Node | undefined {
  if (node.type === 'assignment_expression') {
    return child(node, 'left');
  }
  return node.type === 'update_expression' ? child(node, 'argument') : undefined;
}

export function namesIn(node: Node | undefined): Set<string> {
  return new Set(within(node).flatMap(({ type, text }) => (type === 'identifier' ? text : [])));
}
