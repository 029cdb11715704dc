// An access that misses its array by one element, and the loop or test that let it.
import { placeInWords, type Place } from '../../../common/files.ts';
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import { asAllocation, sizeFactors } from '../syntax/allocations.ts';
import { lengthOf, sizeOf } from '../syntax/c-type.ts';
import { resolved, sourcesOf, storesTo, valuesOf } from '../syntax/flow.ts';
import { COMPARISONS } from '../syntax/operators.ts';
import type { Expression } from '../syntax/program.ts';
import {
  boundOf,
  isOperator,
  isStepped,
  same,
  uncast,
  type Bound,
  type Maybe,
} from '../syntax/queries.ts';
import { indexAndLength, suspects } from './bounds.ts';
import { code, type Cause, type FaultRule, type Scene } from './rule.ts';

const LAST_INDEX = 'Indexes start at 0, so what is the last one?';

function missesByOne(fault: Finding, access: Expression): 'end' | 'start' | undefined {
  const [index, length] = indexAndLength(fault) ?? [];
  if (index === -1) {
    return 'start';
  }
  if (index !== undefined) {
    return index === length || Number.isNaN(length) ? 'end' : undefined;
  }
  // ASan does not say which variable-length array it was, so the loop alone has to show it.
  if (fault.message.startsWith('dynamic-stack-buffer-overflow')) {
    return 'end';
  }
  const { bytes = 0, offset = Infinity } = fault.block ?? {};
  const element = sizeOf(access.type) ?? 1;
  const isStrided = isOperator(uncast(access.right), 'binary', '*');
  if (offset >= bytes && (offset < bytes + element || isStrided)) {
    return 'end';
  }
  return offset < 0 && offset >= -element ? 'start' : undefined;
}

/** An access that a loop moves along. */
interface Walk extends Bound {
  access: Expression;
  counter: Maybe;
  /** The index, if it is `counter + 1` or `counter - 1`. */
  shift: Maybe;
  /** The counter's first value. */
  start: Maybe;
}

function counterIn(index: Maybe): Maybe {
  if (isOperator(index, 'binary', '*')) {
    return [index?.left, index?.right].find(boundOf);
  }
  return isOperator(index, 'unary', '++', '--') ? index?.left : index;
}

function walkOf(access: Expression, { program }: Scene): Walk | undefined {
  // The index of `a[i]` and of `*(a + i)` is `i`. In `*p` it is the pointer that moves.
  const { left, right } = access;
  const index = uncast(right ?? (left?.kind === 'binary' ? left.right : left));
  const shift =
    isOperator(index, 'binary', '+', '-') && index?.right?.value === 1 ? index : undefined;
  const counter = uncast(shift?.left ?? counterIn(index));
  const bound = boundOf(counter);
  const start = resolved(bound?.first ?? storesTo(program, counter)[0]?.right);
  return bound && { ...bound, access, counter, shift, start };
}

/** A test of the counter in the loop's body may be there to skip the first or last turn. */
function isTestedInside({ counter, loop, access }: Walk): boolean {
  return (counter?.variable?.uses ?? []).some(
    (use) =>
      !samePlace(use, loop) &&
      isOperator(use.parent, 'binary', ...COMPARISONS) &&
      use.parent?.loop === access.loop,
  );
}

function limitMayBeLength({ access, limit }: Walk): boolean {
  const length = lengthOf(access.left?.type);
  const value = resolved(limit)?.value;
  return length === undefined || value === undefined || value === length;
}

function howItPassesEnd(walk: Walk): string | undefined {
  const { access, counter, shift, loop, operator, limit, first, start } = walk;
  const overrun = `${code(access)} on ${placeInWords(access)} is one past the end`;
  if (operator === '<=' && !shift && limitMayBeLength(walk)) {
    return `${code(loop.condition)} lets ${code(counter)} reach ${code(limit)}, and then ${overrun}.`;
  }
  if (operator === '<' && shift?.name === '+' && limitMayBeLength(walk) && !isTestedInside(walk)) {
    return `On the loop's last turn, ${code(shift)} is ${code(limit)}, so ${overrun}.`;
  }
  if (operator.startsWith('>') && !shift && !isOperator(start, 'binary', '-')) {
    const where = start ? `at ${code(first ?? start)}` : 'too high';
    return `The loop starts ${code(counter)} ${where}, so ${overrun} on its first turn.`;
  }
  return undefined;
}

function howItPassesStart(walk: Walk): string | undefined {
  const { access, counter, shift, operator, start } = walk;
  const reachesZero = operator === '>=' || (start?.value === 0 && !isTestedInside(walk));
  return shift?.name === '-' && reachesZero
    ? `The loop lets ${code(counter)} be 0, and then ${code(access)} on ${placeInWords(access)} is one
      before the start.`
    : undefined;
}

function offByOneAt(at: Place, how: string): Cause {
  return { id: 'off-by-one', at, explanation: `${how} ${LAST_INDEX}` };
}

function loopGoesTooFar(
  access: Expression,
  side: 'end' | 'start',
  scene: Scene,
): Cause | undefined {
  const walk = walkOf(access, scene);
  const how = walk && (side === 'end' ? howItPassesEnd(walk) : howItPassesStart(walk));
  return walk && how ? offByOneAt(walk.loop, how) : undefined;
}

function isPlainLimit(limit: Maybe): boolean {
  return limit !== undefined && limit.kind !== 'binary' && limit.value !== 0 && limit.value !== -1;
}

/** A check such as `if (index > count) return` that lets the count itself through. */
function guardIsLoose(access: Expression): Cause | undefined {
  const index = uncast(access.right)?.variable;
  if (!index || index.uses.some(isStepped)) {
    return undefined;
  }
  const guard = index.uses
    .flatMap(({ parent }) => parent ?? [])
    .filter((test) => isOperator(test, 'binary', '>', '<=') && test.order < access.order)
    .find(({ left, right }) => left?.variable === index && isPlainLimit(uncast(right)));
  if (!guard) {
    return undefined;
  }
  const how = `${code(guard)} still lets ${code(index.name)} equal ${code(guard.right)}, and then
    ${code(access)} on ${placeInWords(access)} is one past the end.`;
  return offByOneAt(guard, how);
}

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

function indexedByLength(access: Expression, scene: Scene): Cause | undefined {
  const { left: array, right: index } = access;
  if (boundOf(index) || !isLengthOf(index, array, scene)) {
    return undefined;
  }
  const how = `${code(index)} is how many elements ${code(array)} has, so ${code(access)} is one
    past the end.`;
  return offByOneAt(access, how);
}

function causeOfMiss(access: Expression, fault: Finding, scene: Scene): Cause | undefined {
  const side = missesByOne(fault, access);
  const inLoop = side && loopGoesTooFar(access, side, scene);
  return side === 'end'
    ? (inLoop ?? guardIsLoose(access) ?? indexedByLength(access, scene))
    : inLoop;
}

export const offByOne: FaultRule = (fault, scene) =>
  (fault.kind === 'out-of-bounds' ? suspects(fault, scene) : [])
    .map((access) => causeOfMiss(access, fault, scene))
    .find(Boolean);
