// Which elements of an array the loops around an access take it through.
import type { Expression, Loop } from './program.ts';
import { boundOf, followed, isOperator, isStepped, same, uncast, type Maybe } from './queries.ts';

/** `base + offset`. A constant has no base. */
export interface Sum {
  base: Maybe;
  offset: number;
}

export interface Range {
  loop: Loop;
  first: Sum;
  last: Sum;
}

function sumOf(maybe: Maybe): Sum {
  const expression = uncast(maybe);
  const added = expression?.right?.value;
  if (expression?.value !== undefined) {
    return { base: undefined, offset: expression.value };
  }
  if (added === undefined || !isOperator(expression, 'binary', '+', '-')) {
    return { base: expression, offset: 0 };
  }
  return plus(sumOf(expression?.left), expression?.name === '+' ? added : -added);
}

function plus({ base, offset }: Sum, amount: number): Sum {
  return { base, offset: offset + amount };
}

/** How much larger the first is, if that is the same in every run. */
export function difference(left: Sum, right: Sum): number | undefined {
  const isComparable = left.base ? same(left.base, right.base) : !right.base;
  return isComparable ? left.offset - right.offset : undefined;
}

export function spellSum({ base, offset }: Sum): string {
  const rest = offset === 0 ? '' : ` ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`;
  return base ? `${base.text}${rest}` : String(offset);
}

/** Outermost dimension first. `*(row + at)` has an index as `row[at]` does. */
export function indexesOf(access: Maybe): Maybe[] {
  const pointer = uncast(followed(access));
  if (access?.kind === 'index') {
    return [...indexesOf(pointer), access.right];
  }
  if (isOperator(pointer, 'binary', '+')) {
    return [...indexesOf(pointer?.left), pointer?.right];
  }
  return access?.kind === 'member' ? indexesOf(access.left) : [];
}

/** Only for an index that is a loop's counter, give or take a constant, and moves one at a time. */
export function rangeOf(index: Maybe): Range | undefined {
  const { base: counter, offset } = sumOf(index);
  const bound = boundOf(counter);
  const isUnitStep = ({ parent }: Expression): boolean =>
    parent?.kind === 'unary' || parent?.right?.value === 1;
  const steps = counter?.variable?.uses.filter((use) => use.loop === bound?.loop && isStepped(use));
  if (!bound?.first || !steps?.every(isUnitStep) || steps.length > 1) {
    return undefined;
  }
  const { loop, operator } = bound;
  const start = plus(sumOf(bound.first), offset);
  const limit = plus(sumOf(bound.limit), offset);
  switch (operator) {
    case '<':
    case '<=':
      return { loop, first: start, last: plus(limit, operator === '<' ? -1 : 0) };
    case '>':
    case '>=':
      return { loop, first: plus(limit, operator === '>' ? 1 : 0), last: start };
    default:
      return undefined;
  }
}
