// The values at a fault, in the program's own names. Never show them for a hidden case.
import { placeInWords } from '../../common/files.ts';
import type { Finding, FindingKind } from '../../sandbox/finding.ts';
import { missInWords } from './rules/misses.ts';
import { atFault, code, type Scene } from './rules/rule.ts';
import type { Expression } from './syntax/program.ts';
import { same } from './syntax/queries.ts';

/** The operation on the fault's line that uses one of these operators, if only one can be it. */
function theOperation(
  fault: Finding,
  scene: Scene,
  operators: string[],
  fits: (operation: Expression) => boolean,
): Expression | undefined {
  const spellings = operators.flatMap((operator) => [operator, `${operator}=`, operator.repeat(2)]);
  const [first, ...others] = atFault(fault, scene).filter(
    (one) =>
      spellings.includes(one.name) &&
      (one.right !== undefined || one.name.length === 2) &&
      one.value === undefined &&
      one.type.kind !== 'floating' &&
      one.type.kind !== 'pointer' &&
      fits(one),
  );
  return others.every((other) => same(other, first)) ? first : undefined;
}

function divisor(fault: Finding, scene: Scene): string | undefined {
  const division = theOperation(fault, scene, ['/', '%'], ({ right }) => !right?.value);
  return (
    division &&
    `${code(division.right)} is 0 when ${placeInWords(division)} works out ${code(division)}.`
  );
}

const OVERFLOW =
  /^signed integer overflow: (-?\d+) ([-+*]) (-?\d+) cannot be represented in type '(int|long (?:long )?int)'/;

function operands(fault: Finding, scene: Scene): string | undefined {
  const [, left, operator, right, type] = OVERFLOW.exec(fault.message) ?? [];
  if (left === undefined || operator === undefined || right === undefined) {
    return undefined;
  }
  const [first, second] = [BigInt(left), BigInt(right)];
  const result = { '+': first + second, '-': first - second }[operator] ?? first * second;
  const bound = 2n ** (type === 'int' ? 31n : 63n);
  const limit = result < 0 ? `go below ${-bound}` : `go above ${bound - 1n}`;
  // gcc turns `x - 1` into `x + -1`, so a sum may have been written either way.
  const operation = theOperation(fault, scene, operator === '*' ? ['*'] : ['+', '-'], () => true);
  return `${operation ? code(operation) : 'This line'} has to work out ${left} ${operator} ${right}.
    That is ${result}, and ${code(type)} cannot ${limit}.`;
}

function arrayLength({ message, place }: Finding, { program }: Scene): string | undefined {
  const value = /^variable length array bound evaluates to non-positive value (-?\d+)/.exec(
    message,
  )?.[1];
  if (value === undefined) {
    return undefined;
  }
  const [array, another] = program.variables.filter(
    ({ file, line, length }) =>
      file === place?.file && line === place.line && length && length.value === undefined,
  );
  const isSure = array?.type.kind === 'array' && array.type.of.kind !== 'array' && !another;
  const which = isSure
    ? `${code(array.name)} is declared with ${code(array.length)} elements, and that is`
    : 'An array is declared here with a length of';
  return `${which} ${value}. An array needs at least one element.`;
}

const DESCRIBERS: Partial<
  Record<FindingKind, (fault: Finding, scene: Scene) => string | undefined>
> = {
  'out-of-bounds': missInWords,
  'division-by-zero': divisor,
  'signed-overflow': operands,
  'undefined-behaviour': arrayLength,
};

export function valuesAt(fault: Finding, scene: Scene): string | undefined {
  // A finding of our own is already in the program's words.
  return fault.tool === 'pointerlab' ? undefined : DESCRIBERS[fault.kind]?.(fault, scene);
}
