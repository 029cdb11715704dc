// The rules, most specific first. Between candidates that ranking.ts finds equal, the earlier stands.
import { asSeen, literalWrite, nullDereference, shmatCheck } from './addresses.ts';
import { missingFormatArgument, missingProgramArgument, tooFewArguments } from './arguments.ts';
import { scaledArithmetic, sizeofPointer, unsignedCountdown } from './arrays.ts';
import { indexOutOfBounds, loopOverruns, rowOverrun } from './bounds.ts';
import { countGivenAsBytes, memsetNonByte } from './byte-counts.ts';
import { addressesCompared } from './comparisons.ts';
import { mismatchedTypes } from './conversions.ts';
import { oneBufferKeptTwice, shallowCopy } from './copies.ts';
import { arrayAssigned, missingInnerDimension } from './declarations.ts';
import { earlySizes } from './early-sizes.ts';
import { endlessLoop } from './endless-loops.ts';
import { endIgnored, endMistaken } from './end-of-input.ts';
import { reallocOverwrites, uncheckedAllocation } from './failed-allocations.ts';
import { readNothing, readNothingQuietly } from './failed-reads.ts';
import { feofTooEarly, feofTooEarlyFault } from './feof.ts';
import { formatMismatch, scanTargets } from './formats.ts';
import { doubleFree, invalidFree, staleAfterRealloc, usedAfterFree } from './freeing.ts';
import { getsOverran, usesGets } from './gets.ts';
import { misusedOperators, starPrecedence, tooManyStars } from './indirection.ts';
import { leaked } from './leaks.ts';
import { libraryNameClashes, libraryNameMisbehaves, libraryNameWarned } from './library-names.ts';
import { leftoverNewline, leftoverNewlineFault } from './leftover-newline.ts';
import { danglingScope, returnedLocal, sharedStaticBuffer } from './lifetime.ts';
import { nodeLost, nodeMissing } from './lost-nodes.ts';
import { nullTestedTooLate } from './null-tests.ts';
import { offByOne } from './off-by-one.ts';
import { parameterReassigned } from './parameters.ts';
import { recursiveResultDropped } from './results.ts';
import type { FaultRule, SourceRule } from './rule.ts';
import { blockTooSmall, sizeOverflow } from './sizes.ts';
import { comparatorContradicts, comparatorOverflows, sorting } from './sorting.ts';
import { stackOverflow } from './stack.ts';
import { leftOpen, neverClosed, uncheckedOpen, usedAfterClose } from './streams.ts';
import { wrongStride } from './strides.ts';
import { missingTerminator, plusOneInsideStrlen, unboundedRead } from './strings.ts';
import { swapThroughPointer } from './swaps.ts';
import { flatBlockAsTable, jaggedAsContiguous } from './tables.ts';
import { terminatorMisplaced, terminatorSpoilsAnswer } from './terminators.ts';
import { runsOnUnset, unsetValue, usedUnset } from './unset.ts';

/** These explain errors of gcc's. The others trust the source, so they wait until it compiles. */
export const COMPILE_ERROR_RULES: SourceRule[] = [
  starPrecedence,
  misusedOperators,
  arrayAssigned,
  missingInnerDimension,
  tooManyStars,
  libraryNameClashes,
];

export const SOURCE_RULES: SourceRule[] = [
  sorting,
  swapThroughPointer,
  parameterReassigned,
  starPrecedence,
  returnedLocal,
  scanTargets,
  formatMismatch,
  missingFormatArgument,
  tooFewArguments,
  mismatchedTypes,
  earlySizes,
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
  terminatorSpoilsAnswer,
  nodeMissing,
  libraryNameMisbehaves,
  recursiveResultDropped,
  feofTooEarly,
  endMistaken,
  leftoverNewline,
  readNothingQuietly,
  usesGets,
  neverClosed,
  libraryNameWarned,
];

export const FAULT_RULES: FaultRule[] = [
  missingProgramArgument,
  uncheckedOpen,
  usedAfterClose,
  leftOpen,
  endIgnored,
  feofTooEarlyFault,
  leftoverNewlineFault,
  readNothing,
  getsOverran,
  uncheckedAllocation,
  comparatorOverflows,
  comparatorContradicts,
  sizeOverflow,
  stackOverflow,
  staleAfterRealloc,
  usedAfterFree,
  doubleFree,
  invalidFree,
  danglingScope,
  literalWrite,
  plusOneInsideStrlen,
  terminatorMisplaced,
  unboundedRead,
  blockTooSmall,
  missingTerminator,
  offByOne,
  rowOverrun,
  reallocOverwrites,
  nodeLost,
  leaked,
  unsetValue,
  runsOnUnset,
  loopOverruns,
  endlessLoop,
  asSeen,
  nullTestedTooLate,
  nullDereference,
  indexOutOfBounds,
];
