// Which array or block holds the string that a fault concerns, and how the faulting line reads it.
import type { Finding } from '../../../sandbox/finding.ts';
import { allocationOn, asAllocation, type Allocation } from '../syntax/allocations.ts';
import { elementOf, isText, type CType } from '../syntax/c-type.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import {
  calls,
  followed,
  functionAt,
  isOperator,
  partsOf,
  rootOf,
  sidesOf,
  type Maybe,
} from '../syntax/queries.ts';
import { atFault, onStack, type Scene } from './rule.ts';

export const READ_STRINGS = [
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

/** The block that a fault concerns, or else the one that its unset value came from. */
export function allocationOf(
  { block, origin }: Finding,
  { program }: Scene,
): Allocation | undefined {
  return allocationOn(program, block?.allocatedAt ?? origin);
}

/** The variable that a checker named, if it can hold text. */
export function namedArray(fault: Finding, scene: Scene): Variable | undefined {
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

/** In a struct with several strings, it is not known which of them a store fills. */
function holdsOneString(type: CType): boolean {
  return type.kind === 'struct'
    ? [...type.fields.values()].filter(isText).length === 1
    : type.kind === 'array' && (isText(type) || holdsOneString(type.of));
}

/** A variable with a char array that the faulting line uses, and that was declared with no contents. */
function unfilledArray(fault: Finding, scene: Scene): Variable | undefined {
  const home = functionAt(scene.program, fault.origin);
  return atFault(fault, scene)
    .filter(isTextInMemory)
    .flatMap((one) => [one, ...sourcesOf(scene.program, one)])
    .flatMap((one) => (one.type.kind === 'array' && rootOf(one)) || [])
    .find(
      ({ type, initialised, owner }) =>
        holdsOneString(type) && !initialised && (!home || owner === home),
    );
}

function isTextInMemory({ type, kind }: Expression): boolean {
  return isText(type) && kind !== 'string';
}

/** Where the string is kept: an array, or the call that allocated its block. */
export function bufferOf(fault: Finding, scene: Scene): Variable | Expression | undefined {
  const allocation = allocationOf(fault, scene);
  const allocated = allocation && isText(allocation.type) ? allocation.call : undefined;
  const isUnset = fault.kind === 'uninitialised-value';
  return (
    namedArray(fault, scene) ?? allocated ?? (isUnset ? unfilledArray(fault, scene) : undefined)
  );
}

/** Whether an expression can lead into that buffer. */
export function isKeptIn(
  buffer: Variable | Expression,
  target: Maybe,
  { program }: Scene,
): boolean {
  const holder = 'uses' in buffer ? buffer : asAllocation(buffer)?.holder?.variable;
  return [target, ...sourcesOf(program, target)].some(
    (source) => source === buffer || (holder !== undefined && rootOf(source) === holder),
  );
}

/** A loop's test for the end of a string: `text[at]`, or `*text != '\0'`. */
function looksForEnd(character: Expression): boolean {
  const { parent, loop } = character;
  const isCompared =
    parent !== undefined &&
    isOperator(parent, 'binary', '!=') &&
    sidesOf(parent).some((side) => side?.value === 0);
  return (
    isText(followed(character)?.type) &&
    partsOf(loop?.condition).includes(character) &&
    (!parent || isCompared || isOperator(parent, 'binary', '&&'))
  );
}

/** Whether the faulting line reads up to a terminator, by a library call or by a loop of its own. */
export function readsAsString(fault: Finding, scene: Scene): boolean {
  const here = atFault(fault, scene);
  return (
    calls(here, ...READ_STRINGS).some(({ items }) => items.some(isTextInMemory)) ||
    here.some(looksForEnd)
  );
}
