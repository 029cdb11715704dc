// Variables and blocks that are used before they are given a value.
import { placeInWords, type Place } from '../../../common/files.ts';
import { samePlace, type Finding, type FindingKind } from '../../../sandbox/finding.ts';
import { accessOn, capitalised } from '../places.ts';
import { allocationOn } from '../syntax/allocations.ts';
import { elementOf } from '../syntax/c-type.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import {
  followed,
  functionAt,
  isAssignedTo,
  isMeasuredOnly,
  isOperator,
  mentions,
  onLine,
  partsOf,
  rootOf,
  type Maybe,
} from '../syntax/queries.ts';
import {
  atFault,
  BAD_ACCESS,
  code,
  onStack,
  type Cause,
  type FaultRule,
  type Scene,
  type SourceRule,
} from './rule.ts';

function isScalar({ type }: Variable): boolean {
  return type.kind !== 'array' && type.kind !== 'struct';
}

function neverSet(variable: Variable, usedAt: Place | undefined): Cause {
  if (variable.type.kind === 'pointer') {
    const use = usedAt ? `${capitalised(placeInWords(usedAt))} uses it` : 'It is then used';
    const explanation = `${code(variable.name)} is declared here, but that makes only the pointer
      and nothing for it to point to. ${use} before it has an address. What should it point to?`;
    return {
      id: 'uninitialised-pointer',
      at: variable,
      explanation,
      spoils: { what: [variable], seenAs: [...BAD_ACCESS, 'invalid-free'] },
    };
  }
  const use = usedAt ? `${placeInWords(usedAt)} uses` : 'the result depends on';
  const what = isScalar(variable) ? 'it' : 'part of it that was never set';
  const explanation = `${code(variable.name)} is declared here with no value. A local variable
    starts with whatever was in that memory, not with 0, and ${use} ${what}. What should it start
    as?`;
  return {
    id: 'uninitialised-value',
    at: variable,
    explanation,
    spoils: { what: [variable], seenAs: [...BAD_ACCESS, 'time-limit', 'signed-overflow'] },
  };
}

/** gcc's "is used", unlike its "may be used", is certain. */
export const usedUnset: SourceRule = ({ program, messages }) =>
  messages.flatMap(({ place, message }) => {
    const name = /^'(\w+)' is used uninitialized/.exec(message)?.[1];
    const variable = onLine(program, place).find(
      (use) => use.variable && use.name === name,
    )?.variable;
    return variable ? neverSet(variable, place) : [];
  });

/** Is it read at all, and could that be before it is set? */
function mayBeReadUnset(variable: Variable): boolean {
  const uses = variable.uses.filter((use) => !isMeasuredOnly(use));
  const [first] = uses;
  if (!first) {
    return false;
  }
  const isSetFirst =
    isAssignedTo(first) && first.parent?.name === '=' && !mentions(first.parent.right, variable);
  const canBeSkipped = first.branch ?? (first.loop && uses.some((use) => !use.loop));
  return !isScalar(variable) || !isSetFirst || Boolean(canBeSkipped);
}

/** Lower is likelier: a local that the fault involves, that no callee can fill, and that is one value. */
function doubtAbout(variable: Variable, involved: Expression[]): number {
  const isInvolved = involved.some((one) => one.variable === variable);
  const isHandedOut = variable.uses.some(
    (use) => !isMeasuredOnly(use) && isOperator(use.parent, 'unary', '&'),
  );
  return (isInvolved ? 0 : 4) + (isHandedOut ? 2 : 0) + (isScalar(variable) ? 0 : 1);
}

/** valgrind names only the function that an unset local belongs to. A tie names none. */
function likeliestLocal(fault: Finding, scene: Scene): Variable | undefined {
  const { program } = scene;
  const involved = onStack(fault, scene).flatMap((one) => [
    one,
    ...sourcesOf(program, one).flatMap(partsOf),
  ]);
  const [best, next] = (functionAt(program, fault.origin)?.locals ?? [])
    .filter((variable) => !variable.initialised && mayBeReadUnset(variable))
    .map((variable) => ({ variable, doubt: doubtAbout(variable, involved) }))
    .toSorted((left, right) => left.doubt - right.doubt);
  return best?.doubt === next?.doubt ? undefined : best?.variable;
}

/** A pointer that the faulting line follows, and that was read out of an array, struct or block. */
function storedPointer(fault: Finding, scene: Scene): Maybe {
  return atFault(fault, scene)
    .map(followed)
    .filter((one) => one?.type.kind === 'pointer')
    .find((one) => !one?.variable || sourcesOf(scene.program, one).some(followed));
}

function hasUnsetIndex(fault: Finding, scene: Scene): boolean {
  return atFault(fault, scene).some(
    ({ kind, right }) => kind === 'index' && rootOf(right)?.initialised === false,
  );
}

export const unsetValue: FaultRule = (fault, scene) => {
  if (fault.kind !== 'uninitialised-value') {
    return undefined;
  }
  const alsoSeen = (kind: FindingKind): boolean =>
    scene.faults.some((other) => other.kind === kind && samePlace(other.place, fault.place));
  const pointer = storedPointer(fault, scene);
  const usedAsAddress = fault.message.startsWith('Use of uninitialised value');
  const spoiltTheAddress = usedAsAddress && (pointer !== undefined || hasUnsetIndex(fault, scene));
  // Memory outside an array was never set either, but that is not the mistake.
  if (alsoSeen('out-of-bounds') && !spoiltTheAddress) {
    return undefined;
  }
  const ledNowhere = alsoSeen('misaligned-address') || alsoSeen('invalid-address');
  const unsetPointer = usedAsAddress || ledNowhere ? pointer : undefined;

  const allocation = allocationOn(scene.program, fault.origin);
  if (allocation) {
    const holdsPointers = elementOf(allocation.type).kind === 'pointer';
    const isPointer = unsetPointer !== undefined || (ledNowhere && holdsPointers);
    const part = unsetPointer ? `, the pointer ${code(unsetPointer)}` : '';
    const explanation = `${code(allocation.call.name)} hands out memory without clearing it.
      ${accessOn(fault)} uses part of this block that was never set${part}. Which part, and where
      should it get its value?`;
    const id = isPointer ? 'uninitialised-pointer' : 'uninitialised-value';
    return { id, at: allocation.call, explanation };
  }
  const local = likeliestLocal(fault, scene);
  if (local) {
    const cause = neverSet(local, fault.stack?.[0]);
    return rootOf(unsetPointer) === local ? { ...cause, id: 'uninitialised-pointer' } : cause;
  }
  return fault.place && { id: 'uninitialised-value', at: fault.place, explanation: '' };
};
