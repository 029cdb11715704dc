// The type and constant value of an operator's result.
import {
  decayed,
  elementOf,
  INT,
  isAddress,
  isNumber,
  pointerTo,
  sizeOf,
  UNKNOWN,
  type CType,
} from './c-type.ts';
import type { Expression } from './program.ts';

export const ORDERINGS = ['<', '>', '<=', '>='];
const EQUALITIES = ['==', '!='];
export const COMPARISONS = [...ORDERINGS, ...EQUALITIES];

const PTRDIFF_T: CType = { kind: 'integer', name: 'ptrdiff_t', size: 8, unsigned: false };

function rank(type: CType): number {
  return (
    (sizeOf(type) ?? 0) +
    (type.kind === 'floating' ? 100 : type.kind === 'integer' && type.unsigned ? 0.5 : 0)
  );
}

export function binaryType(operator: string, left: CType, right: CType): CType {
  if ([...COMPARISONS, '&&', '||'].includes(operator)) {
    return INT;
  }
  if (isAddress(left) || isAddress(right)) {
    return isAddress(left) && isAddress(right)
      ? PTRDIFF_T
      : decayed(isAddress(left) ? left : right);
  }
  if (!isNumber(left) || !isNumber(right)) {
    return UNKNOWN;
  }
  return [left, right].reduce((widest, type) => (rank(type) > rank(widest) ? type : widest), INT);
}

export function binaryValue(
  operator: string,
  left: number | undefined,
  right: number | undefined,
  type: CType,
): number | undefined {
  if (left === undefined || right === undefined) {
    return undefined;
  }
  const quotient = type.kind === 'floating' ? left / right : Math.trunc(left / right);
  const results: Record<string, number> = {
    '+': left + right,
    '-': left - right,
    '*': left * right,
    '/': quotient,
    '<<': left * 2 ** right,
  };
  return Number.isFinite(results[operator]) ? results[operator] : undefined;
}

export function unaryResult(
  operator: string,
  { type, value }: Expression,
): Pick<Expression, 'type' | 'value'> {
  switch (operator) {
    case '*':
      return { type: elementOf(type) };
    case '&':
      return { type: pointerTo(type) };
    case '!':
      return { type: INT };
    case '-':
      return { type, value: value === undefined ? undefined : -value };
    default:
      return { type };
  }
}
