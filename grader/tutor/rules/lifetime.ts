// Pointers that outlive what they point to.
import { actorOf } from '../places.ts';
import { isAddress } from '../syntax/c-type.ts';
import { resolved, sourcesOf, storesTo } from '../syntax/flow.ts';
import type { CFunction, Expression, Variable } from '../syntax/program.ts';
import {
  callsOf,
  consumerOf,
  isAssignedTo,
  isOperator,
  partsOf,
  rootOf,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  code,
  gccSays,
  sawAny,
  type FaultRule,
  type Scene,
  type SourceRule,
} from './rule.ts';

/** The variable whose own storage this address lies in. */
function storageAt(maybe: Maybe): Variable | undefined {
  const address = uncast(maybe);
  if (isOperator(address, 'binary', '+', '-')) {
    return storageAt(address?.left);
  }
  const array = address?.type.kind === 'array' ? address : undefined;
  const object = isOperator(address, 'unary', '&') ? address?.left : array;
  if (object?.kind === 'index' || (object?.kind === 'member' && !object.arrow)) {
    return object.left?.variable && object.left.type.kind !== 'pointer'
      ? object.left.variable
      : storageAt(object.left);
  }
  return object?.variable;
}

function endsWithItsFunction(variable: Variable | undefined): boolean {
  return variable?.storage === 'local' || variable?.storage === 'parameter';
}

function returnsAnAddress({ kind, owner }: Expression): boolean {
  return kind === 'return' && isAddress(owner?.returns);
}

export const returnedLocal: SourceRule = (scene) =>
  scene.program.expressions.filter(returnsAnAddress).flatMap((exit) => {
    const possible =
      sawAny(scene, ['use-after-scope']) || gccSays(scene, exit, /return-local-addr/)
        ? sourcesOf(scene.program, exit.left)
        : [];
    const local = [resolved(exit.left), ...possible]
      .map(storageAt)
      .find((one) => endsWithItsFunction(one) && one?.owner === exit.owner);
    const explanation = `${code(local?.name)} belongs to ${code(exit.owner?.name)}, and stops
      existing when that returns. The caller gets the address of something that is gone. Where could
      the result live so that it outlasts the call?`;
    return local
      ? {
          id: 'returned-local',
          at: exit,
          explanation,
          spoils: { what: [exit], seenAs: [...BAD_ACCESS, 'invalid-free'] },
        }
      : [];
  });

/** The locals whose address an assignment stores, on its own or in a list. */
function localsKeptBy({ kind, right }: Expression): Variable[] {
  if (kind !== 'assign') {
    return [];
  }
  const values = right?.kind === 'other' ? partsOf(right) : [right];
  return values.flatMap((value) => storageAt(value) ?? []).filter(endsWithItsFunction);
}

export const danglingScope: FaultRule = (fault, { program }) => {
  if (fault.kind !== 'use-after-scope') {
    return undefined;
  }
  const named = fault.block?.variable;
  const keepers = program.expressions.flatMap((store) => {
    const local = localsKeptBy(store).find(({ name }) => named === undefined || name === named);
    return local ? { store, local } : [];
  });
  // A store through a pointer, or to a member or element, is the likeliest to outlive the local.
  const keeper = keepers.find(({ store }) => !store.left?.variable) ?? keepers[0];
  if (!keeper) {
    return fault.place && { id: 'dangling-scope', at: fault.place, explanation: '' };
  }
  const { store, local } = keeper;
  const explanation = `${code(store.left)} is made to point at ${code(local.name)}, which stops
    existing at the end of its block. By the time ${actorOf(fault)} follows the pointer, it is gone. What has
    to live as long as the pointer does?`;
  return { id: 'dangling-scope', at: store, explanation };
};

function keeperOf(call: Expression): Maybe {
  const consumer = consumerOf(call);
  return consumer?.kind === 'assign' ? consumer.left : undefined;
}

/** Is the first call's result still wanted once the second has been made? */
function isWantedAfter(first: Expression, second: Expression, { program }: Scene): boolean {
  const consumer = consumerOf(first);
  if (consumer?.kind === 'call' && consumer === consumerOf(second)) {
    return true;
  }
  const kept = keeperOf(first);
  const isLater = ({ order }: Expression): boolean => order > second.order;
  const isReplaced = kept?.kind === 'name' && storesTo(program, kept).some(isLater);
  return (
    !isReplaced && (rootOf(kept)?.uses ?? []).some((use) => isLater(use) && !isAssignedTo(use))
  );
}

/** Are the results of two calls in use at the same time? */
function resultsOverlap(owner: CFunction, scene: Scene): boolean {
  const made = callsOf(owner);
  return made.some((first) => {
    const fillsATable = keeperOf(first)?.kind === 'index' && first.loop !== undefined;
    const later = made.filter((one) => one.order > first.order && one.owner === first.owner);
    return fillsATable || later.some((second) => isWantedAfter(first, second, scene));
  });
}

function filledBy(one: Expression): Maybe {
  if (one.kind === 'call') {
    return /^(sn?printf|str|mem)/.test(one.name) ? one.items[0] : undefined;
  }
  return one.kind === 'assign' && !one.initialiser ? one.left : undefined;
}

/** The static or global that is returned whole, and that every call fills from its parameters. */
function refilledBuffer({ left }: Expression, owner: CFunction): Variable | undefined {
  const value = resolved(left);
  const buffer = storageAt(value);
  if (!buffer || endsWithItsFunction(buffer) || owner.parameters.length === 0) {
    return undefined;
  }
  const isWhole = !partsOf(value).some(({ kind }) => kind === 'index' || kind === 'binary');
  const isRefilled = owner.expressions.some(
    (one) => !one.branch && rootOf(filledBy(one)) === buffer,
  );
  return isWhole && isRefilled ? buffer : undefined;
}

export const sharedStaticBuffer: SourceRule = (scene) =>
  scene.program.expressions.filter(returnsAnAddress).flatMap((exit) => {
    const { owner } = exit;
    const buffer = owner && refilledBuffer(exit, owner);
    if (!owner || !buffer) {
      return [];
    }
    const explanation = `There is only one ${code(buffer.name)}, and every call of
      ${code(owner.name)} fills it again and returns the same address. A second call overwrites the
      first one's result. How could each call get a place of its own?`;
    const wentWrong =
      scene.wrongAnswer || sawAny(scene, ['invalid-free']) || resultsOverlap(owner, scene);
    return wentWrong
      ? {
          id: 'shared-static-buffer',
          at: exit,
          explanation,
          spoils: { what: [exit], seenAs: ['invalid-free'] },
        }
      : [];
  });
