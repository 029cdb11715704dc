// Measuring an array, and stepping through it.
import { elementOf, isText, sizeOf } from '../syntax/c-type.ts';
import { factorsOf, resolved, sourcesOf } from '../syntax/flow.ts';
import { ORDERINGS } from '../syntax/operators.ts';
import type { Expression, Program } from '../syntax/program.ts';
import {
  boundOf,
  isAddressTaken,
  isCall,
  isOperator,
  isStepped,
  partsOf,
  same,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import { BAD_ACCESS, code, type Scene, type SourceRule } from './rule.ts';

const TAKE_A_SIZE = [
  'memset',
  'memcpy',
  'memmove',
  'memcmp',
  'fgets',
  'strncpy',
  'strncat',
  'snprintf',
  'fread',
  'fwrite',
];

/** The whole of `(int)sizeof text - 1`, given its `sizeof`. */
function withAdjustments(size: Expression): Expression {
  const { parent } = size;
  const adjusts =
    parent?.kind === 'cast' || (isOperator(parent, 'binary', '-') && parent?.left === size);
  return parent && adjusts ? withAdjustments(parent) : size;
}

/** Is this size of a pointer being used as the size of what it points to? */
function standsForContents(size: Expression, scene: Scene): boolean {
  const use = withAdjustments(size);
  const user = use.parent;
  const element = elementOf(size.measured);
  if (isOperator(user, 'binary', '/') && user?.left === use) {
    return (
      user.right?.kind === 'sizeof' &&
      sizeOf(user.right.measured) === sizeOf(element) &&
      element.kind !== 'pointer'
    );
  }
  if (isCall(user, ...TAKE_A_SIZE)) {
    return user?.items.some((argument) => same(argument, size.left)) ?? false;
  }
  const pointer = size.left?.variable;
  // Then it may be the pointer's own bytes that are wanted.
  if (isAddressTaken(pointer)) {
    return false;
  }
  const other = user?.left === use ? user.right : user?.left;
  const limitsACounter = isOperator(user, 'binary', ...ORDERINGS) && boundOf(other) !== undefined;
  const hasFairUse = isCall(user, 'printf') || isOperator(user, 'binary', '*');
  return limitsACounter || (scene.wrongAnswer && pointer?.storage === 'parameter' && !hasFairUse);
}

export const sizeofPointer: SourceRule = (scene) =>
  scene.program.expressions
    .filter(({ kind, measured }) => kind === 'sizeof' && measured?.kind === 'pointer')
    .flatMap((size) => {
      const pointer = size.left;
      const isArrayParameter = pointer?.variable?.declaredAsArray;
      if (!pointer || !(isArrayParameter || standsForContents(size, scene))) {
        return [];
      }
      const what = isArrayParameter
        ? 'is a parameter, and so a pointer, although it is written with []'
        : 'is a pointer';
      const explanation = `${code(pointer)} ${what}. ${code(size)} is always 8, the size of an
      address, however much it points to. Where else can the length come from?`;
      return {
        id: 'sizeof-pointer',
        at: size,
        explanation,
        spoils: { what: [size], seenAs: BAD_ACCESS },
      };
    });

function addsAnOffset(step: Expression): boolean {
  return (
    step.kind === 'index' ||
    isOperator(step, 'binary', '+', '-') ||
    isOperator(step, 'assign', '+=', '-=')
  );
}

export const scaledArithmetic: SourceRule = (scene) =>
  scene.program.expressions.filter(addsAnOffset).flatMap((step) => {
    const element = elementOf(step.left?.type);
    const elementSize = sizeOf(element) ?? 0;
    if (elementSize < 2 || step.right?.type.kind !== 'integer') {
      return [];
    }
    const offset = resolved(step.right);
    const terms = isOperator(offset, 'binary', '+') ? [offset?.left, offset?.right] : [offset];
    const inBytes = (factor: Expression): boolean =>
      sourcesOf(scene.program, factor).some((source) => isCall(source, 'offsetof')) ||
      (factor.kind === 'sizeof' &&
        !isText(factor.measured) &&
        factor.value !== 1 &&
        (factor.value === elementSize || scene.failed));
    const bytes = terms.flatMap((term) => factorsOf(term)).find(inBytes);
    if (!bytes) {
      return [];
    }
    const explanation = `${code(step.left)} points to ${code(element)}, so C already multiplies what
      is added to it by ${elementSize}. ${code(step.right)} is counted in bytes, so it lands
      ${elementSize} times too far. Is the step meant in elements or in bytes?`;
    return {
      id: 'scaled-pointer-arithmetic',
      at: step,
      explanation,
      spoils: { what: [step], seenAs: BAD_ACCESS },
    };
  });

function isUnsignedAtLeastZero(test: Expression): boolean {
  const type = test.left?.type;
  const isUnsigned = type?.kind === 'integer' && type.unsigned;
  return isOperator(test, 'binary', '>=') && test.right?.value === 0 && isUnsigned;
}

function isEverStepped(counter: Maybe, { expressions }: Program): boolean {
  return (
    isOperator(counter, 'unary', '--') ||
    expressions.some((one) => isStepped(one) && same(one, counter))
  );
}

export const unsignedCountdown: SourceRule = ({ program }) =>
  program.loops.flatMap((loop) => {
    const test = partsOf(loop.condition).find(
      (part) => isUnsignedAtLeastZero(part) && isEverStepped(uncast(part.left), program),
    );
    if (!test?.left) {
      return [];
    }
    const explanation = `${code(test.left)} is ${code(test.left.type)}, which has no negative
      values, so ${code(test)} is always true. One step below 0 it becomes the largest value there
      is. How else can the loop know that it has done 0?`;
    return {
      id: 'unsigned-countdown',
      at: loop,
      explanation,
      spoils: { what: [test], seenAs: [...BAD_ACCESS, 'time-limit', 'output-limit'] },
    };
  });
