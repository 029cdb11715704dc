import { elementOf, isAddress, isNumber, isText } from '../syntax/c-type.ts';
import { ALLOCATORS, argumentsFor, sourcesOf } from '../syntax/flow.ts';
import { COMPARISONS, ORDERINGS } from '../syntax/operators.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import {
  assignments,
  consumerOf,
  followed,
  isAssignedTo,
  isCall,
  isMeasuredOnly,
  isOperator,
  isStepped,
  mentions,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  code,
  faultedAt,
  gccSays,
  sawAny,
  type Cause,
  type Scene,
  type SourceRule,
} from './rule.ts';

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
  return (
    valueIsUsed ||
    uncast(right)?.kind === 'assign' ||
    parameter.uses.some((use) => isOperator(use.parent, 'unary', '&'))
  );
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
    const changed =
      one.kind === 'assign' || isOperator(one, 'unary', '++', '--') ? one.left : undefined;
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

export const parameterReassigned: SourceRule = (scene) =>
  assignments(scene.program.expressions).flatMap((store) => {
    const parameter = store.left?.variable;
    if (
      parameter?.storage !== 'parameter' ||
      store.owner?.name === 'main' ||
      !isLost(store, parameter, scene)
    ) {
      return [];
    }
    const [given] = argumentsFor(scene.program, parameter);
    const callers = given?.variable ? `the caller's ${code(given)}` : "the caller's variable";
    const explanation = `${code(parameter.name)} is ${code(store.owner?.name)}'s own copy of what it
      was passed. ${code(store)} changes only that copy, so ${callers} is the same afterwards. What
      would the function need in order to reach it?`;
    return {
      id: 'parameter-reassigned',
      at: store,
      explanation,
      echo: `parameter '${parameter.name}' set but not used`,
      leadsTo: [...BAD_ACCESS, 'double-free', 'invalid-free', 'leak'],
    };
  });

/** Is this a pointer to one pointer or one array, and not to a row of them? */
function pointsToOne(pointer: Maybe, scene: Scene): boolean {
  const sources = sourcesOf(scene.program, pointer);
  const usedAsOne = pointer?.variable?.uses.some((use) => isOperator(use.parent, 'unary', '*'));
  const fromTheTest = sources.every((source) => source.variable?.storage === 'parameter');
  return (
    usedAsOne === true || sources.every((source) => isOperator(source, 'unary', '&')) || fromTheTest
  );
}

export const starPrecedence: SourceRule = (scene) =>
  scene.program.expressions.flatMap((star): Cause[] => {
    const inner = isOperator(star, 'unary', '*') && !isMeasuredOnly(star) ? star.left : undefined;
    const cause = (explanation: string): Cause[] => [
      { id: 'star-precedence', at: star, explanation, leadsTo: [...BAD_ACCESS, 'leak'] },
    ];
    if (
      isOperator(inner, 'unary', '++', '--') &&
      !star.parent &&
      gccSays(scene, star, /value computed is not used/)
    ) {
      return cause(
        `In ${code(star)}, ${code(inner?.name)} acts before \`*\`. It moves the pointer
          ${code(inner?.left)}, and the value it points to stays as it was. Which should happen
          first?`,
      );
    }
    if (
      inner?.kind === 'member' &&
      isAddress(inner.left?.type) &&
      gccSays(scene, star, /request for member|is a pointer/)
    ) {
      return cause(
        `In ${code(star)}, the member is looked up before \`*\` acts, so C looks for
          ${code(inner.name)} in the pointer ${code(inner.left)}. Which should happen first?`,
      );
    }
    const wentWrong =
      faultedAt(scene, star) || (scene.failed && elementOf(inner?.left?.type).kind === 'array');
    if (
      inner?.kind === 'index' &&
      inner.right?.value !== 0 &&
      wentWrong &&
      pointsToOne(inner.left, scene)
    ) {
      return cause(
        `In ${code(star)}, \`[]\` acts before \`*\`. It steps ${code(inner.left)} itself along,
          although that points to only one thing, and then follows what it finds there. Which should
          happen first?`,
      );
    }
    return [];
  });

/** The separate variables or literals that a pointer can lead to, if that is all that it can be. */
function objectsBehind(pointer: Maybe, scene: Scene): Set<Variable | Expression> | undefined {
  const objects = sourcesOf(scene.program, pointer).map((source) => {
    const isWhole = source.type.kind === 'array' && source.variable;
    return source.kind === 'string' || isCall(source, ...ALLOCATORS)
      ? source
      : isWhole || (isOperator(source, 'unary', '&') && source.left?.variable);
  });
  return objects.length > 0 && objects.every((object) => typeof object === 'object')
    ? new Set(objects)
    : undefined;
}

function walks(pointer: Maybe): boolean {
  const inArithmetic = (use: Expression): boolean =>
    isStepped(use) || isOperator(use.parent, 'binary', '+', '-');
  return pointer?.kind === 'binary' || (pointer?.variable?.uses.some(inArithmetic) ?? false);
}

export const addressesCompared: SourceRule = (scene) =>
  scene.program.expressions.flatMap((test): Cause[] => {
    const sides = isOperator(test, 'binary', ...COMPARISONS) ? [test.left, test.right] : [];
    const [left, right] = sides;
    if (
      !left ||
      !right ||
      sides.some((side) => !isAddress(side?.type) || side?.value !== undefined || walks(side))
    ) {
      return [];
    }
    const [leftObjects, rightObjects] = sides.map((side) => objectsBehind(side, scene));
    const apart =
      leftObjects && rightObjects && [...leftObjects].every((object) => !rightObjects.has(object));
    const ordered = ORDERINGS.includes(test.name);
    // Beside a look at the contents, a test for "the very same one" is deliberate.
    const readsContents = sides.some((side) =>
      side?.variable?.uses.some(
        (use) =>
          use.owner === test.owner &&
          (followed(use.parent) === use || isCall(use.parent, 'strcmp', 'strncmp', 'memcmp')),
      ),
    );
    const suspect = scene.wrongAnswer && (ordered || !readsContents);

    if (sides.every((side) => isText(side?.type))) {
      // An array is never at the same address as a literal, or as another array.
      const isFixed = (side: Maybe): boolean =>
        side?.type.kind === 'array' ||
        sourcesOf(scene.program, side).every(({ kind }) => kind === 'string');
      const certain =
        sides.some((side) => side?.kind === 'string') ||
        (sides.every(isFixed) && sides.some((side) => side?.type.kind === 'array'));
      const explanation = `${code(test)} compares where the two strings are, not what they say. Two
        strings with the same characters in different places count as different. Which function
        compares the characters?`;
      return certain || suspect || (apart && !readsContents)
        ? [{ id: 'strings-compared-by-address', at: test, explanation }]
        : [];
    }
    const explanation = `${code(left)} and ${code(right)} are addresses, so ${code(test)} compares
      where the values are stored and not the values. How do you get from a pointer to its value?`;
    const ofNumbers = isNumber(elementOf(left.type));
    return (suspect && ofNumbers) || (apart && (ordered || (ofNumbers && !readsContents)))
      ? [{ id: 'pointers-compared', at: test, explanation }]
      : [];
  });

export const misusedOperators: SourceRule = (scene) =>
  scene.program.expressions.flatMap((at): Cause[] => {
    const { left } = at;
    if (
      at.kind === 'member' &&
      !at.arrow &&
      left?.type.kind === 'pointer' &&
      gccSays(scene, at, /request for member|is a pointer/)
    ) {
      const explanation = `${code(left)} is a pointer to a struct, and \`.\` looks for
        ${code(at.name)} in the pointer itself. Which operator follows the pointer first?`;
      return [{ id: 'dot-on-pointer', at, explanation }];
    }
    const isStored =
      left?.variable !== undefined || left?.kind === 'member' || followed(left) !== undefined;
    if (
      isOperator(at, 'unary', '&') &&
      !isStored &&
      gccSays(scene, at, /lvalue required as unary/)
    ) {
      const explanation = `${code(left)} is a value that is worked out and stored nowhere, so it has
        no address for \`&\` to give. Where could you keep it first?`;
      return [{ id: 'address-of-rvalue', at, explanation }];
    }
    return [];
  });
