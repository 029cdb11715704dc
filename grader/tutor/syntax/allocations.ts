// Calls of malloc and its kin: the size that each asks for, and what receives the block.
import type { Place } from '../../../common/files.ts';
import { decayed, elementOf, type CType } from './c-type.ts';
import { conversionOf } from './conversions.ts';
import { argumentsFor, factorsOf, resolvedParts } from './flow.ts';
import type { Expression, Program } from './program.ts';
import { isCall, isOperator, onLine, type Maybe } from './queries.ts';

export const ALLOCATORS = ['malloc', 'calloc', 'realloc', 'strdup', 'strndup'];

export interface Allocation {
  call: Expression;
  /** Multiplied together, these are its size in bytes. */
  size: Expression[];
  /** The type of the pointer that receives it, and that pointer. */
  type: CType;
  holder: Maybe;
}

function allocationBy(call: Expression, size: Expression[]): Allocation {
  const outermost = call.parent?.kind === 'cast' ? call.parent : call;
  const { to, by } = conversionOf(outermost) ?? {};
  const received = to && elementOf(to).kind !== 'void' ? to : outermost.type;
  return {
    call,
    size,
    type: decayed(received),
    holder: by?.kind === 'assign' ? by.left : undefined,
  };
}

/** The allocation that an expression is, if it is one. */
export function asAllocation(call: Maybe): Allocation | undefined {
  if (!call || !isCall(call, ...ALLOCATORS)) {
    return undefined;
  }
  const size = call.name === 'realloc' ? call.items.slice(1) : call.items;
  return allocationBy(call, call.name.startsWith('str') ? [] : size);
}

export function allocationsIn(expressions: Expression[]): Allocation[] {
  return expressions.map(asAllocation).filter((allocation) => allocation !== undefined);
}

/** The first allocation on a line. */
export function allocationOn(program: Program, place: Place | undefined): Allocation | undefined {
  return allocationsIn(onLine(program, place))[0];
}

export function sizeFactors(allocation: Allocation | undefined): Expression[] {
  return allocation?.size.flatMap((size) => factorsOf(size)) ?? [];
}

/** If an allocation only passes on a size, as in an `xmalloc`, the calls that choose that size. */
export function throughWrappers(allocation: Allocation): Allocation[] {
  const [size, other] = allocation.size;
  const given =
    other || elementOf(allocation.type).kind !== 'void' ? [] : argumentsFor(size?.variable);
  const outer = given.flatMap((argument) =>
    argument.parent ? allocationBy(argument.parent, [argument]) : [],
  );
  return outer.length > 0 ? outer : [allocation];
}

/** The `sizeof`s that go into a size, apart from those that count the elements of an array. */
export function sizeofsIn(size: Expression[]): Expression[] {
  return resolvedParts(size).filter(
    (part) => part.kind === 'sizeof' && !isOperator(part.parent, 'binary', '/'),
  );
}
