import {
  depthOf,
  elementOf,
  isAddress,
  isNumber,
  isText,
  sizeOf,
  type CType,
} from '../syntax/c-type.ts';
import { conversionOf, factorsOf, resolved, sourcesOf } from '../syntax/flow.ts';
import { COMPARISONS, ORDERINGS } from '../syntax/operators.ts';
import type { CFunction, Expression } from '../syntax/program.ts';
import {
  calls,
  functionAt,
  isCall,
  isOperator,
  returns,
  same,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import {
  atFault,
  BAD_ACCESS,
  code,
  type Cause,
  type FaultRule,
  type Scene,
  type SourceRule,
} from './rule.ts';

interface Sort {
  call: Expression;
  element: CType;
  comparator: CFunction | undefined;
}

function sorts({ program }: Scene): Sort[] {
  return calls(program.expressions, 'qsort').map((call) => {
    const named = resolved(call.items[3]);
    const name = isOperator(named, 'unary', '&') ? named?.left?.name : named?.name;
    return {
      call,
      element: elementOf(uncast(call.items[0])?.type),
      comparator: program.functions.get(name ?? ''),
    };
  });
}

/** The values that a comparator can return, with conditionals taken apart. */
function results(comparator: CFunction, { program }: Scene): Expression[] {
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
    [test.left, test.right].every((side) => isAddress(resolved(side)?.type));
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

function wrongLevel({ element }: Sort, comparator: CFunction): Cause | undefined {
  const readAs = (use: Expression): CType | undefined =>
    isCall(use.parent, 'strcmp', 'strcasecmp', 'strlen')
      ? { kind: 'integer', name: 'char', size: 1, unsigned: false }
      : elementOf(conversionOf(use)?.to);
  const stars = (type: CType): number => (type.kind === 'pointer' ? depthOf(type) : 0);
  const use = comparator.parameters
    .flatMap(({ uses }) => uses)
    .find((one) => {
      const type = readAs(one);
      return (
        type &&
        ![type, element].some(({ kind }) => kind === 'unknown' || kind === 'void') &&
        Math.sign(stars(type)) !== Math.sign(stars(element))
      );
    });
  const explanation = `\`qsort\` hands the comparator the address of an element. The elements here
    are ${code(element)}, so ${code(use)} is really ${code({ kind: 'pointer', to: element })}, but
    it is used as a pointer to ${code(use && readAs(use))}. How many steps is it to the value?`;
  return use && { id: 'comparator-wrong-level', at: use, explanation, leadsTo: BAD_ACCESS };
}

function inconsistent(comparator: CFunction, scene: Scene): Cause | undefined {
  const cause = (at: Expression, explanation: string): Cause => ({
    id: 'comparator-inconsistent',
    at,
    explanation,
  });
  const tests = comparator.expressions.filter((one) => isOperator(one, 'binary', ...COMPARISONS));
  const withNan = tests.find(({ left, right }) =>
    [left, right].some((side) => side?.name === 'NAN' && !side.variable),
  );
  if (withNan) {
    return cause(
      withNan,
      `NaN is equal to nothing, not even to NaN, so ${code(withNan)} cannot find one, and NaNs get
        no steady place in the order. How else can you ask whether a value is NaN?`,
    );
  }

  const all = results(comparator, scene);
  const isOnlyTestOfItsPair = (test: Expression): boolean =>
    tests.every(
      (other) =>
        other === test ||
        ![other.left, other.right].every((side) => same(side, test.left) || same(side, test.right)),
    );
  const truth = all.find(
    (result) =>
      tests.includes(result) && isOnlyTestOfItsPair(result) && result.right?.value === undefined,
  );
  if (truth) {
    return cause(
      truth,
      `${code(truth)} is 1 or 0 and never negative, so one order of two elements looks just like a
        tie. \`qsort\` needs three answers. What are they?`,
    );
  }
  const neverNegative = all.every(
    (result) =>
      tests.includes(result) ||
      isOperator(result, 'binary', '&&', '||') ||
      (result.value ?? -1) >= 0,
  );
  const neverPositive = all.every(({ value }) => (value ?? 1) <= 0);
  const at = all.find(({ value }) => value !== 0);
  const explanation = `${code(comparator.name)} can never return a
    ${neverNegative ? 'negative' : 'positive'} number, so one order of two elements looks just like
    a tie. \`qsort\` needs three answers. What are they?`;
  return at && (neverNegative || neverPositive) ? cause(at, explanation) : undefined;
}

function wrongArguments({ call, element }: Sort, { program }: Scene): Cause | undefined {
  const [, count, size] = call.items;
  const needed = sizeOf(element) ?? 0;
  const given = resolved(size);
  const cause = (explanation: string, at = call): Cause => ({
    id: 'qsort-arguments',
    at,
    explanation,
    leadsTo: BAD_ACCESS,
  });
  const inBytes = (maybe: Maybe): boolean => factorsOf(maybe).some(({ kind }) => kind === 'sizeof');
  const bytes = [count, ...sourcesOf(program, count)].find(inBytes);
  if (needed > 1 && bytes) {
    return cause(
      `The second argument of \`qsort\` is the number of elements, but ${code(bytes)} is a number of
        bytes. The third is the size of one element. Which is which here?`,
      bytes.owner === call.owner ? call : bytes,
    );
  }
  // A multiple can be deliberate, as when a flat array holds pairs.
  const groups =
    given?.kind === 'binary' ||
    (given?.measured?.kind === 'array' && !given.left) ||
    given?.measured?.kind === 'struct';
  if (
    needed > 1 &&
    given?.value !== undefined &&
    given.value !== needed &&
    !(groups && given.value % needed === 0)
  ) {
    return cause(
      `${code(size)} is ${given.value}, but each ${code(element)} in the array takes ${needed}
        bytes. \`qsort\` cuts the array into pieces of the size that it is told. What is the size of
        one element?`,
    );
  }
  return undefined;
}

export const sorting: SourceRule = (scene) =>
  sorts(scene).flatMap((sort) => {
    const { comparator } = sort;
    const inComparator =
      comparator &&
      (comparesAddresses(comparator, scene) ??
        wrongLevel(sort, comparator) ??
        truncates(comparator, scene) ??
        inconsistent(comparator, scene));
    const causes = [wrongArguments(sort, scene), inComparator].filter(
      (cause) => cause !== undefined,
    );
    return causes.map((cause) => ({
      ...cause,
      leadsTo: [...(cause.leadsTo ?? []), 'inconsistent-comparator' as const],
    }));
  });

/** Reading cannot show that a NaN will turn up, or that a tolerance will chain. Trying it can. */
export const comparatorContradicts: FaultRule = ({ kind, place }, { program }) => {
  const comparator = kind === 'inconsistent-comparator' ? functionAt(program, place) : undefined;
  const at = returns(comparator).at(-1);
  return at && { id: 'comparator-inconsistent', at, explanation: '' };
};

export const comparatorOverflows: FaultRule = (fault, scene) => {
  const difference = atFault(fault, scene).find((one) => isOperator(one, 'binary', '-'));
  const isReturned = sorts(scene).some(
    ({ comparator }) =>
      comparator &&
      difference &&
      (comparator === difference.owner || results(comparator, scene).includes(difference)),
  );
  if (fault.kind !== 'signed-overflow' || !difference || !isReturned) {
    return undefined;
  }
  const explanation = `When the two values are far apart, ${code(difference)} does not fit in an
    \`int\`, and its sign comes out wrong. How can you get the sign without subtracting?`;
  return { id: 'comparator-overflows', at: difference, explanation };
};
