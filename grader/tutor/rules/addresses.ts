// Addresses that cannot be followed, or not written to.
import type { Finding, FindingKind } from '../../../sandbox/finding.ts';
import { asAllocation } from '../syntax/allocations.ts';
import { elementOf, isAddress, sizeOf } from '../syntax/c-type.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import {
  calls,
  changedBy,
  followed,
  isCall,
  isMeasuredOnly,
  isOperator,
  partsOf,
  rootOf,
  sidesOf,
  type Maybe,
} from '../syntax/queries.ts';
import { atFault, code, type FaultRule, type Scene, type SourceRule } from './rule.ts';

const WRITE_TO_FIRST_ARGUMENT = 'strcpy strncpy strcat strtok memcpy memset sprintf snprintf'.split(
  ' ',
);

function pointersWrittenThrough(expressions: Expression[]): Maybe[] {
  return [
    ...expressions.map(changedBy).map(followed),
    ...calls(expressions, ...WRITE_TO_FIRST_ARGUMENT).map(({ items }) => items[0]),
  ];
}

/** A literal that a pointer can come from, in up to two hops or by way of a table's initialiser. */
function literalBehind(pointer: Maybe, { program }: Scene): Maybe {
  const behind = (value: Maybe): Expression[] =>
    partsOf(value).flatMap((part) => sourcesOf(program, part));
  const itemsOfTable = (source: Expression): Expression[] =>
    rootOf(source)?.uses[0]?.parent?.right?.items ?? [];
  return behind(pointer)
    .flatMap((source) => [source, ...behind(source), ...itemsOfTable(source)])
    .find(({ kind }) => kind === 'string');
}

export const literalWrite: FaultRule = (fault, scene) => {
  const { kind, block, message } = fault;
  const overranNamelessBlock = kind === 'out-of-bounds' && !block?.variable && !block?.allocatedAt;
  if (kind !== 'invalid-address' && !overranNamelessBlock) {
    return undefined;
  }
  const isReadOnly = message.includes('Bad permissions');
  const pointer = pointersWrittenThrough(atFault(fault, scene)).find(
    (one) => sizeOf(elementOf(one?.type)) === 1 && (isReadOnly || literalBehind(one, scene)),
  );
  if (!pointer) {
    return undefined;
  }
  const literal = literalBehind(pointer, scene);
  const explanation = `${code(pointer)} points to
    ${literal ? `the string literal ${code(literal)}` : 'a string literal'}, and a literal cannot be
    changed. How would you declare characters of your own that start out the same?`;
  return { id: 'string-literal-write', at: pointer, explanation };
};

/** The pointers that the faulting line follows, or passes to the library. */
export function pointersUsed(fault: Finding, scene: Scene): Expression[] {
  const here = atFault(fault, scene).filter((one) => !isMeasuredOnly(one));
  const passed = here
    .filter(({ kind, definition }) => kind === 'call' && !definition)
    .flatMap(({ items }) => items);
  return [...here.flatMap((one) => followed(one) ?? []), ...passed].filter(
    ({ type }) => type.kind === 'pointer',
  );
}

export const nullDereference: FaultRule = (fault, scene) => {
  if (fault.kind !== 'null-pointer' || !fault.place) {
    return undefined;
  }
  const isAnAddress = (source: Expression): boolean =>
    source.kind === 'string' ||
    source.type.kind === 'array' ||
    isOperator(source, 'unary', '&') ||
    (asAllocation(source) !== undefined && !fault.afterFailedAllocation);
  // A member can also be NULL because calloc or an initialiser cleared it.
  const canBeNull = pointersUsed(fault, scene).filter((pointer) => {
    const isAlwaysSet =
      pointer.variable?.initialised && sourcesOf(scene.program, pointer).every(isAnAddress);
    return !isAlwaysSet && !isAnAddress(pointer);
  });
  const names = [...new Set(canBeNull.map((pointer) => code(pointer)))];
  const explanation =
    names.length > 0 && names.length <= 3
      ? `${names.join(' or ')} is NULL when this line follows it, and NULL points at nothing. Where
        did it get that value, and should this line run at all when it has?`
      : '';
  return { id: 'null-dereference', at: fault.place, explanation };
};

const OWN_CAUSES: Partial<Record<FindingKind, string>> = {
  'misaligned-address': 'misaligned-access',
  'overlapping-copy': 'overlapping-copy',
};

/** Faults that are their own cause. */
export const asSeen: FaultRule = ({ kind, place }) => {
  const id = OWN_CAUSES[kind];
  return id && place ? { id, at: place, explanation: '' } : undefined;
};

function comparesWithNull(test: Expression): boolean {
  const hasZero = test.left?.value === 0 || test.right?.value === 0;
  return (
    isAddress(test.left?.type) &&
    (isOperator(test, 'unary', '!') || (isOperator(test, 'binary', '==', '!=', '<') && hasZero))
  );
}

function comparesWithMinusOne(test: Expression): boolean {
  return (
    test.kind === 'binary' &&
    sidesOf(test).some((side) => side?.value === -1 || side?.name === 'MAP_FAILED')
  );
}

/** Can one side only be what a `shmat` in the same function returned? */
function testsAttachment(test: Expression, { program }: Scene): boolean {
  return sidesOf(test).some((side) => {
    const sources = sourcesOf(program, side);
    const isAttachment = (source: Expression): boolean =>
      isCall(source, 'shmat') && source.owner === test.owner;
    return sources.length > 0 && sources.every(isAttachment);
  });
}

export const shmatCheck: SourceRule = (scene) =>
  scene.program.expressions.filter(comparesWithNull).flatMap((test) => {
    const isProperCheck = (other: Expression): boolean =>
      comparesWithMinusOne(other) && testsAttachment(other, scene);
    if (!testsAttachment(test, scene) || test.owner?.expressions.some(isProperCheck)) {
      return [];
    }
    const explanation = `\`shmat\` never returns NULL, so ${code(test)} cannot tell that it failed,
      and the program carries on with an address that is no use. What does its manual say it
      returns?`;
    return {
      id: 'shmat-error-check',
      at: test,
      explanation,
      spoils: {
        what: sidesOf(test).flatMap((side) => sourcesOf(scene.program, side)),
        seenAs: ['invalid-address', 'misaligned-address'],
      },
    };
  });
