// A test for NULL that is there, but does not protect the use that crashed.
import { placeInWords } from '../../../common/files.ts';
import { capitalised } from '../places.ts';
import type { Expression } from '../syntax/program.ts';
import {
  branchesAround,
  canBothRun,
  changedBy,
  isCall,
  isOperator,
  loopsAround,
  partsOf,
  same,
  sidesOf,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import { pointersUsed } from './addresses.ts';
import { code, type Cause, type FaultRule } from './rule.ts';

/** What a condition says of a pointer when it comes out as `outcome`, if it settles that. */
function provesSet(condition: Maybe, outcome: boolean, pointer: Expression): boolean {
  const test = uncast(condition);
  if (isOperator(test, 'unary', '!')) {
    return provesSet(test?.left, !outcome, pointer);
  }
  if (test && isOperator(test, 'binary', outcome ? '&&' : '||')) {
    return sidesOf(test).some((side) => provesSet(side, outcome, pointer));
  }
  if (test && isOperator(test, 'binary', '==', '!=')) {
    const [zero, other] = test.left?.value === 0 ? sidesOf(test) : sidesOf(test).toReversed();
    return zero?.value === 0 && provesSet(other, outcome === (test.name === '!='), pointer);
  }
  return outcome && same(test?.kind === 'assign' ? test.left : test, pointer);
}

/** The part of a condition that tests the pointer for NULL, either way round. */
function testIn(condition: Maybe, pointer: Expression): Maybe {
  if (condition && isOperator(condition, 'binary', '&&', '||', '&', '|')) {
    return testIn(condition.left, pointer) ?? testIn(condition.right, pointer);
  }
  const isTest = [true, false].some((outcome) => provesSet(condition, outcome, pointer));
  return isTest ? condition : undefined;
}

function enclosing(part: Expression): Expression[] {
  return part.parent ? [part, ...enclosing(part.parent)] : [part];
}

/** The `&&` and `||` that have it on one side. */
function joinersOf(pointer: Expression, side: 'left' | 'right'): Expression[] {
  return enclosing(pointer).flatMap((part) => {
    const { parent } = part;
    const isJoiner = isOperator(parent, 'binary', '&&', '||', '&', '|');
    return parent && isJoiner && parent[side] === part ? parent : [];
  });
}

function isGuardedInCondition(pointer: Expression): boolean {
  return joinersOf(pointer, 'right').some(
    ({ name, left }) => name.length === 2 && provesSet(left, name === '&&', pointer),
  );
}

/** The last statement between two points that changes the pointer, or something that it is reached by. */
function changeBetween(pointer: Expression, after: number, before: number): Maybe {
  return pointer.owner?.expressions.findLast(
    (one) =>
      after < one.order &&
      one.order < before &&
      canBothRun(one, pointer) &&
      partsOf(pointer).some((part) => same(changedBy(one), part)),
  );
}

/** The tests of the loops and branches around it that the pointer has passed. */
function guardsOf(pointer: Expression): Expression[] {
  const loops = loopsAround(pointer).filter(
    ({ testsFirst, condition }) => testsFirst && !partsOf(condition).includes(pointer),
  );
  return [...loops.map(({ condition }) => ({ condition, taken: true })), ...branchesAround(pointer)]
    .flatMap(({ condition, taken }) =>
      condition && provesSet(condition, taken, pointer) ? condition : [],
    )
    .toSorted((left, right) => right.order - left.order);
}

function isProtected(pointer: Expression): boolean {
  const [guard] = guardsOf(pointer);
  return (
    isGuardedInCondition(pointer) ||
    (guard !== undefined && !changeBetween(pointer, guard.order, pointer.order))
  );
}

function tooLate(pointer: Expression, explanation: string): Cause {
  return { id: 'null-tested-too-late', at: pointer, explanation };
}

function laterInCondition(pointer: Expression): Cause | undefined {
  const joiner = joinersOf(pointer, 'left').find(({ right }) => testIn(right, pointer));
  return (
    joiner &&
    tooLate(
      pointer,
      `${code(pointer.parent)} follows ${code(pointer)} before the test
      ${code(testIn(joiner.right, pointer))} is reached, so that test cannot stop it when
      ${code(pointer)} is NULL. In which order does C work out the two sides of a condition?`,
    )
  );
}

function wronglyJoined(pointer: Expression): Cause | undefined {
  const joiner = joinersOf(pointer, 'right').find(({ left }) => testIn(left, pointer));
  if (!joiner) {
    return undefined;
  }
  const explanation = `${code(testIn(joiner.left, pointer))} comes first, but when ${code(pointer)}
    is NULL, ${code(joiner.name)} still goes on to ${code(pointer.parent)}. Which operator stops
    there, and for which answer from its left side?`;
  return { id: 'null-dereference', at: pointer, explanation };
}

function movedSinceTest(pointer: Expression): Cause | undefined {
  const [guard] = guardsOf(pointer);
  const change = guard && changeBetween(pointer, guard.order, pointer.order);
  return (
    guard &&
    change &&
    tooLate(
      pointer,
      `${capitalised(placeInWords(guard))} tests ${code(pointer)}, but ${code(change)} then changes
      it. ${code(pointer.parent)} follows the new value before anything has tested that for NULL.
      Which node do you mean to use here, and what if it was the last?`,
    )
  );
}

function testedAfterBody(pointer: Expression): Cause | undefined {
  const loop = loopsAround(pointer).find(
    ({ testsFirst, condition }) => !testsFirst && provesSet(condition, true, pointer),
  );
  return (
    loop &&
    tooLate(
      pointer,
      `A \`do\` loop runs its body before it tests, so ${code(pointer.parent)} follows
      ${code(pointer)} before the test on ${placeInWords(loop)} can find that it is NULL. Should the
      body run at all then?`,
    )
  );
}

/** Every test of the pointer in its function, in order. */
function testsOf(pointer: Expression): Expression[] {
  const conditions = (pointer.owner?.expressions ?? []).flatMap((one) => [
    one.branch?.condition,
    one.loop?.condition,
    one.kind === 'conditional' ? one.left : undefined,
    isCall(one, 'assert') ? one.items[0] : undefined,
  ]);
  return [...new Set(conditions)]
    .flatMap((condition) => testIn(condition, pointer) ?? [])
    .filter((test) => canBothRun(test, pointer));
}

function testedFurtherDown(pointer: Expression): Cause | undefined {
  const tests = testsOf(pointer);
  const earlier = tests.findLast(({ order }) => order < pointer.order);
  const test = tests.find(({ order }) => order > pointer.order);
  if (!test || (earlier && !changeBetween(pointer, earlier.order, pointer.order))) {
    return undefined;
  }
  const allows = `${capitalised(placeInWords(test))} allows for ${code(pointer)} being NULL, with ${code(test)}.`;
  const change = changeBetween(pointer, pointer.order, test.order);
  if (!change) {
    return tooLate(
      pointer,
      `${allows} But ${code(pointer.parent)} has already followed it by then. Which of the two has to come first?`,
    );
  }
  const { loop } = pointer;
  const isAfterSearch =
    loop && loopsAround(change).includes(loop) && !loopsAround(test).includes(loop);
  return isAfterSearch
    ? tooLate(
        pointer,
        `${allows} But that is after the loop, and inside it ${code(pointer.parent)} follows
        ${code(pointer)} each time round. What stops the loop when there is nothing more?`,
      )
    : undefined;
}

export const nullTestedTooLate: FaultRule = (fault, scene) => {
  if (fault.kind !== 'null-pointer') {
    return undefined;
  }
  const pointers = pointersUsed(fault, scene).filter((pointer) => !isProtected(pointer));
  return [laterInCondition, wronglyJoined, movedSinceTest, testedAfterBody, testedFurtherDown]
    .values()
    .flatMap((explain) => pointers.map(explain))
    .find((cause) => cause !== undefined);
};
