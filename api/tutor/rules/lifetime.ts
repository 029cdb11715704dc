// Pointers that outlive what they point to, or that share it unawares.
import { elementOf, isAddress, type CType } from '../syntax/c-type.ts';
import { resolved, sourcesOf, storesTo } from '../syntax/flow.ts';
import type { CFunction, Expression, Variable } from '../syntax/program.ts';
import {
  assignments,
  calls,
  consumerOf,
  followed,
  isAssignedTo,
  isCall,
  isOperator,
  partsOf,
  returns,
  rootOf,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  code,
  gccSays,
  sawAny,
  type Cause,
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
    const explanation = `${code(local?.name)} belongs to ${code(exit.owner?.name)}, and stops existing when that returns. The caller gets the address of something that is gone. Where could the result live so that it outlasts the call?`;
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
    ? `${code(store.left)} is made to point at ${code(local)}, which stops existing at the end of its block. By the time ${user} follows the pointer, it is gone. What has to live as long as the pointer does?`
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
    const explanation = `There is only one ${code(buffer.name)}, and every call of ${code(exit.owner.name)} fills it again and returns the same address. A second call overwrites the first one's result. How could each call get a place of its own?`;
    const wentWrong =
      scene.wrongAnswer || sawAny(scene, ['invalid-free']) || resultsOverlap(exit.owner, scene);
    return wentWrong
      ? { id: 'shared-static-buffer', at: exit, explanation, leadsTo: ['invalid-free'] }
      : [];
  });

function pointerField(type: CType): string | undefined {
  return type.kind === 'struct'
    ? [...type.fields].find(
        ([, field]) => field.kind === 'pointer' && elementOf(field) !== type,
      )?.[0]
    : undefined;
}

interface Copy {
  at: Expression;
  to: Maybe;
  from: Maybe;
  shared: string;
}

function shallowCopies(expressions: Expression[]): Copy[] {
  const stored = assignments(expressions).flatMap((at): Copy[] => {
    const [to, from] = [at.left, uncast(at.right)];
    const field = pointerField(at.type);
    const betweenTwo =
      from && from.kind !== 'call' && from.kind !== 'other' && rootOf(to) !== rootOf(from);
    const sameMember =
      to?.kind === 'member' &&
      from?.kind === 'member' &&
      to.name === from.name &&
      elementOf(to.type) !== elementOf(to.left?.type);
    const sameElement = to?.kind === 'index' && from?.kind === 'index';
    const shared =
      field ?? (at.type.kind === 'pointer' && (sameMember || sameElement) ? from?.text : undefined);
    return betweenTwo && shared !== undefined ? [{ at, to, from, shared }] : [];
  });
  const copied = calls(expressions, 'memcpy').flatMap((at): Copy[] => {
    const [to, from] = at.items;
    const element = elementOf(from?.type);
    const shared = pointerField(element) ?? (element.kind === 'pointer' ? from?.text : undefined);
    return shared === undefined ? [] : [{ at, to, from, shared }];
  });
  return [...stored, ...copied];
}

export const shallowCopy: SourceRule = (scene) =>
  shallowCopies(scene.program.expressions).flatMap(({ at, to, from, shared }): Cause[] => {
    const later = at.owner?.expressions.filter(({ order }) => order > at.order) ?? [];
    const [copy, original] = [rootOf(to), rootOf(from)];
    const replaced = assignments(later).some(
      ({ left }) =>
        left?.type.kind === 'pointer' &&
        [copy, original].includes(rootOf(left)) &&
        left.kind !== 'name' &&
        (left.name === shared || left.kind === to?.kind || rootOf(left) === original),
    );
    const through = (one: Maybe, root: Variable | undefined): boolean =>
      root !== undefined &&
      rootOf(one) === root &&
      partsOf(one).some((part) => part.type.kind === 'pointer' && part.kind !== 'name');
    const change = later.find(
      (one) =>
        (one.kind === 'assign' && followed(one.left) && through(followed(one.left), copy)) ||
        (isCall(one, 'strcpy') && through(one.items[0], copy)),
    );
    const rereads =
      change &&
      later.some(
        (one) =>
          one.order > change.order &&
          through(one, original) &&
          !isCall(one.parent, 'free') &&
          one.kind !== 'name',
      );
    const makesACopy = /copy|clone|dup/i.test(at.owner?.name ?? '') || returns(at.owner).length > 0;
    const freedTwice = sawAny(scene, ['double-free', 'use-after-free', 'invalid-free']);
    const isOnlyCopy = /copy|clone|dup/i.test(`${at.owner?.name} ${copy?.name}`);
    if (replaced || !(freedTwice || rereads || (scene.wrongAnswer && makesACopy && isOnlyCopy))) {
      return [];
    }
    const explanation = `${code(at)} copies the address in ${code(shared)}, and not what it points to. The two now share one block: a change to one shows in the other, and freeing one frees both. What else has to be copied?`;
    return [
      {
        id: 'shallow-copy',
        at,
        explanation,
        leadsTo: ['double-free', 'use-after-free', 'invalid-free', 'leak'],
      },
    ];
  });
