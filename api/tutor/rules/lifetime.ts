// Pointers that outlive what they point to.
import { isAddress } from '../syntax/c-type.ts';
import { resolved, sourcesOf, storesTo } from '../syntax/flow.ts';
import type { CFunction, Variable } from '../syntax/program.ts';
import {
  calls,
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
  const object = isOperator(address, 'unary', '&')
    ? address?.left
    : address?.type.kind === 'array'
      ? address
      : undefined;
  if (object?.kind === 'index' || (object?.kind === 'member' && !object.arrow)) {
    return object.left?.variable && object.left.type.kind !== 'pointer'
      ? object.left.variable
      : storageAt(object.left);
  }
  return object?.variable;
}

function endsWithItsFunction(variable: Variable | undefined): variable is Variable {
  return variable?.storage === 'local' || variable?.storage === 'parameter';
}

export const returnedLocal: SourceRule = (scene) =>
  scene.program.expressions.flatMap((exit) => {
    if (exit.kind !== 'return' || !isAddress(exit.owner?.returns)) {
      return [];
    }
    const possible =
      sawAny(scene, ['use-after-scope']) || gccSays(scene, exit, /return-local-addr/)
        ? sourcesOf(scene.program, exit.left)
        : [];
    const local = [resolved(exit.left), ...possible]
      .map(storageAt)
      .find((one) => endsWithItsFunction(one) && one.owner === exit.owner);
    const explanation = `${code(local?.name)} belongs to ${code(exit.owner?.name)}, and stops
      existing when that returns. The caller gets the address of something that is gone. Where could
      the result live so that it outlasts the call?`;
    return local
      ? { id: 'returned-local', at: exit, explanation, leadsTo: [...BAD_ACCESS, 'invalid-free'] }
      : [];
  });

export const danglingScope: FaultRule = (fault, { program }) => {
  const name =
    fault.kind === 'use-after-scope' || fault.kind === 'invalid-free'
      ? fault.block?.variable
      : undefined;
  const keepers = program.expressions.filter((one) => {
    const values =
      one.kind === 'assign'
        ? [one.right, ...partsOf(one.right?.kind === 'other' ? one.right : undefined)]
        : [];
    return values
      .map(storageAt)
      .some(
        (local) =>
          endsWithItsFunction(local) &&
          (local.name === name || (name === undefined && fault.kind === 'use-after-scope')),
      );
  });
  const store = keepers.find(({ left }) => !left?.variable) ?? keepers[0];
  if (fault.kind !== 'use-after-scope') {
    return undefined;
  }
  const user = fault.place ? `line ${fault.place.line}` : 'the test';
  const local = name ?? storageAt(store?.right)?.name;
  const at = store ?? fault.place;
  const explanation = store
    ? `${code(store.left)} is made to point at ${code(local)}, which stops existing at the end of
      its block. By the time ${user} follows the pointer, it is gone. What has to live as long as
      the pointer does?`
    : '';
  return at && { id: 'dangling-scope', at, explanation };
};

/** Are the results of two calls in use at the same time? */
function resultsOverlap(owner: CFunction, { program }: Scene): boolean {
  const made = calls(program.expressions, owner.name);
  return made.some((first) => {
    const consumer = consumerOf(first);
    const kept = consumer?.kind === 'assign' ? consumer.left : undefined;
    const fillsATable = kept?.kind === 'index' && first.loop !== undefined;
    return (
      fillsATable ||
      made.some((second) => {
        const next = consumerOf(second);
        const replaced =
          storesTo(program, kept).some(({ order }) => order > second.order) &&
          kept?.kind === 'name';
        const usedLater = rootOf(kept)?.uses.some(
          (use) => use.order > second.order && !isAssignedTo(use),
        );
        return (
          second.order > first.order &&
          second.owner === first.owner &&
          ((next?.kind === 'call' && next === consumer) || (usedLater && !replaced))
        );
      })
    );
  });
}

export const sharedStaticBuffer: SourceRule = (scene) =>
  scene.program.expressions.flatMap((exit) => {
    const buffer =
      exit.kind === 'return' && isAddress(exit.owner?.returns)
        ? storageAt(resolved(exit.left))
        : undefined;
    const isWhole = !partsOf(resolved(exit.left)).some(
      (part) => part.kind === 'index' || part.kind === 'binary',
    );
    const isRefilled = exit.owner?.expressions.some((one) => {
      const target =
        one.kind === 'assign' && !one.initialiser
          ? one.left
          : one.kind === 'call' && /^(sn?printf|str|mem)/.test(one.name)
            ? one.items[0]
            : undefined;
      return rootOf(target) === buffer && !one.branch;
    });
    if (
      !exit.owner ||
      (buffer?.storage !== 'static' && buffer?.storage !== 'global') ||
      !isWhole ||
      !isRefilled ||
      exit.owner.parameters.length === 0
    ) {
      return [];
    }
    const explanation = `There is only one ${code(buffer.name)}, and every call of
      ${code(exit.owner.name)} fills it again and returns the same address. A second call overwrites
      the first one's result. How could each call get a place of its own?`;
    const wentWrong =
      scene.wrongAnswer || sawAny(scene, ['invalid-free']) || resultsOverlap(exit.owner, scene);
    return wentWrong
      ? { id: 'shared-static-buffer', at: exit, explanation, leadsTo: ['invalid-free'] }
      : [];
  });
