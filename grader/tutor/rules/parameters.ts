// A store to a parameter that was meant for the caller's variable.
import { ALLOCATORS } from '../syntax/allocations.ts';
import { argumentsFor, sourcesOf } from '../syntax/flow.ts';
import { COMPARISONS } from '../syntax/operators.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import {
  assignments,
  changedBy,
  consumerOf,
  followed,
  isAddressTaken,
  isAssignedTo,
  isCall,
  isOperator,
  mentions,
  rootOf,
  uncast,
} from '../syntax/queries.ts';
import { BAD_ACCESS, code, sawAny, type Scene, type SourceRule } from './rule.ts';

const PRINTERS = ['printf', 'fprintf', 'puts'];

const LEAVE_A_POINTER_ALONE = [
  ...PRINTERS,
  'strcpy',
  'strncpy',
  'strcat',
  'memcpy',
  'memset',
  'sprintf',
  'snprintf',
  'scanf',
  'strlen',
];

/** Could this use hand the pointer's value on to anyone? */
function passesOn(use: Expression): boolean {
  const consumer = consumerOf(use);
  const looksOnly =
    consumer?.kind === 'sizeof' ||
    isOperator(consumer, 'unary', '!') ||
    isOperator(consumer, 'binary', ...COMPARISONS, '&&', '||');
  const followsIt = followed(consumer) === use && !isOperator(consumer?.parent, 'unary', '&');
  const resizes = isCall(consumer, 'realloc');
  return (
    consumer !== undefined &&
    !(
      looksOnly ||
      followsIt ||
      resizes ||
      isAssignedTo(use) ||
      isCall(consumer, ...LEAVE_A_POINTER_ALONE)
    )
  );
}

/** Whether the stored value can leave by way of the assignment itself, or the parameter's address. */
function mayEscape({ parent, right }: Expression, parameter: Variable): boolean {
  const valueIsUsed =
    parent !== undefined &&
    parent.kind !== 'other' &&
    !isOperator(parent, 'binary', ...COMPARISONS);
  return valueIsUsed || uncast(right)?.kind === 'assign' || isAddressTaken(parameter);
}

function storesNewBlock({ right, owner }: Expression, { program }: Scene): boolean {
  const value = uncast(right);
  return (
    isCall(value, 'realloc') ||
    sourcesOf(program, value).some(
      (source) => isCall(source, ...ALLOCATORS) && source.owner === owner,
    )
  );
}

/** Whether its function returns nothing, changes only its own variables, and at most prints. */
function isInIdleFunction({ owner }: Expression): boolean {
  const isHarmless = (one: Expression): boolean => {
    if (one.kind === 'call') {
      return PRINTERS.includes(one.name);
    }
    const changed = changedBy(one);
    return (
      !changed || (changed.variable?.owner !== undefined && changed.variable.storage !== 'static')
    );
  };
  return owner?.returns.kind === 'void' && owner.expressions.every(isHarmless);
}

function swapsParameters({ right, loop, branch }: Expression): boolean {
  const other = uncast(right)?.variable;
  return other?.storage === 'parameter' && other.uses.some(isAssignedTo) && !loop && !branch;
}

/** Whether a store to a parameter looks meant for the caller, who will never see it. */
function isLost(store: Expression, parameter: Variable, scene: Scene): boolean {
  if (mayEscape(store, parameter)) {
    return false;
  }
  const value = uncast(store.right);
  const later = parameter.uses.filter(
    (use) =>
      use !== store.left &&
      (use.order > store.order || (store.loop !== undefined && use.loop !== undefined)),
  );
  if (storesNewBlock(store, scene)) {
    return !later.some(passesOn);
  }
  // `free(p); p = NULL;` is a harmless habit, unless the caller counted on it.
  if (value?.value === 0) {
    return (
      later.length === 0 && (scene.wrongAnswer || sawAny(scene, ['use-after-free', 'double-free']))
    );
  }
  const isNeverRead = later.every(isAssignedTo);
  if (!isInIdleFunction(store)) {
    return isNeverRead && !mentions(value, parameter);
  }
  const prints = store.owner?.expressions.some(({ kind }) => kind === 'call');
  return isNeverRead || swapsParameters(store) || !prints;
}

/** Whether the caller's array is let go of before anything was put in it, and it was then missed. */
function dropsCallersArray(store: Expression, parameter: Variable, scene: Scene): boolean {
  const isFirstUse = parameter.uses.every((use) => use === store.left || use.order > store.order);
  return (
    parameter.type.kind === 'pointer' &&
    isFirstUse &&
    !store.branch &&
    argumentsFor(parameter).every(({ type }) => type.kind === 'array') &&
    (scene.wrongAnswer || sawAny(scene, ['uninitialised-value']))
  );
}

export const parameterReassigned: SourceRule = (scene) =>
  assignments(scene.program.expressions).flatMap((store) => {
    const parameter = store.left?.variable;
    if (parameter?.storage !== 'parameter' || store.owner?.name === 'main') {
      return [];
    }
    if (!isLost(store, parameter, scene) && !dropsCallersArray(store, parameter, scene)) {
      return [];
    }
    const [given] = argumentsFor(parameter);
    const callers = given?.variable ? `the caller's ${code(given)}` : "the caller's variable";
    const question =
      given?.type.kind === 'array'
        ? 'How can the function change the elements that it was pointed at?'
        : 'What would the function need in order to reach it?';
    const explanation = `${code(parameter.name)} is ${code(store.owner?.name)}'s own copy of what it
      was passed. ${code(store)} changes only that copy, so ${callers} is the same afterwards. ${question}`;
    return {
      id: 'parameter-reassigned',
      at: store,
      explanation,
      echo: `parameter '${parameter.name}' set but not used`,
      spoils: {
        what: [store, parameter, ...argumentsFor(parameter).map(rootOf)],
        seenAs: [...BAD_ACCESS, 'double-free', 'invalid-free', 'leak'],
      },
    };
  });
