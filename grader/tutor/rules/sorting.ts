// Calls of `qsort`, and the faults that are seen while they run.
import { elementOf, sizeOf, type CType } from '../syntax/c-type.ts';
import { factorsOf, resolved, sourcesOf } from '../syntax/flow.ts';
import type { CFunction, Expression } from '../syntax/program.ts';
import {
  calls,
  functionAt,
  isOperator,
  pointerGivenTo,
  returns,
  type Maybe,
} from '../syntax/queries.ts';
import { comparatorMistake, results } from './comparators.ts';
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
    const name = isOperator(named, 'unary', '&') ? named?.left : named;
    const given = pointerGivenTo(call);
    // `&values` is the same address as `values`.
    const isWholeArray =
      isOperator(given, 'unary', '&') &&
      given?.left?.type.kind === 'array' &&
      given.left.kind === 'name';
    return {
      call,
      element: elementOf((isWholeArray ? given.left : given)?.type),
      comparator: name?.definition,
    };
  });
}

function wrongArguments({ call, element }: Sort, { program }: Scene): Cause | undefined {
  const [, count, size] = call.items;
  const needed = sizeOf(element) ?? 0;
  const given = resolved(size);
  const cause = (explanation: string, at = call): Cause => ({
    id: 'qsort-arguments',
    at,
    explanation,
    spoils: { what: [call], seenAs: BAD_ACCESS },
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
    const { comparator, element } = sort;
    const inComparator = comparator && comparatorMistake(comparator, element, scene);
    const causes = [wrongArguments(sort, scene), inComparator].filter(
      (cause) => cause !== undefined,
    );
    return causes.map((cause) => ({
      ...cause,
      spoils: {
        what: [sort.call, comparator],
        seenAs: [...(cause.spoils?.seenAs ?? []), 'inconsistent-comparator' as const],
      },
    }));
  });

/** Reading cannot show that a NaN will turn up, or that a tolerance will chain. Trying it can. */
export const comparatorContradicts: FaultRule = ({ kind, place }, { program }) => {
  const comparator = kind === 'inconsistent-comparator' ? functionAt(program, place) : undefined;
  const at = returns(comparator).at(-1);
  return at && { id: 'comparator-inconsistent', at, explanation: '' };
};

export const comparatorOverflows: FaultRule = (fault, scene) => {
  if (fault.kind !== 'signed-overflow') {
    return undefined;
  }
  const difference = atFault(fault, scene).find((one) => isOperator(one, 'binary', '-'));
  const isReturned = sorts(scene).some(
    ({ comparator }) =>
      comparator &&
      difference &&
      (comparator === difference.owner || results(comparator, scene).includes(difference)),
  );
  if (!difference || !isReturned) {
    return undefined;
  }
  const explanation = `When the two values are far apart, ${code(difference)} does not fit in an
    \`int\`, and its sign comes out wrong. How can you get the sign without subtracting?`;
  return { id: 'comparator-overflows', at: difference, explanation };
};
