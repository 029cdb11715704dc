// Faults of pointers and values that were never given anything sensible.
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import { elementOf, isAddress, sizeOf } from '../syntax/c-type.ts';
import { allocationsIn, sourcesOf } from '../syntax/flow.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import {
  calls,
  followed,
  functionAt,
  isAssignedTo,
  isMeasuredOnly,
  isOperator,
  onLine,
  partsOf,
  rootOf,
} from '../syntax/queries.ts';
import {
  accessOn,
  atFault,
  BAD_ACCESS,
  code,
  type Cause,
  type FaultRule,
  type Scene,
  type SourceRule,
} from './rule.ts';

function neverSet(variable: Variable, line: number | undefined): Cause {
  const use = line === undefined ? 'It is then used' : `Line ${line} uses it`;
  if (variable.type.kind === 'pointer') {
    const explanation = `${code(variable.name)} is declared here, but that makes only the pointer
      and nothing for it to point to. ${use} before it has an address. What should it point to?`;
    return {
      id: 'uninitialised-pointer',
      at: variable,
      explanation,
      leadsTo: [...BAD_ACCESS, 'invalid-free'],
    };
  }
  const what =
    variable.type.kind === 'array' || variable.type.kind === 'struct'
      ? 'part of it that was never set'
      : 'it';
  const explanation = `${code(variable.name)} is declared here with no value. A local variable
    starts with whatever was in that memory, not with 0, and
    ${line === undefined ? 'the result depends on' : `line ${line} uses`} ${what}. What should it
    start as?`;
  return {
    id: 'uninitialised-value',
    at: variable,
    explanation,
    leadsTo: [...BAD_ACCESS, 'time-limit', 'signed-overflow'],
  };
}

/** gcc's "is used", unlike its "may be used", is certain. */
export const usedUnset: SourceRule = ({ program, messages }) =>
  messages.flatMap(({ place, message }) => {
    const name = /^'(\w+)' is used uninitialized/.exec(message)?.[1];
    const variable = onLine(program, place).find(
      (use) => use.variable && use.name === name,
    )?.variable;
    return variable ? neverSet(variable, place?.line) : [];
  });

/** How sure it is that a local was unset when it was read: lower is surer. */
function doubt(variable: Variable, fault: Finding, scene: Scene): number {
  const uses = variable.uses.filter((use) => !isMeasuredOnly(use));
  const [first] = uses;
  const setAtOnce =
    first &&
    isAssignedTo(first) &&
    first.parent?.name === '=' &&
    !first.branch &&
    !partsOf(first.parent.right).some((part) => part.variable === variable);
  const isScalar = variable.type.kind !== 'array' && variable.type.kind !== 'struct';
  const involved = (fault.stack ?? [])
    .flatMap((place) => onLine(scene.program, place))
    .flatMap((one) => [one, ...sourcesOf(scene.program, one).flatMap((source) => partsOf(source))]);
  const handedOut = uses.some(({ parent }) => isOperator(parent, 'unary', '&'));
  if (!first || (setAtOnce && isScalar && !(first.loop && uses.some((use) => !use.loop)))) {
    return Infinity;
  }
  return (
    (involved.some((one) => one.variable === variable) ? 0 : 4) +
    (handedOut ? 2 : 0) +
    (isScalar ? 0 : 1)
  );
}

export const unsetValue: FaultRule = (fault, scene) => {
  if (fault.kind !== 'uninitialised-value') {
    return undefined;
  }
  const pointer = atFault(fault, scene)
    .map(followed)
    .filter((one) => one?.type.kind === 'pointer')
    .find(
      (one) => !one?.variable || sourcesOf(scene.program, one).some((source) => followed(source)),
    );
  const alsoHere = scene.faults
    .filter(({ place }) => samePlace(place, fault.place))
    .map(({ kind }) => kind);
  const usedAsAddress = fault.message.startsWith('Use of uninitialised value');
  const hasUnsetIndex = atFault(fault, scene).some(
    ({ kind, right }) => kind === 'index' && rootOf(right)?.initialised === false,
  );
  // Memory outside an array was never set either, but that is not the mistake.
  if (alsoHere.includes('out-of-bounds') && !(usedAsAddress && (pointer ?? hasUnsetIndex))) {
    return undefined;
  }
  const ledNowhere =
    alsoHere.includes('misaligned-address') || alsoHere.includes('invalid-address');
  const isAddressUse = (usedAsAddress || ledNowhere) && pointer !== undefined;
  const [allocation] = allocationsIn(onLine(scene.program, fault.origin));
  if (allocation) {
    const explanation = `${code(allocation.call.name)} hands out memory without clearing it.
      ${accessOn(fault)} uses part of this block that was never
      set${isAddressUse ? `, the pointer ${code(pointer)}` : ''}. Which part, and where should it
      get its value?`;
    return {
      id:
        isAddressUse || (ledNowhere && elementOf(allocation.type).kind === 'pointer')
          ? 'uninitialised-pointer'
          : 'uninitialised-value',
      at: allocation.call,
      explanation,
    };
  }
  const locals =
    functionAt(scene.program, fault.origin)?.locals.filter(({ initialised }) => !initialised) ?? [];
  const ranked = locals
    .map((variable) => ({ variable, doubt: doubt(variable, fault, scene) }))
    .filter((one) => one.doubt < Infinity)
    .toSorted((a, b) => a.doubt - b.doubt);
  const [best, next] = ranked;
  if (best && best.doubt !== next?.doubt) {
    const cause = neverSet(best.variable, fault.stack?.[0]?.line);
    return isAddressUse && rootOf(pointer) === best.variable
      ? { ...cause, id: 'uninitialised-pointer' }
      : cause;
  }
  return fault.place && { id: 'uninitialised-value', at: fault.place, explanation: '' };
};

function pointersUsed(fault: Finding, scene: Scene): Expression[] {
  const here = atFault(fault, scene).filter((one) => !isMeasuredOnly(one));
  const passed = here
    .filter(({ kind, name }) => kind === 'call' && !scene.program.functions.has(name))
    .flatMap(({ items }) => items);
  return [...here.flatMap((one) => followed(one) ?? []), ...passed].filter(({ type }) =>
    isAddress(type),
  );
}

export const literalWrite: FaultRule = (fault, scene) => {
  const here = atFault(fault, scene);
  const written = [
    ...here
      .filter((one) => one.kind === 'assign' || isOperator(one, 'unary', '++', '--'))
      .map(({ left }) => followed(left)),
    ...calls(
      here,
      'strcpy',
      'strncpy',
      'strcat',
      'strtok',
      'memcpy',
      'memset',
      'sprintf',
      'snprintf',
    ).map(({ items }) => items[0]),
  ];
  const literalBehind = (pointer: Expression | undefined): Expression | undefined =>
    partsOf(pointer)
      .flatMap((part) => sourcesOf(scene.program, part))
      .flatMap((source) => [
        source,
        ...partsOf(source).flatMap((part) => sourcesOf(scene.program, part)),
        ...(rootOf(source)?.uses[0]?.parent?.right?.items ?? []),
      ])
      .find(({ kind }) => kind === 'string');
  const isReadOnly = fault.message.includes('Bad permissions');
  const pointer = written.find(
    (one) => sizeOf(elementOf(one?.type)) === 1 && (isReadOnly || literalBehind(one)),
  );
  if (
    !pointer ||
    (fault.kind !== 'invalid-address' &&
      !(fault.kind === 'out-of-bounds' && !fault.block?.variable && !fault.block?.allocatedAt))
  ) {
    return undefined;
  }
  const literal = literalBehind(pointer);
  const explanation = `${code(pointer)} points to
    ${literal ? `the string literal ${code(literal)}` : 'a string literal'}, and a literal cannot be
    changed. How would you declare characters of your own that start out the same?`;
  return { id: 'string-literal-write', at: pointer, explanation };
};

export const nullDereference: FaultRule = (fault, scene) => {
  const pointers = pointersUsed(fault, scene).filter(({ type }) => type.kind === 'pointer');
  const canBeNull = pointers.filter((pointer) =>
    sourcesOf(scene.program, pointer).some(({ value }) => value === 0),
  );
  const names = new Set((canBeNull.length > 0 ? canBeNull : pointers).map(({ text }) => text));
  const [name] = names;
  const explanation =
    names.size === 1
      ? `${code(name)} is NULL when this line follows it, and NULL points at nothing. Where did it
        get that value, and should this line run at all when it has?`
      : '';
  return fault.kind === 'null-pointer' && fault.place
    ? { id: 'null-dereference', at: fault.place, explanation }
    : undefined;
};

export const stackOverflow: FaultRule = (fault, { program }) => {
  if (fault.kind !== 'stack-overflow') {
    return undefined;
  }
  const owners = (fault.stack ?? []).map((place) => functionAt(program, place));
  const repeated = fault.stack?.find(
    (place, index, all) =>
      all.findLastIndex(({ line }) => line === place.line) > index && index > 0,
  );
  if (repeated) {
    const explanation = `${code(functionAt(program, repeated)?.name)} keeps calling on from this
      line, and each call takes more of the stack until none is left. What is meant to stop it, and
      does each call get closer to that?`;
    return { id: 'stack-overflow', at: repeated, explanation };
  }
  const locals = owners
    .flatMap((owner) => owner?.locals ?? [])
    .filter(({ storage }) => storage === 'local');
  const huge =
    locals.find(({ type }) => (sizeOf(type) ?? 0) > 1_000_000) ??
    locals.find(({ type }) => type.kind === 'array' && sizeOf(type) === undefined);
  const explanation = huge
    ? `${code(huge.name)} is a local variable, so it has to fit on the stack, which holds about 8
      MiB in all. Where do large arrays belong?`
    : '';
  const at = huge ?? fault.place;
  return at && { id: 'stack-overflow', at, explanation };
};

/** Faults that are their own cause. */
export const asSeen: FaultRule = ({ kind, place }) => {
  const id =
    kind === 'misaligned-address'
      ? 'misaligned-access'
      : kind === 'overlapping-copy'
        ? kind
        : undefined;
  return id && place && { id, at: place, explanation: '' };
};

export const shmatCheck: SourceRule = ({ program }) =>
  program.expressions.flatMap((test) => {
    const isAttached = (side: Expression | undefined): boolean =>
      sourcesOf(program, side).length > 0 &&
      sourcesOf(program, side).every(
        (source) => calls([source], 'shmat').length > 0 && source.owner === test.owner,
      );
    const isZeroTest =
      isOperator(test, 'unary', '!') ||
      (isOperator(test, 'binary', '==', '!=', '<') &&
        [test.left, test.right].some((side) => side?.value === 0));
    if (!isZeroTest || !isAddress(test.left?.type) || ![test.left, test.right].some(isAttached)) {
      return [];
    }
    const alsoChecksProperly = test.owner?.expressions.some(
      (other) =>
        other.kind === 'binary' &&
        [other.left, other.right].some(isAttached) &&
        [other.left, other.right].some((side) => side?.value === -1 || side?.name === 'MAP_FAILED'),
    );
    const explanation = `\`shmat\` never returns NULL, so ${code(test)} cannot tell that it failed,
      and the program carries on with an address that is no use. What does its manual say it
      returns?`;
    return alsoChecksProperly
      ? []
      : {
          id: 'shmat-error-check',
          at: test,
          explanation,
          leadsTo: ['invalid-address', 'misaligned-address'],
        };
  });
