// The rules, most specific first. Where two name the same line, the earlier one stands.
import {
  asSeen,
  literalWrite,
  nullDereference,
  shmatCheck,
  stackOverflow,
  unsetValue,
  usedUnset,
} from './addresses.ts';
import { arrayDeclarations, scaledArithmetic, sizeofPointer, unsignedCountdown } from './arrays.ts';
import { indexOutOfBounds, offByOne, rowOverrun } from './bounds.ts';
import { formatArguments, mismatchedTypes, tooManyStars } from './conversions.ts';
import { oneBufferKeptTwice, shallowCopy } from './copies.ts';
import { jaggedAsContiguous, wrongStride } from './dimensions.ts';
import {
  badFree,
  leaked,
  reallocOverwrites,
  uncheckedAllocation,
  usedAfterFree,
} from './freeing.ts';
import {
  addressesCompared,
  misusedOperators,
  parameterReassigned,
  starPrecedence,
} from './indirection.ts';
import { danglingScope, returnedLocal, sharedStaticBuffer } from './lifetime.ts';
import type { FaultRule, SourceRule } from './rule.ts';
import {
  blockTooSmall,
  countGivenAsBytes,
  flatBlockAsTable,
  memsetNonByte,
  sizeOverflow,
} from './sizes.ts';
import { comparatorContradicts, comparatorOverflows, sorting } from './sorting.ts';
import { missingTerminator, unboundedRead } from './strings.ts';

/** These explain errors of gcc's. The others trust the source, so they wait until it compiles. */
export const COMPILE_ERROR_RULES: SourceRule[] = [
  starPrecedence,
  misusedOperators,
  arrayDeclarations,
  tooManyStars,
];

export const SOURCE_RULES: SourceRule[] = [
  sorting,
  parameterReassigned,
  starPrecedence,
  returnedLocal,
  formatArguments,
  mismatchedTypes,
  usedUnset,
  sizeofPointer,
  unsignedCountdown,
  flatBlockAsTable,
  jaggedAsContiguous,
  scaledArithmetic,
  wrongStride,
  memsetNonByte,
  countGivenAsBytes,
  shmatCheck,
  sharedStaticBuffer,
  shallowCopy,
  oneBufferKeptTwice,
  addressesCompared,
];

export const FAULT_RULES: FaultRule[] = [
  uncheckedAllocation,
  comparatorOverflows,
  comparatorContradicts,
  sizeOverflow,
  stackOverflow,
  usedAfterFree,
  badFree,
  danglingScope,
  literalWrite,
  unboundedRead,
  blockTooSmall,
  missingTerminator,
  offByOne,
  rowOverrun,
  reallocOverwrites,
  leaked,
  unsetValue,
  asSeen,
  nullDereference,
  indexOutOfBounds,
];
