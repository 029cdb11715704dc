// Strings that run past the room that they have.
import type { Finding } from '../../../sandbox/finding.ts';
import { accessOn, actorOf } from '../places.ts';
import { allocationOn, type Allocation } from '../syntax/allocations.ts';
import { elementOf, isText } from '../syntax/c-type.ts';
import { resolvedParts, sourcesOf } from '../syntax/flow.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import { calls, isCall, isOperator, rootOf, type Maybe } from '../syntax/queries.ts';
import { atFault, code, onStack, type FaultRule, type Scene } from './rule.ts';

const READ_STRINGS = [
  'printf',
  'fprintf',
  'sprintf',
  'snprintf',
  'puts',
  'fputs',
  'strlen',
  'strcmp',
  'strcpy',
  'strcat',
  'strchr',
  'strdup',
  'strstr',
  'atoi',
];
const NEED_ROOM = "A string ends with a '\\0', which takes a char of its own.";

export const unboundedRead: FaultRule = (fault, scene) => {
  const call = calls(atFault(fault, scene), 'gets', 'scanf', 'fscanf', 'sscanf').find(
    ({ name, items }) => {
      const format = items[name === 'scanf' ? 0 : 1];
      return name === 'gets' || (format?.kind === 'string' && /%[s[]/.test(format.name));
    },
  );
  const oneShort = fault.access?.bytes === (fault.block?.bytes ?? NaN) + 1;
  if (!call || fault.kind !== 'out-of-bounds' || (oneShort && call.name !== 'gets')) {
    return undefined;
  }
  const room = fault.block ? `The ${fault.block.bytes} bytes here were not enough. ` : '';
  const explanation = `${code(call)} stores as many characters as the input has, and is never told
    how much room there is. ${room}How can you give it a limit?`;
  return { id: 'unbounded-read', at: call, explanation };
};

/** The block that a fault concerns, or else the one that its unset value came from. */
function allocationOf({ block, origin }: Finding, { program }: Scene): Allocation | undefined {
  return allocationOn(program, block?.allocatedAt ?? origin);
}

/** The variable that a checker named, if it can hold text. */
function namedArray(fault: Finding, scene: Scene): Variable | undefined {
  // A row is named as the program wrote it, like `names[count]`.
  const named = fault.block?.variable?.replace(/^(\w+)\[[^\]]*\]$/, '$1');
  const outermost = fault.stack?.at(-1);
  const candidates = scene.program.variables.filter(
    ({ name, type, file, line }) =>
      name === named &&
      (file !== outermost?.file || line <= outermost.line) &&
      (isText(type) || isText(elementOf(type)) || type.kind === 'struct'),
  );
  if (new Set(candidates.map(({ file }) => file)).size < 2) {
    return candidates.at(-1);
  }
  return onStack(fault, scene)
    .flatMap((one) => sourcesOf(scene.program, one))
    .map(rootOf)
    .find((variable) => variable && candidates.includes(variable));
}

/** A char array that the faulting line uses, and that was declared with no contents. */
function unfilledArray(fault: Finding, scene: Scene): Variable | undefined {
  return atFault(fault, scene)
    .filter(isTextInMemory)
    .flatMap((one) => [one, ...sourcesOf(scene.program, one)])
    .find(({ type, variable }) => type.kind === 'array' && !variable?.initialised)?.variable;
}

function isTextInMemory({ type, kind }: Expression): boolean {
  return isText(type) && kind !== 'string';
}

/** Where the string is kept: an array, or the call that allocated its block. */
function bufferOf(fault: Finding, scene: Scene): Variable | Expression | undefined {
  const allocation = allocationOf(fault, scene);
  const allocated = allocation && isText(allocation.type) ? allocation.call : undefined;
  const isUnset = fault.kind === 'uninitialised-value';
  return (
    namedArray(fault, scene) ?? allocated ?? (isUnset ? unfilledArray(fault, scene) : undefined)
  );
}

const sizedByStrlen: FaultRule = (fault, scene) => {
  const allocation = allocationOf(fault, scene);
  if (fault.kind !== 'out-of-bounds' || !allocation) {
    return undefined;
  }
  const parts = resolvedParts(allocation.size);
  const addsOne = parts.some(
    (part) =>
      isOperator(part, 'binary', '+') &&
      (part.right?.value !== undefined || part.left?.value !== undefined),
  );
  if (addsOne || !parts.some((part) => isCall(part, 'strlen'))) {
    return undefined;
  }
  const explanation = `\`strlen\` counts only the characters, so this block has room for those and
    no more. ${NEED_ROOM} ${accessOn(fault)} then goes past the end.`;
  return { id: 'missing-terminator', at: allocation.call, explanation };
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

/** The last call that copies into a buffer, and the last store to one of its elements. */
function fillersOf(
  buffer: Variable | Expression,
  fault: Finding,
  scene: Scene,
): { copy: Maybe; store: Maybe } {
  const { program } = scene;
  const holder = 'uses' in buffer ? buffer : allocationOf(fault, scene)?.holder?.variable;
  const isHolder = (target: Maybe): boolean =>
    [target, ...sourcesOf(program, target)].some(
      (source) => source === buffer || (holder !== undefined && rootOf(source) === holder),
    );
  return {
    copy: calls(program.expressions, 'strncpy', 'memcpy').findLast(({ items }) =>
      isHolder(items[0]),
    ),
    store: program.expressions.findLast(
      (one) => one.kind === 'assign' && one.left?.kind === 'index' && isHolder(one.left.left),
    ),
  };
}

const readPastCharacters: FaultRule = (fault, scene) => {
  const buffer = bufferOf(fault, scene);
  const readsAsString = calls(atFault(fault, scene), ...READ_STRINGS).some(({ items }) =>
    items.some(isTextInMemory),
  );
  if (!buffer || !readsAsString) {
    return undefined;
  }
  const { copy, store } = fillersOf(buffer, fault, scene);
  const explanation = `${accessOn(fault)} reads this as a string, and carries on past the
    characters because no '\\0' follows them. Is there room for one, and what puts it there?`;
  if (fault.kind === 'out-of-bounds' && fault.access?.direction === 'read') {
    return { id: 'missing-terminator', at: copy ?? buffer, explanation };
  }
  const filler = fault.kind === 'uninitialised-value' ? (copy ?? store) : undefined;
  return filler && { id: 'missing-terminator', at: filler, explanation };
};

export const missingTerminator: FaultRule = (fault, scene) =>
  sizedByStrlen(fault, scene) ??
  terminatorWrittenPastEnd(fault, scene) ??
  readPastCharacters(fault, scene);
