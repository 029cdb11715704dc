// Strings that run past the room that they have.
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import { accessOn, actorOf } from '../places.ts';
import { throughWrappers } from '../syntax/allocations.ts';
import { elementOf, isText } from '../syntax/c-type.ts';
import { resolvedParts } from '../syntax/flow.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import {
  calls,
  callsOf,
  isCall,
  isOperator,
  loopsAround,
  partsOf,
  pointerGivenTo,
  same,
  sidesOf,
  type Maybe,
} from '../syntax/queries.ts';
import { charStoresIn, isTerminator } from '../syntax/string-ends.ts';
import { atFault, code, type FaultRule, type Scene } from './rule.ts';
import {
  allocationOf,
  bufferOf,
  isKeptIn,
  namedArray,
  READ_STRINGS,
  readsAsString,
} from './string-buffers.ts';

const NEED_ROOM = "A string ends with a '\\0', which takes a char of its own.";

function scansString(call: Expression): boolean {
  const format = call.items[call.name === 'scanf' ? 0 : 1];
  return (
    isCall(call, 'scanf', 'fscanf', 'sscanf') &&
    format?.kind === 'string' &&
    /%[s[]/.test(format.name)
  );
}

export const unboundedRead: FaultRule = (fault, scene) => {
  const call = atFault(fault, scene).find((one) => isCall(one, 'gets') || scansString(one));
  // valgrind sees one byte at a time, so only the sanitizer knows how many were wanted.
  const oneShort = scene.faults.some(
    ({ place, access, block }) =>
      samePlace(place, fault.place) &&
      block?.bytes === fault.block?.bytes &&
      access?.bytes === (block?.bytes ?? NaN) + 1,
  );
  if (!call || fault.kind !== 'out-of-bounds' || (oneShort && call.name !== 'gets')) {
    return undefined;
  }
  const room = fault.block ? `The ${fault.block.bytes} bytes here were not enough. ` : '';
  const explanation = `${code(call)} stores as many characters as the input has, and is never told
    how much room there is. ${room}How can you give it a limit?`;
  return { id: 'unbounded-read', at: call, explanation };
};

function addsConstant(part: Maybe): boolean {
  return (
    part !== undefined &&
    isOperator(part, 'binary', '+') &&
    sidesOf(part).some((side) => side?.value !== undefined)
  );
}

/** The calls of `strlen` in a size that has nothing added for the terminator. */
function bareLengths(size: Expression[]): Expression[] {
  const parts = resolvedParts(size);
  const addsRoom = parts.some((part) => addsConstant(part) && !isText(part.type));
  return addsRoom ? [] : calls(parts, 'strlen');
}

/** How the buffer that a fault concerns was sized: by its allocation, or by its declaration. */
function sizesOf(
  fault: Finding,
  scene: Scene,
): { size: Expression[]; at: Variable | Expression }[] {
  const allocation = allocationOf(fault, scene);
  if (allocation) {
    return throughWrappers(allocation).map(({ size, call }) => ({ size, at: call }));
  }
  // The sanitizer has no name for an array whose length is not a constant.
  const arrays = fault.block?.variable
    ? [namedArray(fault, scene)]
    : atFault(fault, scene).map(({ variable }) => variable);
  return arrays.flatMap((array) => (array?.length ? { size: [array.length], at: array } : []));
}

/** A program that means to skip a character also copies from, or prints, the same place. */
function skipsByMistake(length: Expression): boolean {
  const start = pointerGivenTo(length);
  const isUsedToo = (one: Expression): boolean => same(one, start) && !isCall(one.parent, 'strlen');
  return addsConstant(start) && !length.owner?.expressions.some(isUsedToo);
}

export const plusOneInsideStrlen: FaultRule = (fault, scene) => {
  if (fault.kind !== 'out-of-bounds' && fault.kind !== 'uninitialised-value') {
    return undefined;
  }
  const buffer = bufferOf(fault, scene);
  const copy =
    buffer && readsAsString(fault, scene) ? fillersOf(buffer, fault, scene).copy : undefined;
  const sizes = fault.kind === 'out-of-bounds' ? sizesOf(fault, scene).map(({ size }) => size) : [];
  const call = [...sizes, copy?.items.slice(2) ?? []]
    .flatMap((size) => calls(resolvedParts(size), 'strlen'))
    .find(skipsByMistake);
  if (!call) {
    return undefined;
  }
  const explanation = `In ${code(call)}, the addition is done to the address and not to the length.
    So the count starts further along the string, and comes out smaller, where the '\\0' needs it
    to be larger. What did you mean to add to?`;
  return { id: 'plus-one-inside-strlen', at: call, explanation };
};

const sizedByStrlen: FaultRule = (fault, scene) => {
  const sizes = fault.kind === 'out-of-bounds' ? sizesOf(fault, scene) : [];
  const [only, other] = sizes.filter(({ size }) => bareLengths(size).length > 0);
  if (!only || other) {
    return undefined;
  }
  const explanation = `\`strlen\` counts only the characters, so this has room for those and
    no more. ${NEED_ROOM} ${accessOn(fault)} then goes past the end.`;
  return { id: 'missing-terminator', at: only.at, explanation };
};

const terminatorWrittenPastEnd: FaultRule = (fault, scene) => {
  const { block, access, kind } = fault;
  const buffer = bufferOf(fault, scene);
  const isAtEnd = block?.offset === block?.bytes;
  if (kind !== 'out-of-bounds' || access?.direction !== 'write' || !buffer || !isAtEnd) {
    return undefined;
  }
  const here = atFault(fault, scene);
  const isOneOver =
    block !== undefined &&
    (access.bytes === block.bytes + 1 ||
      (fault.tool === 'asan' && isText(elementOf(namedArray(fault, scene)?.type))));
  const inStringCall = calls(here, ...READ_STRINGS, 'scanf', 'sscanf', 'fgets').length > 0;
  const writesEnd = here.some((one) => one.kind === 'assign' && one.right?.name === "'\\0'");
  if (!writesEnd && !(isOneOver && inStringCall)) {
    return undefined;
  }
  const explanation = `There is room here for the characters that ${actorOf(fault)}
    stores, and no more. ${NEED_ROOM}`;
  return { id: 'missing-terminator', at: buffer, explanation };
};

/** A later line can still run first, in a function that calls itself or a loop around both. */
function canPrecede(first: Expression, second: Expression): boolean {
  const { owner } = first;
  const isRepeated =
    callsOf(owner).some((call) => call.owner === owner) ||
    loopsAround(first).some(
      (loop) => loopsAround(second).includes(loop) && !partsOf(loop.condition).includes(second),
    );
  return owner !== second.owner || first.order < second.order || isRepeated;
}

/** The last call that copies into a buffer before the fault, and the last store to one of its elements. */
function fillersOf(
  buffer: Variable | Expression,
  fault: Finding,
  scene: Scene,
): { copy: Maybe; store: Maybe } {
  const { functions, expressions } = scene.program;
  const reader = atFault(fault, scene).findLast(({ type }) => isText(type));
  const fills = (by: Expression, target: Maybe): boolean =>
    (!reader || canPrecede(by, reader)) && isKeptIn(buffer, target, scene);
  return {
    copy: calls(expressions, 'strncpy', 'memcpy').findLast((call) => fills(call, call.items[0])),
    store: functions.flatMap(charStoresIn).findLast((one) => fills(one.store, one.buffer))?.store,
  };
}

/** Whether anything could have ended the string: a store of '\0', or a library call that fills it. */
function mayBeEnded(buffer: Variable | Expression, scene: Scene): boolean {
  const { functions, expressions } = scene.program;
  const stores = functions.flatMap(charStoresIn).filter(isTerminator);
  const filled = [
    ...calls(expressions, 'gets', 'fgets', 'strcpy', 'sprintf', 'snprintf').map(pointerGivenTo),
    ...expressions.filter(scansString).flatMap(({ items }) => items),
  ];
  return [...stores.map((one) => one.buffer), ...filled].some((one) =>
    isKeptIn(buffer, one, scene),
  );
}

const readPastCharacters: FaultRule = (fault, scene) => {
  const buffer = bufferOf(fault, scene);
  if (!buffer || !readsAsString(fault, scene)) {
    return undefined;
  }
  const isEnded = mayBeEnded(buffer, scene);
  const { copy, store } = fillersOf(buffer, fault, scene);
  const isOwnLoop = calls(atFault(fault, scene), ...READ_STRINGS).length === 0;
  // Such a loop can also step over a terminator, or search what was never meant to be a string yet.
  if (isOwnLoop && (isEnded || !(copy ?? store))) {
    return undefined;
  }
  if (fault.kind === 'out-of-bounds' && fault.access?.direction === 'read') {
    const explanation = `${accessOn(fault)} reads this as a string, and carries on past its end
      because it finds no '\\0'. Is there room for one, and what puts it there?`;
    return { id: 'missing-terminator', at: copy ?? buffer, explanation };
  }
  const question = isEnded
    ? "Is every place before the '\\0' filled, and is that stored on every path?"
    : 'What marks the end of the characters that this line stores?';
  const explanation = `${accessOn(fault)} reads this as a string, and comes to a char that was never
    set before it finds a '\\0'. ${question}`;
  const filler = fault.kind === 'uninitialised-value' ? (copy ?? store) : undefined;
  return filler && { id: 'missing-terminator', at: filler, explanation };
};

export const missingTerminator: FaultRule = (fault, scene) =>
  sizedByStrlen(fault, scene) ??
  terminatorWrittenPastEnd(fault, scene) ??
  readPastCharacters(fault, scene);
