import { elementOf, isAddress, isText, sizeOf } from '../syntax/c-type.ts';
import { factorsOf, resolved, sourcesOf } from '../syntax/flow.ts';
import { ORDERINGS } from '../syntax/operators.ts';
import type { Expression } from '../syntax/program.ts';
import {
  assignments,
  boundOf,
  consumerOf,
  isCall,
  isOperator,
  isStepped,
  partsOf,
  same,
  uncast,
} from '../syntax/queries.ts';
import { BAD_ACCESS, code, gccSays, type Cause, type Scene, type SourceRule } from './rule.ts';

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

/** Is this size of a pointer being used as the size of what it points to? */
function standsForContents(size: Expression, scene: Scene): boolean {
  let use = size;
  while (
    use.parent &&
    (use.parent.kind === 'cast' ||
      (isOperator(use.parent, 'binary', '-') && use.parent.left === use))
  ) {
    use = use.parent;
  }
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
  const other = user?.left === use ? user.right : user?.left;
  const limitsACounter = isOperator(user, 'binary', ...ORDERINGS) && boundOf(other) !== undefined;
  const copiesThePointer = size.left?.variable?.uses.some(({ parent }) =>
    isOperator(parent, 'unary', '&'),
  );
  const isPrinted = isCall(user, 'printf');
  const measuresTheTable = isOperator(consumerOf(use), 'binary', '*');
  return (
    (limitsACounter && !copiesThePointer) ||
    (scene.wrongAnswer &&
      !isPrinted &&
      !measuresTheTable &&
      !copiesThePointer &&
      size.left?.variable?.storage === 'parameter')
  );
}

export const sizeofPointer: SourceRule = (scene) =>
  scene.program.expressions.flatMap((size) => {
    const pointer =
      size.kind === 'sizeof' && size.measured?.kind === 'pointer' ? size.left : undefined;
    const isArrayParameter = pointer?.variable?.declaredAsArray;
    if (!pointer || !(isArrayParameter || standsForContents(size, scene))) {
      return [];
    }
    const what = isArrayParameter
      ? 'is a parameter, and so a pointer, although it is written with []'
      : 'is a pointer';
    const explanation = `${code(pointer)} ${what}. ${code(size)} is always 8, the size of an
      address, however much it points to. Where else can the length come from?`;
    return { id: 'sizeof-pointer', at: size, explanation, leadsTo: BAD_ACCESS };
  });

export const scaledArithmetic: SourceRule = (scene) =>
  scene.program.expressions.flatMap((step) => {
    const steps =
      step.kind === 'index' ||
      isOperator(step, 'binary', '+', '-') ||
      isOperator(step, 'assign', '+=', '-=');
    const element = elementOf(step.left?.type);
    const elementSize = sizeOf(element) ?? 0;
    if (!steps || elementSize < 2 || step.right?.type.kind !== 'integer') {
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
    return { id: 'scaled-pointer-arithmetic', at: step, explanation, leadsTo: BAD_ACCESS };
  });

export const unsignedCountdown: SourceRule = ({ program }) =>
  program.loops.flatMap((loop) => {
    const test = partsOf(loop.condition).find((part) => {
      const counter = uncast(part.left);
      const isUnsigned = part.left?.type.kind === 'integer' && part.left.type.unsigned;
      const changes =
        isOperator(counter, 'unary', '--') ||
        program.expressions.some((one) => isStepped(one) && same(one, counter));
      return isOperator(part, 'binary', '>=') && part.right?.value === 0 && isUnsigned && changes;
    });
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
      leadsTo: [...BAD_ACCESS, 'time-limit', 'output-limit'],
    };
  });

export const arrayDeclarations: SourceRule = (scene) => [
  ...assignments(scene.program.expressions).flatMap((store): Cause[] => {
    const { left, right } = store;
    if (
      left?.type.kind !== 'array' ||
      !gccSays(scene, store, /with array type|invalid initializer|array initialized from/)
    ) {
      return [];
    }
    const given = elementOf(right?.type);
    if (
      left.type.of.kind === 'pointer' &&
      isAddress(right?.type) &&
      given.kind !== 'pointer' &&
      left.variable
    ) {
      const explanation = `${code(left)} is declared as ${code(left.type)}: an array of pointers,
        and not one pointer to an array. So it cannot be given ${code(right)}. Where would brackets
        make it a pointer?`;
      return [{ id: 'array-of-pointers-vs-pointer-to-array', at: store, explanation }];
    }
    const explanation = `${code(left)} is an array. C has no assignment for a whole array, and its
      name cannot be pointed somewhere else. Do you want to copy the elements of ${code(right)}, or
      to point at them?`;
    return [{ id: 'array-assigned', at: store, explanation }];
  }),
  ...scene.messages.flatMap(({ place, message }): Cause[] => {
    const element = /^array type has incomplete element type '(.*\[\].*?)'/.exec(message)?.[1];
    const explanation = `The rows here are ${code(element)}, with no length. To find row 1, C has to
      know how long row 0 is, so only the first size of an array may be left out.`;
    return place && element !== undefined
      ? [
          {
            id: 'missing-inner-dimension',
            at: place,
            explanation,
            echo: 'type of formal parameter',
          },
        ]
      : [];
  }),
];
