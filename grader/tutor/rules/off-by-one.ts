// An access that misses its array by one element, and the loop or test that let it.
import type { Place } from '../../../common/files.ts';
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import { asAllocation, sizeFactors } from '../syntax/allocations.ts';
import { lengthOf } from '../syntax/c-type.ts';
import { resolved, sourcesOf, valuesOf } from '../syntax/flow.ts';
import { COMPARISONS } from '../syntax/operators.ts';
import type { Expression } from '../syntax/program.ts';
import { boundOf, isOperator, isStepped, same, uncast, type Maybe } from '../syntax/queries.ts';
import { missBy, missInWords, suspects, type Miss } from './misses.ts';
import { code, type FaultRule, type Scene } from './rule.ts';
import { strideOf, walksOf, withOffset, type Walk } from './walks.ts';

/** Where the slip is, and what the code there allows. */
type Slip = [Place, string];

/** Is this the number of elements that the array was declared or allocated with? */
function isLengthOf(count: Maybe, array: Maybe, { program }: Scene): boolean {
  const values = valuesOf(program, count);
  const canBe = (value: number | undefined): boolean =>
    value !== undefined && values.includes(value);
  return sourcesOf(program, array).some((source) => {
    const factors = sizeFactors(asAllocation(source)).filter(({ kind }) => kind !== 'sizeof');
    const lengths = [...factors, source.variable?.length];
    return (
      canBe(lengthOf(source.type)) ||
      lengths.some((length) => same(length, count) || canBe(length?.value))
    );
  });
}

/** Is an index of this value the one that the checker saw, just past the end? */
function isJustPast(
  value: Maybe,
  offset: number,
  access: Expression,
  miss: Miss,
  scene: Scene,
): boolean {
  const { index, length } = miss;
  const { base, offset: own } = withOffset(
    resolved(value)?.value === undefined ? value : resolved(value),
  );
  if (offset === 0 && isLengthOf(value, access.left, scene)) {
    return true;
  }
  if (!base) {
    return own + offset === index && index === (length ?? index);
  }
  return own + offset === 0;
}

/** A test of the counter in the loop's body may be there to skip the first or last turn. */
function isTestedInside({ counter, loop, access }: Walk): boolean {
  return (counter.variable?.uses ?? []).some(
    (use) =>
      !samePlace(use, loop) &&
      isOperator(use.parent, 'binary', ...COMPARISONS) &&
      use.parent?.loop === access.loop,
  );
}

/** What is added to the value that the loop tested, to make the index. */
function shiftOf({ index, counter, steps, access }: Walk): number | undefined {
  const { base, offset } = withOffset(index.kind === 'unary' ? index.left : index);
  const before = steps.filter(
    (step) => step.order < access.order && !(step === index && step.postfix),
  );
  const stepped = before.reduce((sum, step) => sum + (strideOf(step) ?? NaN), 0);
  const isStrided = isOperator(index, 'binary', '*');
  return base === counter || isStrided ? offset + stepped : undefined;
}

/** How far the counter's last value is from the limit. */
const LAST_TURN: Record<string, number> = { '<=': 0, '<': -1, '>=': 0, '>': 1 };

function slipInLoop(walk: Walk, miss: Miss, scene: Scene): string | undefined {
  const { access, index, counter, loop, bound, start, steps } = walk;
  const [step] = steps;
  const stride = step && strideOf(step);
  const isSteady = steps.every((one) => one.loop === loop && strideOf(one) === stride);
  if (!bound || stride === undefined || !isSteady) {
    return undefined;
  }
  const isBefore = (miss.index ?? 0) < 0;
  const misses = (value: Maybe, offset: number): boolean =>
    isBefore
      ? (resolved(value)?.value ?? NaN) + offset === -1
      : isJustPast(value, offset, access, miss, scene);
  const firstTurn = `The loop starts ${code(counter)} at ${code(start)}.`;

  const isMirrored = isOperator(index, 'binary', '-') && uncast(index.right) === counter;
  if (isMirrored) {
    return start?.value === 0 && stride > 0 && misses(index.left, 0) ? firstTurn : undefined;
  }
  const shift = shiftOf(walk);
  if (shift === undefined || (shift !== 0 && isTestedInside(walk))) {
    return undefined;
  }
  if (isBefore === stride > 0) {
    if (!start) {
      return !isBefore && shift === 0 ? `The loop starts ${code(counter)} too high.` : undefined;
    }
    return misses(start, shift) ? firstTurn : undefined;
  }
  const last = LAST_TURN[bound.operator] ?? -Math.sign(stride);
  if (!misses(bound.limit, last + shift)) {
    return undefined;
  }
  const test = code(bound.limit.parent);
  return last === 0
    ? `${test} lets ${code(counter)} reach ${code(bound.limit)}.`
    : `${test} lets ${shift === 0 ? code(counter) : 'the index'} go one step too far.`;
}

/** A check such as `if (index > count) return` that lets the count itself through. */
function looseGuard(access: Expression, miss: Miss, scene: Scene): Slip | undefined {
  const index = uncast(access.right)?.variable;
  if (!index || index.uses.some(isStepped)) {
    return undefined;
  }
  const guard = index.uses
    .flatMap(({ parent }) => parent ?? [])
    .filter((test) => isOperator(test, 'binary', '>', '<=') && test.order < access.order)
    .find(
      ({ left, right }) => left?.variable === index && isJustPast(right, 0, access, miss, scene),
    );
  return (
    guard && [guard, `${code(guard)} still lets ${code(index.name)} equal ${code(guard.right)}.`]
  );
}

function indexedByLength(access: Expression, scene: Scene): Slip | undefined {
  const { left: array, right: index } = access;
  return !boundOf(index) && isLengthOf(index, array, scene)
    ? [access, `${code(index)} is how many elements ${code(array)} has.`]
    : undefined;
}

function slipBehind(access: Expression, fault: Finding, scene: Scene): Slip | undefined {
  const miss = missBy(access, fault, scene);
  const { index, length } = miss;
  const isStrided = isOperator(uncast(access.right), 'binary', '*');
  const isFarOff = index !== undefined && index !== -1 && index !== (length ?? Math.max(index, 0));
  if (isFarOff && !(isStrided && index > 0)) {
    return undefined;
  }
  for (const walk of walksOf(access, scene.program)) {
    const how = slipInLoop(walk, miss, scene);
    if (how !== undefined) {
      return [walk.loop, how];
    }
  }
  return index === -1
    ? undefined
    : (looseGuard(access, miss, scene) ?? indexedByLength(access, scene));
}

export const offByOne: FaultRule = (fault, scene) => {
  const miss = fault.kind === 'out-of-bounds' ? missInWords(fault, scene) : undefined;
  const slips =
    miss === undefined ? [] : suspects(fault, scene).map((one) => slipBehind(one, fault, scene));
  const [at, how] = slips.find(Boolean) ?? [];
  return (
    at && {
      id: 'off-by-one',
      at,
      explanation: `${how} ${miss} Which are the first and last indexes that exist?`,
    }
  );
};
