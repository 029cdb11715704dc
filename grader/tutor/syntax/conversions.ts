// The type that a cast, an assignment, a call or a return turns a value into.
import type { CType } from './c-type.ts';
import type { Expression, Program } from './program.ts';
import { isOperator } from './queries.ts';

export interface Conversion {
  value: Expression;
  to: CType;
  /** The cast, assignment, call or return. */
  by: Expression;
}

export function conversionOf(value: Expression): Conversion | undefined {
  const by = value.parent;
  const signature = by?.kind === 'call' ? by.left?.type : undefined;
  const targets = [
    by?.kind === 'cast' && by.type,
    by?.kind === 'return' && by.owner?.returns,
    isOperator(by, 'assign', '=') && by?.right === value && by.left?.type,
    signature?.kind === 'function' && signature.parameters[by?.items.indexOf(value) ?? -1],
  ];
  const to = targets.find(Boolean);
  return by && to ? { value, to, by } : undefined;
}

export function conversions({ expressions }: Program): Conversion[] {
  return expressions.map(conversionOf).filter((conversion) => conversion !== undefined);
}
