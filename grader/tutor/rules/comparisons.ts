// Addresses that are compared in place of what they point to.
import { ALLOCATORS } from '../syntax/allocations.ts';
import { elementOf, isAddress, isNumber, isText } from '../syntax/c-type.ts';
import { slotOf, sourcesOf } from '../syntax/flow.ts';
import { COMPARISONS, ORDERINGS } from '../syntax/operators.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import { followed, isCall, isOperator, isStepped, sidesOf, type Maybe } from '../syntax/queries.ts';
import { code, type Scene, type SourceRule } from './rule.ts';

/** A string names an array that is a member of any struct of one type. */
type Storage = Variable | Expression | string;

/** The literal, block, whole variable or member that a value is the address of. */
function objectAt(source: Expression): Storage | undefined {
  if (source.kind === 'string' || isCall(source, ...ALLOCATORS)) {
    return source;
  }
  if (isOperator(source, 'unary', '&')) {
    return source.left?.variable;
  }
  if (source.type.kind !== 'array') {
    return undefined;
  }
  return source.kind === 'member' ? slotOf(source) : source.variable;
}

/** The objects that a pointer can lead to, if all of them are known. */
function objectsBehind(pointer: Maybe, scene: Scene): Storage[] | undefined {
  const objects = sourcesOf(scene.program, pointer).map(objectAt);
  return objects.length > 0 && objects.every((one) => one !== undefined) ? objects : undefined;
}

function walks(pointer: Maybe): boolean {
  const inArithmetic = (use: Expression): boolean =>
    isStepped(use) || isOperator(use.parent, 'binary', '+', '-');
  return pointer?.kind === 'binary' || (pointer?.variable?.uses.some(inArithmetic) ?? false);
}

/** Can the two sides only lead to different objects, so that the answer is known beforehand? */
function areApart(test: Expression, scene: Scene): boolean {
  const [left, right] = sidesOf(test).map((side) => objectsBehind(side, scene));
  return left !== undefined && right !== undefined && left.every((one) => !right.includes(one));
}

/** Beside a look at the contents, a test for "the very same one" is deliberate. */
function alsoReadsContents(test: Expression): boolean {
  const reads = (use: Expression): boolean =>
    followed(use.parent) === use || isCall(use.parent, 'strcmp', 'strncmp', 'memcmp');
  return sidesOf(test).some((side) =>
    side?.variable?.uses.some((use) => use.owner === test.owner && reads(use)),
  );
}

/** An array is never at the same address as a literal, or as another array. */
function canNeverMatch(test: Expression, { program }: Scene): boolean {
  const sides = sidesOf(test);
  const isArray = (side: Maybe): boolean => side?.type.kind === 'array';
  const isLiteral = (side: Maybe): boolean => side?.kind === 'string';
  const isFixed = (side: Maybe): boolean =>
    isArray(side) || sourcesOf(program, side).every(isLiteral);
  return sides.some(isLiteral) || (sides.some(isArray) && sides.every(isFixed));
}

function comparesTwoAddresses(test: Expression): boolean {
  return (
    isOperator(test, 'binary', ...COMPARISONS) &&
    sidesOf(test).every(
      (side) => isAddress(side?.type) && side?.value === undefined && !walks(side),
    )
  );
}

export const addressesCompared: SourceRule = (scene) =>
  scene.program.expressions.filter(comparesTwoAddresses).flatMap((test) => {
    const isApart = areApart(test, scene);
    const isOrdering = ORDERINGS.includes(test.name);
    const ignoresContents = !alsoReadsContents(test);
    const explainsWrongAnswer = scene.wrongAnswer && (isOrdering || ignoresContents);
    const isSuspect = explainsWrongAnswer || (isApart && ignoresContents);

    if (sidesOf(test).every((side) => isText(side?.type))) {
      const explanation = `${code(test)} compares where the two strings are, not what they say. Two
        strings with the same characters in different places count as different. Which function
        compares the characters?`;
      return isSuspect || canNeverMatch(test, scene)
        ? { id: 'strings-compared-by-address', at: test, explanation }
        : [];
    }
    const explanation = `${code(test.left)} and ${code(test.right)} are addresses, so ${code(test)}
      compares where the values are stored and not the values. How do you get from a pointer to its
      value?`;
    const pointsToNumbers = isNumber(elementOf(test.left?.type));
    return (isSuspect && pointsToNumbers) || (isApart && isOrdering)
      ? { id: 'pointers-compared', at: test, explanation }
      : [];
  });
