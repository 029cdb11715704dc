// Strings that run past the room that they have.
import { elementOf, isText } from '../syntax/c-type.ts';
import { allocationsIn, factorsOf, resolved, sourcesOf } from '../syntax/flow.ts';
import {
  calls,
  isCall,
  isOperator,
  onLine,
  partsOf,
  rootOf,
  type Maybe,
} from '../syntax/queries.ts';
import { accessOn, atFault, code, type FaultRule } from './rule.ts';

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

export const missingTerminator: FaultRule = (fault, scene) => {
  const { program } = scene;
  const { block, access, kind } = fault;
  const here = atFault(fault, scene);
  const [allocation] = allocationsIn(onLine(program, block?.allocatedAt ?? fault.origin));
  const factors = allocation?.size.flatMap((size) => factorsOf(size)) ?? [];
  const lengthOnly =
    allocation?.size.flatMap((size) => partsOf(size)).flatMap((part) => partsOf(resolved(part))) ??
    [];
  const addsOne = lengthOnly.some(
    (part) =>
      isOperator(part, 'binary', '+') &&
      (part.right?.value !== undefined || part.left?.value !== undefined),
  );
  if (
    kind === 'out-of-bounds' &&
    allocation &&
    lengthOnly.some((part) => isCall(part, 'strlen')) &&
    !addsOne &&
    factors.length > 0
  ) {
    const explanation = `\`strlen\` counts only the characters, so this block has room for those and
      no more. ${NEED_ROOM} ${accessOn(fault)} then goes past the end.`;
    return { id: 'missing-terminator', at: allocation.call, explanation };
  }

  const texts = here
    .filter((one) => isText(one.type) && one.kind !== 'string')
    .flatMap((one) => [one, ...sourcesOf(program, one)]);
  const array = program.variables.findLast(
    ({ name, type, line }) =>
      name === block?.variable &&
      line <= (fault.stack?.at(-1)?.line ?? Infinity) &&
      (isText(type) || isText(elementOf(type)) || type.kind === 'struct'),
  );
  const buffer =
    array ??
    (allocation && isText(allocation.type)
      ? allocation.call
      : kind === 'uninitialised-value'
        ? texts.find(({ type, variable }) => type.kind === 'array' && !variable?.initialised)
            ?.variable
        : undefined);
  const isOneOver =
    block !== undefined &&
    block.offset === block.bytes &&
    (access?.bytes === block.bytes + 1 || isText(elementOf(array?.type)));
  const writesEnd = here.some((one) => one.kind === 'assign' && one.right?.name === "'\\0'");
  const inStringCall = calls(here, ...READ_STRINGS, 'scanf', 'sscanf', 'fgets').length > 0;
  if (
    kind === 'out-of-bounds' &&
    buffer &&
    access?.direction === 'write' &&
    ((isOneOver && inStringCall) || (writesEnd && block?.offset === block?.bytes))
  ) {
    const explanation = `There is room here for the characters that ${accessOn(fault).toLowerCase()}
      stores, and no more. ${NEED_ROOM}`;
    return { id: 'missing-terminator', at: buffer, explanation };
  }

  const readsAsString = calls(here, ...READ_STRINGS).some(({ items }) =>
    items.some((item) => isText(item.type) && item.kind !== 'string'),
  );
  const holder = buffer && ('uses' in buffer ? buffer : allocation?.holder?.variable);
  const isHolder = (target: Maybe): boolean =>
    [target, ...sourcesOf(program, target)].some(
      (source) => source === buffer || (holder !== undefined && rootOf(source) === holder),
    );
  const copy = calls(program.expressions, 'strncpy', 'memcpy').findLast(({ items }) =>
    isHolder(items[0]),
  );
  const store = program.expressions.findLast(
    (one) => one.kind === 'assign' && one.left?.kind === 'index' && isHolder(one.left.left),
  );
  const runsOn =
    (kind === 'out-of-bounds' && access?.direction === 'read') ||
    (kind === 'uninitialised-value' && (copy ?? store));
  if (buffer && readsAsString && runsOn) {
    const explanation = `${accessOn(fault)} reads this as a string, and carries on past the
      characters because no '\\0' follows them. Is there room for one, and what puts it there?`;
    return {
      id: 'missing-terminator',
      at: copy ?? (kind === 'uninitialised-value' ? store : undefined) ?? buffer,
      explanation,
    };
  }
  return undefined;
};
