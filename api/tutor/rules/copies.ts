// Copies that share a block with their original.
import { sourcesOf } from '../syntax/flow.ts';
import { elementOf, isText, type CType } from '../syntax/c-type.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import {
  assignments,
  calls,
  followed,
  isCall,
  onLine,
  partsOf,
  rootOf,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import { code, type Cause, type Scene, type SourceRule } from './rule.ts';

/** Sharing is often the point, as in a view. Only a name shows that a real copy was meant. */
const MEANT_AS_A_COPY = /copy|clone|dup|backup|saved|snapshot|original/i;
const CONSEQUENCES = ['double-free', 'use-after-free', 'invalid-free'] as const;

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

function goesThrough(access: Maybe, root: Variable | undefined): boolean {
  const viaPointer = partsOf(access).some(
    ({ type, kind }) => type.kind === 'pointer' && kind !== 'name',
  );
  return root !== undefined && rootOf(access) === root && viaPointer;
}

/** Is the block changed through one of the two, and then read through the other? */
function changeShows(
  later: Expression[],
  changed: Variable | undefined,
  read: Variable | undefined,
): boolean {
  const change = later.find((one) =>
    goesThrough(
      one.kind === 'assign' ? followed(one.left) : isCall(one, 'strcpy') ? one.items[0] : undefined,
      changed,
    ),
  );
  return later.some(
    (one) =>
      change && one.order > change.order && goesThrough(one, read) && !isCall(one.parent, 'free'),
  );
}

/** Did a checker see the shared block freed too often? A plain variable's free says nothing of a copy. */
function isFreedThroughBoth({ faults, program }: Scene): boolean {
  return faults.some(({ kind, block, place }) => {
    const frees = calls(onLine(program, block?.freedAt ?? place), 'free');
    return (
      CONSEQUENCES.some((one) => one === kind) &&
      frees.every(({ items }) => !uncast(items[0])?.variable)
    );
  });
}

export const shallowCopy: SourceRule = (scene) =>
  shallowCopies(scene.program.expressions).flatMap(({ at, to, from, shared }): Cause[] => {
    const later = at.owner?.expressions.filter(({ order }) => order > at.order) ?? [];
    const [copy, original] = [rootOf(to), rootOf(from)];
    const isUnshared = assignments(later).some(({ left }) => {
      const root = rootOf(left);
      const isThePointer = left?.type.kind === 'pointer' && left.kind !== 'name';
      return root === original
        ? isThePointer || left?.type === at.type
        : root === copy && isThePointer && (left.name === shared || left.kind === to?.kind);
    });
    const isMeantAsCopy = MEANT_AS_A_COPY.test(`${at.owner?.name} ${copy?.name} ${original?.name}`);
    const shows =
      scene.wrongAnswer || changeShows(later, copy, original) || changeShows(later, original, copy);
    if (isUnshared || !(isFreedThroughBoth(scene) || (isMeantAsCopy && shows))) {
      return [];
    }
    const explanation = `${code(at)} copies the address in ${code(shared)}, and not what it points
      to. The two now share one block: a change to one shows in the other, and freeing one frees
      both. What else has to be copied?`;
    return [{ id: 'shallow-copy', at, explanation, leadsTo: [...CONSEQUENCES, 'leak'] }];
  });

/** Every slot of a table is given the address of one buffer, which a loop keeps refilling. */
export const oneBufferKeptTwice: SourceRule = ({ program }) =>
  assignments(program.expressions).flatMap((at) => {
    const [source, another] = sourcesOf(program, at.right);
    const isTableSlot =
      at.left?.kind === 'index' && at.left.right !== undefined && at.left.right.value === undefined;
    if (
      !isTableSlot ||
      another ||
      !source?.variable ||
      source.type.kind !== 'array' ||
      !isText(source.type)
    ) {
      return [];
    }
    const refill = calls(
      program.expressions,
      'sprintf',
      'snprintf',
      'strcpy',
      'fgets',
      'scanf',
      'sscanf',
    ).find(
      ({ loop, items, name }) =>
        loop &&
        (name.endsWith('scanf') ? items.slice(-1) : items.slice(0, 1)).some(
          (item) => sourcesOf(program, item)[0]?.variable === source.variable,
        ),
    );
    const inSameLoop =
      refill &&
      (refill.loop === at.loop ||
        calls(program.expressions, at.owner?.name ?? '').some(({ loop }) => loop === refill.loop));
    const explanation = `${code(at)} keeps the address of ${code(source)}, and not its characters.
      Line ${refill?.line} refills that one buffer on every turn, so all the entries end up showing
      the last text. What does each entry need of its own?`;
    return inSameLoop ? { id: 'shallow-copy', at, explanation } : [];
  });
