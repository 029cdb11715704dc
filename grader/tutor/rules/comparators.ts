// What can be wrong with a comparator's own code.
import {
  CHAR,
  elementOf,
  isAddress,
  isNumber,
  isText,
  pointerTo,
  sizeOf,
  type CType,
} from '../syntax/c-type.ts';
import { conversionOf } from '../syntax/conversions.ts';
import { resolved, sourcesOf } from '../syntax/flow.ts';
import { COMPARISONS, ORDERINGS } from '../syntax/operators.ts';
import type { CFunction, Expression } from '../syntax/program.ts';
import { isCall, isOperator, returns, same, sidesOf } from '../syntax/queries.ts';
import { BAD_ACCESS, code, type Cause, type Scene } from './rule.ts';

/** The values that a comparator can return, with conditionals taken apart. */
export function results(comparator: CFunction, { program }: Scene): Expression[] {
  return returns(comparator).flatMap(({ left }) => sourcesOf(program, left));
}

function truncates(comparator: CFunction, scene: Scene): Cause | undefined {
  // The difference of two longs is safe for as long as they are small.
  const hasHugeNumbers = scene.program.expressions.some(
    ({ value = 0 }) => Math.abs(value) >= 2 ** 31,
  );
  const difference = results(comparator, scene).find((result) => {
    const isWide =
      result.type.kind === 'floating' ||
      (sizeOf(result.type) === 8 && (scene.wrongAnswer || hasHugeNumbers));
    return isOperator(result, 'binary', '-') && isWide && !isAddress(result.left?.type);
  });
  const loss =
    difference?.type.kind === 'floating'
      ? 'The fraction is cut off, so values less than 1 apart count as equal'
      : 'Only its low 32 bits are kept, so it can come out with the wrong sign';
  const explanation = `${code(difference)} is ${code(difference?.type)}, and the comparator returns
    it as an \`int\`. ${loss}. How can you get the sign without subtracting?`;
  return difference && { id: 'comparator-truncates', at: difference, explanation };
}

function comparesAddresses(comparator: CFunction, { failed }: Scene): Cause | undefined {
  const tests = comparator.expressions.filter(
    (one) =>
      isOperator(one, 'binary', ...ORDERINGS, '-') &&
      one.left?.value === undefined &&
      one.right?.value === undefined,
  );
  const onAddresses = (test: Expression): boolean =>
    sidesOf(test).every((side) => isAddress(resolved(side)?.type));
  const ofValues = tests.filter(
    (test) => !onAddresses(test) && !isOperator(test.left, 'binary', ...COMPARISONS),
  );
  // Putting pointers to numbers back in the order of their array is a real job.
  const sortsPointers = ({ left }: Expression): boolean =>
    resolved(left)?.kind === 'unary' && !isText(left?.type) && isNumber(elementOf(left?.type));
  // After the values have been compared, addresses are a fair way to break a tie.
  const looksAtValues =
    ofValues.length > 0 ||
    comparator.expressions.some((one) => one.kind === 'call' && !isCall(one, 'isnan', 'printf'));
  const test = looksAtValues
    ? undefined
    : tests.find((one) => onAddresses(one) && (failed || !sortsPointers(one)));
  const explanation = `${code(test)} compares two addresses, so things are ordered by where they are
    stored and not by what they hold. What do the pointers lead to?`;
  return test && { id: 'comparator-compares-addresses', at: test, explanation };
}

function wrongLevel(comparator: CFunction, element: CType): Cause | undefined {
  const readAs = (use: Expression): CType =>
    isCall(use.parent, 'strcmp', 'strcasecmp', 'strlen') ? CHAR : elementOf(conversionOf(use)?.to);
  const isKnown = ({ kind }: CType): boolean => kind !== 'unknown' && kind !== 'void';
  const isWrong = (type: CType): boolean =>
    isKnown(type) && isKnown(element) && (type.kind === 'pointer') !== (element.kind === 'pointer');
  const use = comparator.parameters.flatMap(({ uses }) => uses).find((one) => isWrong(readAs(one)));
  const explanation = `\`qsort\` hands the comparator the address of an element. The elements here
    are ${code(element)}, so ${code(use)} is really ${code(pointerTo(element))}, but
    it is used as a pointer to ${code(use && readAs(use))}. How many steps is it to the value?`;
  return (
    use && {
      id: 'comparator-wrong-level',
      at: use,
      explanation,
      spoils: { what: [use], seenAs: BAD_ACCESS },
    }
  );
}

function comparisonsIn({ expressions }: CFunction): Expression[] {
  return expressions.filter((one) => isOperator(one, 'binary', ...COMPARISONS));
}

function comparesWithNan(comparator: CFunction): Cause | undefined {
  const test = comparisonsIn(comparator).find((one) =>
    sidesOf(one).some((side) => side?.name === 'NAN' && !side.variable),
  );
  const explanation = `NaN is equal to nothing, not even to NaN, so ${code(test)} cannot find one,
    and NaNs get no steady place in the order. How else can you ask whether a value is NaN?`;
  return test && { id: 'comparator-inconsistent', at: test, explanation };
}

/** It can say only two of "before", "the same" and "after". */
function lacksAnAnswer(comparator: CFunction, scene: Scene): Cause | undefined {
  const cause = (at: Expression, lack: string): Cause => ({
    id: 'comparator-inconsistent',
    at,
    explanation: `${lack}, so one order of two elements looks just like a tie. \`qsort\` needs three
      answers. What are they?`,
  });
  const tests = comparisonsIn(comparator);
  const all = results(comparator, scene);
  const isOnlyTestOfItsPair = (test: Expression): boolean =>
    tests.every(
      (other) =>
        other === test ||
        !sidesOf(other).every((side) => same(side, test.left) || same(side, test.right)),
    );
  const truth = all.find(
    (result) =>
      tests.includes(result) && isOnlyTestOfItsPair(result) && result.right?.value === undefined,
  );
  if (truth) {
    return cause(truth, `${code(truth)} is 1 or 0 and never negative`);
  }
  const neverNegative = all.every(
    (result) =>
      tests.includes(result) ||
      isOperator(result, 'binary', '&&', '||') ||
      (result.value ?? -1) >= 0,
  );
  const neverPositive = all.every(({ value }) => (value ?? 1) <= 0);
  const at = all.find(({ value }) => value !== 0);
  const sign = neverNegative ? 'negative' : 'positive';
  return at && (neverNegative || neverPositive)
    ? cause(at, `${code(comparator.name)} can never return a ${sign} number`)
    : undefined;
}

/** `element` is the type of what it is used to sort. */
export function comparatorMistake(
  comparator: CFunction,
  element: CType,
  scene: Scene,
): Cause | undefined {
  return (
    comparesAddresses(comparator, scene) ??
    wrongLevel(comparator, element) ??
    truncates(comparator, scene) ??
    comparesWithNan(comparator) ??
    lacksAnAnswer(comparator, scene)
  );
}
