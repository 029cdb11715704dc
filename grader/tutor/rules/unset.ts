// Variables and blocks that are used before they are given a value.
import type { Place } from '../../../common/files.ts';
import { samePlace, type Finding, type FindingKind } from '../../../sandbox/finding.ts';
import { accessOn } from '../places.ts';
import {
  accessesTo,
  isInCondition,
  isWithin,
  writesBefore,
  type Access,
  type Storage,
} from '../syntax/accesses.ts';
import { allocationOn } from '../syntax/allocations.ts';
import { elementOf } from '../syntax/c-type.ts';
import { sourcesOf } from '../syntax/flow.ts';
import { influences, type Subject } from '../syntax/influence.ts';
import type { Program, Variable } from '../syntax/program.ts';
import { followed, functionAt, onLine, rootOf, type Maybe } from '../syntax/queries.ts';
import { asRead } from '../syntax/reads.ts';
import { statementsOf } from '../syntax/statements.ts';
import {
  atFault,
  BAD_ACCESS,
  code,
  gccSays,
  RUNS_ON,
  type Cause,
  type FaultRule,
  type Scene,
  type SourceRule,
} from './rule.ts';
import {
  DOUBT,
  isScalar,
  nameOf,
  startsUnset,
  suspicionOf,
  usedTooSoon,
  type Suspect,
} from './unset-suspects.ts';

/** What a number that was never set can lead to, once it is a length, an index or a bound. */
export const FROM_RUBBISH: FindingKind[] = [
  ...BAD_ACCESS,
  'invalid-free',
  'invalid-size',
  'stack-overflow',
  'division-by-zero',
  'signed-overflow',
  'undefined-behaviour',
  ...RUNS_ON,
];

/** Nothing before it sets the variable, and an earlier turn of a loop cannot have done so either. */
function isSurelyUnset(use: Access, accesses: Access[]): boolean {
  const { loop, branch, parent } = use.by;
  const isSetInLoop = accesses.some(
    ({ kind, when }) =>
      kind === 'write' &&
      when.loop &&
      (isWithin(loop, when.loop) || isWithin(when.loop, loop)) &&
      loop,
  );
  const isFirstTest =
    isInCondition(use.by) && !branch && parent === loop?.condition && !loop?.outer;
  const mayJump = statementsOf(use.by.owner).some(({ kind }) => kind === 'goto');
  return (
    !mayJump &&
    use.when === use.by &&
    writesBefore(use, accesses).length === 0 &&
    (!isSetInLoop || isFirstTest)
  );
}

function firstUseUnset(variable: Variable, scene: Scene): Cause | undefined {
  const accesses = accessesTo(variable);
  const certain = new RegExp(`^'${variable.name.replaceAll('$', '\\$')}' is used uninitialized`);
  // gcc's "is used", unlike its "may be used", is certain. It is silent once an address is taken.
  // It also says so of a pointer that is set, when a call reads the fresh block that it points to.
  const meansItsTarget = (one: Access): boolean =>
    variable.type.kind === 'pointer' && writesBefore(one, accesses).length > 0;
  const use = accesses.find(
    (one) =>
      one.kind !== 'write' &&
      ((gccSays(scene, one.when, certain) && !meansItsTarget(one)) ||
        (scene.failed && isScalar(variable) && one.by.parent && isSurelyUnset(one, accesses))),
  );
  const suspect = use && suspicionOf(variable, { uses: [use], accesses }, use.when, scene.program);
  const cause =
    use &&
    (isScalar(variable) ? usedTooSoon(variable, use, accesses, scene.program) : suspect?.cause);
  return (
    cause && {
      ...cause,
      spoils: { what: [variable], seenAs: FROM_RUBBISH },
      echo: `'${variable.name}' is used uninitialized`,
    }
  );
}

export const usedUnset: SourceRule = (scene) =>
  scene.program.variables
    .filter(({ initialised }) => !initialised)
    .flatMap((variable) => firstUseUnset(variable, scene) ?? []);

/** All that the values on the faulting line can have come from. */
export function behindUnset({ stack, place }: Finding, program: Program): Set<Subject> {
  const line = stack?.length === 0 ? program.expressions : onLine(program, place);
  return influences(
    program,
    line.map((one) => ['contents', one]),
  );
}

/** Where an unset value can have begun. For a local, valgrind names only its function. */
export function originsOf({ origin }: Finding, program: Program): Storage[] {
  const allocation = allocationOn(program, origin);
  const locals = functionAt(program, origin)?.locals ?? [];
  return allocation ? [allocation.call] : locals.filter(({ initialised }) => !initialised);
}

function suspectsAmong(
  storages: Storage[],
  behind: Set<Subject>,
  place: Place | undefined,
  program: Program,
): Suspect[] {
  return storages
    .flatMap((storage) => {
      const accesses = accessesTo(storage);
      const uses = accesses.filter(({ kind, part }) => kind !== 'write' && behind.has(part));
      const suspect = suspicionOf(storage, { uses, accesses }, place ?? storage, program);
      // A read that had failed would have been noted, so a number that was read is hardly in doubt.
      const isInput =
        'uses' in storage && isScalar(storage) && accesses.some(({ by }) => asRead(by));
      return suspect && !(isInput && suspect.doubt > DOUBT.setInBranch) ? suspect : [];
    })
    .toSorted((left, right) => left.doubt - right.doubt);
}

/** Where the source shows a mistake in two, either is worth mending. Otherwise a tie names neither. */
function likeliest(fault: Finding, { program }: Scene): Suspect | undefined {
  const { place } = fault;
  const suspects = suspectsAmong(
    originsOf(fault, program),
    behindUnset(fault, program),
    place,
    program,
  );
  const [best] = suspects;
  const tied = suspects.filter(({ doubt }) => doubt === best?.doubt);
  const [here, alsoHere] = tied.filter(({ storage }) =>
    onLine(program, place).some(({ variable }) => variable === storage),
  );
  if (!best || tied.length === 1 || best.doubt <= DOUBT.rangesDiffer) {
    return here ?? best;
  }
  if (!place || best.doubt !== DOUBT.partlyFilled) {
    return alsoHere ? undefined : here;
  }
  const explanation = `This line depends on an element of
    ${tied.map(({ storage }) => nameOf(storage)).join(' or ')} that never got a value. For each,
    which indexes are filled, and which are read?`;
  return { ...best, cause: { id: 'unfilled-element', at: place, explanation } };
}

/** valgrind never sees a run that reaches a limit, or what follows a fault that the sanitizers stop at. */
export const runsOnUnset: FaultRule = ({ kind, place }, { program }) => {
  if (![...RUNS_ON, 'signed-overflow'].includes(kind)) {
    return undefined;
  }
  const here = onLine(program, place);
  const asked = kind === 'signed-overflow' ? here : here.map(({ loop }) => loop?.condition);
  const behind = influences(
    program,
    asked.map((one) => ['value', one]),
  );
  // With two lines that set it, the tests may between them leave nothing out.
  const setOnce = program.variables.filter(
    (variable) =>
      !variable.initialised &&
      isScalar(variable) &&
      behind.has(variable) &&
      accessesTo(variable).filter((access) => access.kind === 'write').length === 1,
  );
  return suspectsAmong(setOnce, behind, place, program).find(
    ({ doubt }) => doubt === DOUBT.setInBranch,
  )?.cause;
};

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
  const suspect = likeliest(fault, scene);
  // Memory outside an array was never set either, but that is not the mistake.
  if (
    alsoSeen('out-of-bounds') &&
    !spoiltTheAddress &&
    (suspect?.doubt ?? Infinity) > DOUBT.rangesDiffer
  ) {
    return undefined;
  }
  const ledNowhere = alsoSeen('misaligned-address') || alsoSeen('invalid-address');
  const unsetPointer = usedAsAddress || ledNowhere ? pointer : undefined;
  const allocation = allocationOn(scene.program, fault.origin);
  const isPointer = allocation
    ? unsetPointer !== undefined || (ledNowhere && elementOf(allocation.type).kind === 'pointer')
    : suspect !== undefined && rootOf(unsetPointer) === suspect.storage;
  const storage = allocation?.call ?? suspect?.storage;
  if (!storage) {
    return fault.place && { id: 'uninitialised-value', at: fault.place, explanation: '' };
  }
  if (suspect && !isPointer && fault.stack?.length !== 0) {
    return suspect.cause;
  }
  const scalar = 'uses' in storage && isScalar(storage) ? storage : undefined;
  if (suspect && scalar?.type.kind === 'pointer') {
    return suspect.cause;
  }
  const which = unsetPointer ? `, the pointer ${code(unsetPointer)}` : '';
  const part = `part of ${allocation ? 'this block' : 'it'} that was never set${which}`;
  const rest = `${accessOn(fault)} uses ${scalar ? 'it unset' : part}. Where should that get its value?`;
  const cause = startsUnset(storage, rest);
  return isPointer ? { ...cause, id: 'uninitialised-pointer' } : cause;
};
