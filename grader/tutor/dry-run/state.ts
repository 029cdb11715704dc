// One dry run's state, and the reads and writes that keep its record of holders true.
import { elementOf, type CType } from '../syntax/c-type.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import { pointerGivenTo } from '../syntax/queries.ts';
import { follows, hold, release, type Holdings, type Loss } from './holders.ts';
import {
  cellsBeside,
  isNodePointer,
  linksOf,
  memberOf,
  newBlock,
  partOf,
  type Cell,
  type Value,
} from './memory.ts';

export interface Frame {
  call: Expression | undefined;
  variables: Map<Variable, Cell>;
}

export interface Run extends Holdings {
  /** Outermost first. The first holds the globals. */
  frames: Frame[];
  /** Shared by all the runs of one program. */
  budget: { steps: number };
  /** A number below the limit. The same program always gets the same ones. */
  choose: (limit: number) => number;
  /** What input, and anything else that is not known, is drawn from. */
  numbers: number[];
  /** The `return` that the latest call ended with, and the assignment that gave it its value. */
  returned?: { exit: Expression; setBy: Expression | undefined } | undefined;
  /** By its link, each node that was made up only because that link was overwritten unread. */
  unseen: Map<Cell, Cell>;
}

/** The run crashed, did something that is not modelled, or went on too long. It shows nothing. */
export class Abandoned extends Error {}

const LONGEST_GIVEN_LIST = 4;

export function anyNumber(run: Run): number {
  return run.numbers[run.choose(run.numbers.length)] ?? 0;
}

export function cellOf({ frames }: Run, variable: Variable): Cell {
  const isLasting = variable.storage === 'global' || variable.storage === 'static';
  const depth = isLasting ? 0 : frames.length - 1;
  const variables = frames[depth]?.variables;
  const cell =
    variables?.get(variable) ?? newBlock({ origin: 'variable', startsAtZero: isLasting, depth });
  variables?.set(variable, cell);
  return cell;
}

/** Makes up what a pointer of the caller's leads to. A first node has nothing before it, and a last none after. */
function givenTarget(run: Run, cell: Cell, type: CType): Value {
  const struct = elementOf(type);
  const isBackLink = cell.isShortcut && cell.whole !== undefined && run.nodes.has(cell.whole);
  const { depth } = cell.block;
  if (isNodePointer(type) && (isBackLink || depth > LONGEST_GIVEN_LIST || run.choose(4) === 0)) {
    return 0;
  }
  const isLast = cell.isShortcut && isNodePointer(type);
  const target = newBlock({ origin: 'given', depth: depth + 1, startsAtZero: isLast });
  target.isShortcut = cell.isShortcut;
  if (isNodePointer(type)) {
    hold(run, cell, target, true);
    const back = linksOf(struct).map((link) => memberOf(target, struct, link));
    for (const link of back.filter(({ isShortcut }) => isShortcut)) {
      link.value = cell.whole && run.nodes.has(cell.whole) ? cell.whole : 0;
    }
  }
  return target;
}

export function read(run: Run, cell: Cell, type: CType): Value {
  if (type.kind === 'array' || type.kind === 'struct') {
    return type.kind === 'array' ? partOf(cell, 0) : cell;
  }
  // Reading a link only after overwriting it is the sign of two statements in the wrong order.
  run.unseen.delete(cell);
  if (cell.block.startsAtZero) {
    return (cell.value ??= 0);
  }
  if (type.kind !== 'pointer') {
    return (cell.value ??= anyNumber(run));
  }
  return (cell.value ??= cell.block.origin === 'given' ? givenTarget(run, cell, type) : 0);
}

/** A link of the caller's that is about to be destroyed unread may have led somewhere. */
function guessTarget(run: Run, cell: Cell, type: CType): void {
  const isUnread = cell.value === undefined && cell.block.origin === 'given';
  const target = isUnread && isNodePointer(type) ? read(run, cell, type) : 0;
  if (typeof target === 'object') {
    run.unseen.set(cell, target);
  }
}

function lossBy(run: Run, store: Expression, old: Cell, next: Value): Loss {
  const isUnused = old.block.origin === 'allocated' && old.parts.size === 0;
  const skips = follows(old, linksOf(elementOf(store.type)), next);
  return {
    how: isUnused ? 'unused' : skips ? 'unlinked' : 'overwritten',
    by: store,
    link: store.left?.text ?? '',
    wasVariable: store.left?.kind === 'name',
    depth: run.frames.length - 1,
  };
}

/** `store` is missing when a call fills a parameter. `viaCall` is true if its value is a call that was given the old one. */
export function write(
  run: Run,
  cell: Cell,
  type: CType,
  value: Value,
  { store, viaCall }: { store?: Expression; viaCall?: boolean } = {},
): void {
  if (type.kind === 'struct' && typeof value === 'object') {
    for (const [name, field] of type.fields) {
      const member = read(run, memberOf(value, type, name), field);
      write(run, memberOf(cell, type, name), field, member);
    }
    return;
  }
  guessTarget(run, cell, type);
  const old = cell.value;
  if (isNodePointer(type) && old !== value) {
    const loss = store && typeof old === 'object' ? lossBy(run, store, old, value) : undefined;
    if (loss && viaCall) {
      loss.chosenBy = (loss.how === 'unlinked' && run.returned?.setBy) || run.returned?.exit;
    }
    release(run, cell, loss, value);
    if (typeof value === 'object') {
      hold(run, cell, value, store ? store.left?.kind !== 'name' : cell.key !== 0);
    }
  }
  cell.value = value;
  cell.setBy = store;
}

export function free(run: Run, pointer: Cell, call: Expression): void {
  const struct = elementOf(pointerGivenTo(call)?.type);
  for (const [name, type] of struct.kind === 'struct' ? struct.fields : []) {
    guessTarget(run, memberOf(pointer, struct, name), type);
  }
  pointer.block.freed = true;
  for (const cell of cellsBeside(pointer)) {
    const link = typeof cell.key === 'string' ? cell.key : '';
    const depth = run.frames.length - 1;
    release(run, cell, { how: 'holder-freed', by: call, link, wasVariable: false, depth });
  }
}

export function leaveFrame(run: Run): void {
  for (const variable of run.frames.pop()?.variables.values() ?? []) {
    cellsBeside(variable).forEach((cell) => release(run, cell));
  }
}
