// Edits that remove a statement, move one, or change which statements a loop or an `if` governs.
import {
  after,
  around,
  before,
  edit,
  followWith,
  oneLine,
  precedeWith,
  removal,
  replace,
  type Edit,
  type Material,
  type Replacement,
} from './edit.ts';
import { printedText } from './formats.ts';
import {
  calledName,
  child,
  isBlock,
  isLoop,
  isStatement,
  named,
  namesIn,
  neighbour,
  statementsIn,
  within,
  type Node,
} from './tree.ts';

const SIMPLE = /^(expression|break|continue|return)_statement$/;
/** In characters. A longer statement is too much to call a slip. */
const LONGEST_MOVED = 160;

function isSimple({ type, text }: Node): boolean {
  return SIMPLE.test(type) && text !== ';';
}

function isMovable(node: Node): boolean {
  return isSimple(node) || (node.type === 'if_statement' && oneLine(node).length <= LONGEST_MOVED);
}

/** The bodies of a loop, or the arms of an `if` other than an `else if`. */
export function bodiesOf(node: Node): Node[] {
  const bodies = isLoop(node)
    ? [child(node, 'body')]
    : [child(node, 'consequence'), named(child(node, 'alternative'))[0]];
  return bodies.filter(
    (body): body is Node =>
      body !== undefined &&
      isStatement(body) &&
      !(body.type === 'if_statement' && body.parent?.type === 'else_clause'),
  );
}

export function atStartOf(body: Node, text: string): Replacement[] {
  const [brace] = body.children;
  return isBlock(body) && brace ? [after(brace, ` ${text}`)] : precedeWith(body, text);
}

export function atEndOf(body: Node, text: string): Replacement[] {
  const last = isBlock(body) ? statementsIn(body).at(-1) : body;
  return last ? followWith(last, text) : atStartOf(body, text);
}

export function* statementRemoved(node: Node, { expectedLines }: Material): Generator<Edit> {
  if (isSimple(node)) {
    const printed = printedText(named(node)[0]);
    const words = printed?.replaceAll(/%[-+ #\d.]*[a-z]+|\\./g, '\0').split('\0') ?? [];
    const isUnwanted = words.some(
      (piece) => /\w/.test(piece) && !expectedLines.some((line) => line.includes(piece.trim())),
    );
    if (isUnwanted && expectedLines.length > 0) {
      yield edit('extra-step', 0.9, removal(node), 'unwanted print');
    } else {
      yield edit('extra-step', printed === undefined ? 0.3 : 0.7, removal(node), node.text);
    }
  } else if ((isLoop(node) || node.type === 'if_statement') && isBlock(node.parent)) {
    yield edit('extra-step', 0.1, removal(node));
  }
  const body = child(node, 'body');
  if (isLoop(node) && node.type !== 'do_statement' && body) {
    yield edit('extra-step', 0.05, replace({ ...node, end: body.start }, ''));
  }
}

export function* statementMoved(node: Node, { visibleAt }: Material): Generator<Edit> {
  const move = (moved: Node, weight: number, to: (text: string) => Replacement[]): Edit =>
    edit('misplaced-step', weight, [removal(moved), ...to(oneLine(moved))]);
  const [previous, next] = [neighbour(node, -1), neighbour(node, 1)];

  if (isMovable(node) && next && next.type !== 'case_statement') {
    yield move(node, 0.25, (text) => followWith(next, text));
  }
  if (isMovable(node) && previous && !isMovable(previous) && previous.type !== 'declaration') {
    yield move(node, 0.2, (text) => precedeWith(previous, text));
  }
  // Reads that come in the wrong order.
  const isRead = (one: Node): boolean => within(one).some((part) => calledName(part) === 'scanf');
  const reads = isSimple(node) && isRead(node) ? statementsIn(node.parent).filter(isRead) : [];
  for (const other of reads.filter((one) => ![previous, node, next].includes(one))) {
    const place = other.start < node.start ? precedeWith : followWith;
    yield move(node, 0.2, (text) => place(other, text));
  }
  // A block that is allocated before its size has been read.
  const size = within(node).find((part) => calledName(part).endsWith('alloc'));
  for (let later = size && isSimple(node) ? next : undefined; later; later = neighbour(later, 1)) {
    const reading = later;
    if ([...namesIn(size)].some((name) => new RegExp(`&\\s*${name}\\b`).test(reading.text))) {
      yield { ...move(node, 1.2, (text) => followWith(reading, text)), habit: 'sized later' };
    }
  }
  for (const body of bodiesOf(node)) {
    const inside = isBlock(body) ? statementsIn(body) : [];
    const [first, last] = [inside[0], inside.at(-1)];
    const weight = isLoop(node) ? 0.4 : 0.2;
    const canLeave = (one: Node): boolean =>
      isMovable(one) &&
      !(isLoop(node) && /\b(break|continue)\b/.test(one.text)) &&
      !visibleAt(one).some(
        ({ name, declarator }) => declarator.start > node.start && namesIn(one).has(name),
      );
    if (first && canLeave(first)) {
      yield move(first, weight * 0.7, (text) => precedeWith(node, text));
    }
    if (last && canLeave(last)) {
      yield move(last, weight, (text) => followWith(node, text));
    }
    if (previous && isSimple(previous) && isLoop(node)) {
      yield move(previous, weight, (text) => atStartOf(body, text));
    }
    if (next && isMovable(next) && isBlock(body)) {
      yield move(next, weight * 0.7, (text) => atEndOf(body, text));
    }
  }
}

function indentOf({ start }: Node, source: string): number {
  return source.slice(source.lastIndexOf('\n', start) + 1, start).replaceAll('\t', '    ').length;
}

/** A stray `;` after a header, and braces that were left out. */
export function* bodyChanged(node: Node, { source }: Material): Generator<Edit> {
  const body = bodiesOf(node).at(-1);
  if (!body || isBlock(body) || body.end !== node.end) {
    return;
  }
  if (body.text === ';') {
    yield edit('wrong-body', 2, replace(body, ''), 'stray ;');
    return;
  }
  let last = neighbour(node, 1);
  for (let taken = 0; taken < 3 && last && isStatement(last); taken += 1) {
    const isIndented = indentOf(last, source) > indentOf(node, source);
    const braces = around({ ...body, end: last.end }, '{ ', ' }');
    yield edit('wrong-body', isIndented ? 0.9 : 0.15 / (taken + 1), braces);
    last = neighbour(last, 1);
  }
}

function lacksElse(node: Node | undefined): boolean {
  const alternative = child(node, 'alternative');
  return node?.type === 'if_statement' && (!alternative || lacksElse(named(alternative)[0]));
}

export function* branchChanged(node: Node): Generator<Edit> {
  if (isStatement(node) && lacksElse(neighbour(node, -1))) {
    yield edit('wrong-body', 0.4, before(node, 'else '), 'else');
  }
  const [keyword] = node.children;
  if (keyword && node.type === 'else_clause') {
    yield edit('wrong-body', 0.2, replace(keyword, ''));
  }
  if (keyword && node.type === 'if_statement' && !child(node, 'alternative')) {
    yield edit('wrong-body', 0.1, replace(keyword, 'while'));
  }
  const [yes, no] = bodiesOf(node).map((arm) => within(arm).filter(isSimple));
  if (yes?.length === 1 && no?.length === 1 && yes[0] && no[0]) {
    const swapped = [replace(yes[0], oneLine(no[0])), replace(no[0], oneLine(yes[0]))];
    yield edit('wrong-condition', 0.2, swapped);
  }
}
