// How loops move an access along its array.
import { storesTo } from '../syntax/flow.ts';
import type { Expression, Loop, Program } from '../syntax/program.ts';
import {
  boundOf,
  isOperator,
  isStepped,
  loopsAround,
  same,
  uncast,
  type Bound,
  type Maybe,
} from '../syntax/queries.ts';

/** A counter in an index, with the innermost loop around the access that steps it. */
export interface Walk {
  access: Expression;
  index: Expression;
  counter: Expression;
  loop: Loop;
  /** Its `++`, `-=` and so on in that loop. */
  steps: Expression[];
  /** How that loop's own condition limits it, if it does. */
  bound: Bound | undefined;
  /** Its first value, if there is only one that it can have. */
  start: Maybe;
}

/** `count - 1` as `count` and -1. A constant has no base. */
export function withOffset(maybe: Maybe): { base: Maybe; offset: number } {
  const value = uncast(maybe);
  if (value?.value !== undefined) {
    return { base: undefined, offset: value.value };
  }
  const added = isOperator(value, 'binary', '+', '-') ? value?.right?.value : undefined;
  if (added === undefined || value?.left?.type.kind === 'array' || value?.type.kind === 'pointer') {
    return { base: value, offset: 0 };
  }
  const { base, offset } = withOffset(value?.left);
  return { base, offset: offset + (value?.name === '+' ? added : -added) };
}

/** How far a step moves its counter, if that is a constant. */
export function strideOf(step: Expression): number | undefined {
  if (step.kind === 'unary') {
    return step.name === '++' ? 1 : -1;
  }
  if (step.name === '=') {
    const { base, offset } = withOffset(step.right);
    return same(base, step.left) ? offset : undefined;
  }
  const amount = step.right?.value;
  return amount === undefined ? undefined : { '+=': amount, '-=': -amount }[step.name];
}

/** The variables that are added up to make an index. Those that only look up a part of it are not. */
function termsOf(maybe: Maybe): Expression[] {
  const value = uncast(maybe);
  if (isOperator(value, 'binary', '+', '-', '*') || isOperator(value, 'unary', '++', '--')) {
    return [...termsOf(value?.left), ...termsOf(value?.right)];
  }
  return value?.variable ? [value] : [];
}

/** The walks of the counters in an index, or in something that it starts from. Innermost first. */
export function walksBy(access: Expression, index: Maybe, program: Program): Walk[] {
  const walks = termsOf(index).flatMap((counter) => {
    const stepsIn = (loop: Loop): Expression[] =>
      (counter.variable?.uses ?? [])
        .filter((use) => isStepped(use) && loopsAround(use).includes(loop))
        .flatMap(({ parent }) => parent ?? []);
    const loop = loopsAround(access).find((one) => stepsIn(one).length > 0);
    if (!index || !loop) {
      return [];
    }
    const found = boundOf(counter);
    const bound = found?.loop === loop ? found : undefined;
    const steps = stepsIn(loop);
    const [only, another] = storesTo(program, counter).filter((store) => !steps.includes(store));
    const start = bound?.first ?? (another ? undefined : only?.right);
    return { access, index, counter, loop, steps, bound, start };
  });
  return walks.toSorted((one, other) => loopsAround(other).length - loopsAround(one).length);
}

export function walksOf(access: Expression, program: Program): Walk[] {
  // The index of `a[i]` and of `*(a + i)` is `i`. In `*p` it is the pointer that moves.
  const { left, right } = access;
  return walksBy(access, uncast(right ?? (left?.kind === 'binary' ? left.right : left)), program);
}
