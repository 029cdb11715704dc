// Keeps track of what points to each node in a dry run, and of which statement let it go.
import type { Expression } from '../syntax/program.ts';
import { uncast } from '../syntax/queries.ts';
import type { Cell, Value } from './memory.ts';

/** How a node came to be lost. */
export interface Loss {
  /** `unused` is a block that was dropped before anything was stored in it. */
  how: 'unlinked' | 'overwritten' | 'holder-freed' | 'unused';
  /** The assignment, or the call of `free`. */
  by: Expression;
  /** Where a call chose the value that `by` assigns, if one did. */
  chosenBy?: Expression | undefined;
  /** The member or variable that held it, and whether that was a plain variable. */
  link: string;
  wasVariable: boolean;
  /** How many calls deep `by` was. */
  depth: number;
}

export interface Node {
  /** Oldest first. */
  holders: Set<Cell>;
  /** Stands unless the program takes the node up again. */
  loss: Loss | undefined;
  /** A variable that moved on from it, while a newer one still held it. */
  passedBy: Loss | undefined;
  /** A variable that held it was given something else, so any that is left is only a stale copy. */
  isLetGo: boolean;
  /** The C library, or a function that is not known, was given it. */
  escaped: boolean;
}

export interface Holdings {
  nodes: Map<Cell, Node>;
  /** The cells that are written as members, elements or through a pointer. */
  links: Set<Cell>;
}

export function nodeAt({ nodes }: Holdings, value: Value | undefined): Node | undefined {
  return typeof value === 'object' ? nodes.get(value) : undefined;
}

/** The program has a use for the node after all. */
export function takeUp(node: Node): void {
  node.loss = undefined;
  node.passedBy = undefined;
  node.isLetGo = false;
}

export function hold(holdings: Holdings, cell: Cell, target: Cell, isLink: boolean): void {
  const node = holdings.nodes.get(target) ?? {
    holders: new Set(),
    loss: undefined,
    passedBy: undefined,
    isLetGo: false,
    escaped: false,
  };
  holdings.nodes.set(target, node);
  if (cell.isShortcut) {
    return;
  }
  node.holders.add(cell);
  if (isLink) {
    holdings.links.add(cell);
  }
  // A function that is only shown the node keeps it no longer than its own call.
  if (isLink || cell.block.depth <= ((node.loss ?? node.passedBy)?.depth ?? 0)) {
    takeUp(node);
  }
}

/** A node that is still read after its link was overwritten has been kept on purpose. */
export function touch(holdings: Holdings, target: Cell): void {
  const node = holdings.nodes.get(target);
  if (node && node.loss?.how !== 'unlinked') {
    node.loss = undefined;
  }
}

/** As the variable that receives each new node in turn is. */
function isReused({ how, by, chosenBy }: Loss, variable: Cell): boolean {
  return (
    how !== 'unused' && !chosenBy && variable.setBy === by && uncast(by.right)?.kind === 'call'
  );
}

/** A parameter only borrows its node, and a declaration in a loop makes a new variable each time. */
function isToBlame(loss: Loss, variable: Cell, { isLetGo }: Node): boolean {
  const { how, by } = loss;
  return (
    by.left?.variable?.storage !== 'parameter' &&
    !by.initialiser &&
    !isReused(loss, variable) &&
    !(how === 'overwritten' && isLetGo)
  );
}

/** The cell stops pointing to its node. With no `loss`, that is because its variable's life is over. */
export function release(holdings: Holdings, cell: Cell, loss?: Loss, next?: Value): void {
  const node = nodeAt(holdings, cell.value);
  const before = [...(node?.holders ?? [])];
  if (!node?.holders.delete(cell)) {
    return;
  }
  const isLast = node.holders.size === 0;
  const isLink = loss ? !loss.wasVariable : holdings.links.has(cell);
  if (isLink) {
    // As in `head = head->next; free(old);`, where the rest of the list is in safe hands.
    const wasSaved = before
      .slice(before.indexOf(cell) + 1)
      .some(({ block }) => block.depth <= 1 || block.depth < (loss?.depth ?? 0));
    const isCut = loss?.how === 'holder-freed' || (loss?.how === 'overwritten' && next === 0);
    node.loss = isCut && wasSaved ? undefined : loss;
    node.passedBy = undefined;
    return;
  }
  const blamed = loss && isToBlame(loss, cell, node) ? loss : undefined;
  if (isLast && (loss || cell.block.depth > 1)) {
    node.loss ??= node.passedBy ?? blamed;
  } else if (blamed?.how === 'unlinked' && before[0] === cell) {
    node.passedBy = blamed;
  }
  const onlyMovesOn = loss?.how === 'unlinked' && loss.by.right?.value !== 0;
  node.isLetGo ||= loss !== undefined && !onlyMovesOn && !isReused(loss, cell);
}

/** Whether `next` is what follows the node, so that a link moved from one to the other skips it. */
export function follows(node: Cell, links: string[], next: Value): boolean {
  const targets = links
    .map((link) => node.parts.get(link))
    .filter((link) => !link?.isShortcut)
    .map((link) => link?.value ?? (node.block.origin === 'given' ? undefined : 0));
  return next === 0 ? targets.every((target) => target === 0) : targets.includes(next);
}
