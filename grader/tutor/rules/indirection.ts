// `*`, `&` and `.` applied to the wrong thing, or in the wrong order.
import { elementOf, isAddress, isNumber } from '../syntax/c-type.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import {
  followed,
  isMeasuredOnly,
  isOperator,
  rootOf,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  code,
  faultedAt,
  gccSays,
  type Cause,
  type Scene,
  type SourceRule,
} from './rule.ts';

/** Is this a pointer to one pointer or one array, and not to a row of them? */
function pointsToOne(pointer: Maybe, scene: Scene): boolean {
  const sources = sourcesOf(scene.program, pointer);
  const usedAsOne = pointer?.variable?.uses.some((use) => isOperator(use.parent, 'unary', '*'));
  const fromTheTest = sources.every((source) => source.variable?.storage === 'parameter');
  return (
    usedAsOne === true || sources.every((source) => isOperator(source, 'unary', '&')) || fromTheTest
  );
}

const MEMBER_OF_POINTER = /request for member|is a pointer/;

/** Explains what acts before a `*`, if that shows signs of being a surprise. */
function actsBeforeStar(star: Expression, inner: Expression, scene: Scene): string | undefined {
  const pointer = inner.left;
  if (isOperator(inner, 'unary', '++', '--')) {
    return !star.parent && gccSays(scene, star, /value computed is not used/)
      ? `${code(inner.name)} acts before \`*\`. It moves the pointer ${code(pointer)}, and the value
        it points to stays as it was.`
      : undefined;
  }
  if (inner.kind === 'member') {
    return isAddress(pointer?.type) && gccSays(scene, star, MEMBER_OF_POINTER)
      ? `the member is looked up before \`*\` acts, so C looks for ${code(inner.name)} in the
        pointer ${code(pointer)}.`
      : undefined;
  }
  const stepsAlong = inner.kind === 'index' && inner.right?.value !== 0;
  const wentWrong =
    faultedAt(scene, star) || (scene.failed && elementOf(pointer?.type).kind === 'array');
  return stepsAlong && wentWrong && pointsToOne(pointer, scene)
    ? `\`[]\` acts before \`*\`. It steps ${code(pointer)} itself along, although that points to
      only one thing, and then follows what it finds there.`
    : undefined;
}

export const starPrecedence: SourceRule = (scene) =>
  scene.program.expressions
    .filter((star) => isOperator(star, 'unary', '*') && !isMeasuredOnly(star))
    .flatMap((star) => {
      const surprise = star.left && actsBeforeStar(star, star.left, scene);
      if (surprise === undefined) {
        return [];
      }
      const explanation = `In ${code(star)}, ${surprise} Which should happen first?`;
      return {
        id: 'star-precedence',
        at: star,
        explanation,
        spoils: {
          what: [star, star.left, star.parent, rootOf(star)],
          seenAs: [...BAD_ACCESS, 'leak'],
        },
      };
    });

export const misusedOperators: SourceRule = (scene) =>
  scene.program.expressions.flatMap((at): Cause[] => {
    const { left } = at;
    if (
      at.kind === 'member' &&
      !at.arrow &&
      left?.type.kind === 'pointer' &&
      gccSays(scene, at, MEMBER_OF_POINTER)
    ) {
      const explanation = `${code(left)} is a pointer to a struct, and \`.\` looks for
        ${code(at.name)} in the pointer itself. Which operator follows the pointer first?`;
      return [{ id: 'dot-on-pointer', at, explanation }];
    }
    const isStored =
      left?.variable !== undefined || left?.kind === 'member' || followed(left) !== undefined;
    if (
      isOperator(at, 'unary', '&') &&
      !isStored &&
      gccSays(scene, at, /lvalue required as unary/)
    ) {
      const explanation = `${code(left)} is a value that is worked out and stored nowhere, so it has
        no address for \`&\` to give. Where could you keep it first?`;
      return [{ id: 'address-of-rvalue', at, explanation }];
    }
    return [];
  });

export const tooManyStars: SourceRule = (scene) =>
  scene.program.expressions.flatMap((expression) => {
    const target = uncast(followed(expression));
    const isValue = isNumber(target?.type) || target?.type.kind === 'struct';
    if (
      !target ||
      !isValue ||
      !gccSays(scene, expression, /invalid type argument|subscripted value is neither/)
    ) {
      return [];
    }
    const explanation = `${code(target)} is ${code(target.type)}, not a pointer, so
      ${code(expression)} has nothing to follow. Count the stars in its declaration: each \`*\`,
      \`[]\` or \`->\` uses up one.`;
    return { id: 'wrong-indirection-level', at: expression, explanation };
  });
