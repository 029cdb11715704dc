// Where a function stops storing a string's characters, and where it puts the '\0'.
import { resolved } from './flow.ts';
import type { CFunction, Expression, Statement } from './program.ts';
import {
  assignments,
  boundOf,
  canBothRun,
  followed,
  isAssignedTo,
  isCall,
  isOperator,
  isStepped,
  loopsAround,
  partsOf,
  same,
  uncast,
  type Maybe,
} from './queries.ts';

/** `base + offset`. A constant has no base. */
export interface Position {
  base: Maybe;
  offset: number;
}

/** A store of one char. Through a pointer that moves, the position is that pointer. */
export interface CharStore extends Position {
  store: Expression;
  buffer: Expression;
  index: Expression;
}

function positionOf(maybe: Maybe): Position {
  const index = uncast(maybe);
  const { name, left, right, postfix, value } = index ?? {};
  if (value !== undefined) {
    return { base: undefined, offset: value };
  }
  if (isOperator(index, 'unary', '++', '--')) {
    return { base: left, offset: postfix ? 0 : name === '++' ? 1 : -1 };
  }
  const [rest, constant] =
    name === '+' && left?.value !== undefined ? [right, left] : [left, right];
  if (isOperator(index, 'binary', '+', '-') && constant?.value !== undefined) {
    const { base, offset } = positionOf(rest);
    return { base, offset: offset + (name === '+' ? constant.value : -constant.value) };
  }
  return { base: index, offset: 0 };
}

function asCharStore(store: Expression): CharStore | undefined {
  const { left, type } = store;
  const address = followed(left);
  if (!left || !address || left.arrow || type.kind !== 'integer' || type.name !== 'char') {
    return undefined;
  }
  const isSum = left.kind !== 'index' && isOperator(address, 'binary', '+');
  const [buffer, index] = isSum ? [address.left, address.right] : [address, left.right];
  const pointer = positionOf(buffer);
  if (pointer.base?.variable?.uses.some(isStepped)) {
    const offset = pointer.offset + (index ? (index.value ?? NaN) : 0);
    return { store, buffer: pointer.base, index: left, base: pointer.base, offset };
  }
  return buffer && index && { store, buffer, index, ...positionOf(index) };
}

export function charStoresIn({ expressions }: CFunction): CharStore[] {
  return assignments(expressions).flatMap((store) => asCharStore(store) ?? []);
}

export function isTerminator({ store }: CharStore): boolean {
  return store.right?.value === 0;
}

/** Whether the loop has such a statement of its own. */
export function hasJump(kind: 'break' | 'continue', { loop, owner }: Expression): boolean {
  const search = (statements: Statement[], inside: boolean): boolean =>
    statements.some((one) => {
      if (one.kind === 'if') {
        return search([...one.yes, ...one.no], inside);
      }
      return one.kind === 'loop'
        ? search(one.body, one.loop === loop)
        : inside && one.kind === kind;
    });
  return search(owner?.body ?? [], false);
}

function isStepUp({ parent }: Expression): boolean {
  return parent?.name === '++' || (parent?.name === '+=' && parent.right?.value === 1);
}

/** The last thing before a terminator that stores characters, and the positions that it ends at. */
export interface Fill {
  by: Expression;
  /** For a loop: its store, and the steps that its counter takes. */
  store?: CharStore;
  steps: Expression[];
  /** Each is a way to write the index just after the last character. */
  ends: Position[];
}

function loopFill(fill: CharStore, terminator: Expression): Fill {
  const { store, base, offset, index } = fill;
  const uses = (base?.variable?.uses ?? []).filter(({ owner }) => owner === store.owner);
  const changes = uses.filter((use) => isStepped(use) || isAssignedTo(use));
  const steps = changes.filter((use) => store.loop && loopsAround(use).includes(store.loop));
  const later = changes.filter(
    (use) =>
      !steps.includes(use) &&
      store.order < use.order &&
      use.order < terminator.order &&
      use.line !== terminator.line,
  );
  const isPrefixed = steps.some(({ parent }) => parent === uncast(index) && !parent?.postfix);
  const stepsFirst = steps.some((use) => use.order < store.order && !partsOf(store).includes(use));
  const mayStopBetween =
    !steps.some((use) => partsOf(store).includes(use)) && hasJump('break', store);
  if (steps.length === 0 || !steps.every(isStepUp) || !later.every(isStepUp)) {
    return { by: store, store: fill, steps: [], ends: [] };
  }
  const after = offset + Number(!isPrefixed && (stepsFirst || mayStopBetween));
  const ends: Position[] = [
    { base, offset: after - later.filter(({ branch }) => branch === terminator.branch).length },
  ];
  const bound = boundOf(base);
  if (bound && bound.loop === store.loop && (bound.operator === '<' || bound.operator === '<=')) {
    const limit = positionOf(bound.limit);
    // A limit such as `length - 1` may be the mistake itself.
    const slack = limit.base ? Math.max(limit.offset, 0) : limit.offset;
    ends.push({ base: limit.base, offset: slack + after + Number(bound.operator === '<=') });
  }
  return { by: store, store: fill, steps, ends };
}

export function fillBefore(terminator: CharStore, stores: CharStore[]): Fill | undefined {
  const { store, buffer } = terminator;
  const isMoving = terminator.base === buffer;
  const fills = stores.filter(
    (one) => !isTerminator(one) && (isMoving ? one.base === one.buffer : same(one.buffer, buffer)),
  );
  const by = store.owner?.expressions.findLast(
    (one) =>
      one.order < store.order &&
      canBothRun(one, store) &&
      (one.kind === 'call'
        ? same(one.items[0], buffer) && !isCall(one, 'strlen')
        : fills.some((fill) => fill.store === one)),
  );
  if (by && isCall(by, 'strncpy', 'memcpy', 'memmove')) {
    const count = positionOf(by.items[2]);
    return { by, steps: [], ends: count.base && count.offset < 0 ? [] : [count] };
  }
  const fill = fills.find((one) => one.store === by);
  const isFinished = by?.loop && !loopsAround(store).includes(by.loop);
  return fill && isFinished ? loopFill(fill, store) : undefined;
}

/** How far one position is beyond another, if they differ only by a constant. */
export function distance(from: Position, to: Position): number | undefined {
  const alike = from.base ? same(resolved(from.base), resolved(to.base)) : !to.base;
  return alike ? to.offset - from.offset : undefined;
}
