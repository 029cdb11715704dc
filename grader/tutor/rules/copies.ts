// Copies that share a block with their original.
import { placeInWords } from '../../../common/files.ts';
import type { FindingKind } from '../../../sandbox/finding.ts';
import { capitalised } from '../places.ts';
import { elementOf, isSameType, isText, type CType } from '../syntax/c-type.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression, Loop, Program, Variable } from '../syntax/program.ts';
import {
  assignments,
  calls,
  followed,
  isCall,
  onLine,
  partsOf,
  pointerGivenTo,
  rootOf,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import { code, type Scene, type SourceRule } from './rule.ts';

/** Sharing is often the point, as in a view. Only a name shows that a real copy was meant. */
const MEANT_AS_A_COPY = /copy|clone|dup|backup|saved|snapshot|original/i;
const CONSEQUENCES: FindingKind[] = ['double-free', 'use-after-free', 'invalid-free'];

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
      !isSameType(elementOf(to.type), elementOf(to.left?.type));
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

function writtenThrough(one: Expression): Maybe {
  if (one.kind === 'assign') {
    return followed(one.left);
  }
  return isCall(one, 'strcpy') ? one.items[0] : undefined;
}

/** Is the block changed through one of the two, and then read through the other? */
function changeShows(
  later: Expression[],
  changed: Variable | undefined,
  read: Variable | undefined,
): boolean {
  const change = later.find((one) => goesThrough(writtenThrough(one), changed));
  return later.some(
    (one) =>
      change && one.order > change.order && goesThrough(one, read) && !isCall(one.parent, 'free'),
  );
}

/** Did a checker see the shared block freed too often? A plain variable's free says nothing of a copy. */
function isFreedThroughBoth({ faults, program }: Scene): boolean {
  return faults
    .filter(({ kind }) => CONSEQUENCES.includes(kind))
    .map(({ block, place }) => calls(onLine(program, block?.freedAt ?? place), 'free'))
    .some((frees) => frees.every((call) => !pointerGivenTo(call)?.variable));
}

/** Does one of the two get a block of its own afterwards, as in a move or a deep copy? */
function isUnsharedLater({ at, to, from, shared }: Copy, later: Expression[]): boolean {
  return assignments(later).some(({ left }) => {
    const isPointerInside = left?.type.kind === 'pointer' && left.kind !== 'name';
    if (rootOf(left) === rootOf(from)) {
      return isPointerInside || left?.type === at.type;
    }
    return (
      rootOf(left) === rootOf(to) &&
      isPointerInside &&
      (left.name === shared || left.kind === to?.kind)
    );
  });
}

function isMistaken(copy: Copy, scene: Scene): boolean {
  const { owner, order } = copy.at;
  const [to, from] = [rootOf(copy.to), rootOf(copy.from)];
  const later = owner?.expressions.filter((one) => one.order > order) ?? [];
  if (isUnsharedLater(copy, later)) {
    return false;
  }
  if (isFreedThroughBoth(scene)) {
    return true;
  }
  return (
    MEANT_AS_A_COPY.test(`${owner?.name} ${to?.name} ${from?.name}`) &&
    (scene.wrongAnswer || changeShows(later, to, from) || changeShows(later, from, to))
  );
}

export const shallowCopy: SourceRule = (scene) =>
  shallowCopies(scene.program.expressions)
    .filter((copy) => isMistaken(copy, scene))
    .map(({ at, shared }) => {
      const explanation = `${code(at)} copies the address in ${code(shared)}, and not what it points
        to. The two now share one block: a change to one shows in the other, and freeing one frees
        both. What else has to be copied?`;
      return {
        id: 'shallow-copy',
        at,
        explanation,
        spoils: { what: [at, at.left], seenAs: [...CONSEQUENCES, 'leak'] },
      };
    });

/** The char array that a store to `table[i]` keeps the address of, if it can be nothing else. */
function bufferKeptBy({ left, right }: Expression, program: Program): Maybe {
  const index = left?.kind === 'index' ? left.right : undefined;
  if (!index || index.value !== undefined) {
    return undefined;
  }
  const [source, another] = sourcesOf(program, right);
  const isBuffer = source?.variable && source.type.kind === 'array' && isText(source.type);
  return isBuffer && !another ? source : undefined;
}

/** The first call in a loop that puts new text in a buffer. */
function refillOf(buffer: Expression, program: Program): Maybe {
  const fillers = ['sprintf', 'snprintf', 'strcpy', 'fgets', 'scanf', 'sscanf'];
  return calls(program.expressions, ...fillers).find(({ loop, items, name }) => {
    const target = items.at(name.endsWith('scanf') ? -1 : 0);
    return loop && sourcesOf(program, target)[0]?.variable === buffer.variable;
  });
}

/** Is it in the loop, or in a function that the loop calls? */
function runsIn(loop: Loop | undefined, store: Expression, { expressions }: Program): boolean {
  return [store, ...calls(expressions, store.owner?.name ?? '')].some((one) => one.loop === loop);
}

/** Every slot of a table is given the address of one buffer, which a loop keeps refilling. */
export const oneBufferKeptTwice: SourceRule = ({ program }) =>
  assignments(program.expressions).flatMap((at) => {
    const buffer = bufferKeptBy(at, program);
    const refill = buffer && refillOf(buffer, program);
    if (!refill || !runsIn(refill.loop, at, program)) {
      return [];
    }
    const explanation = `${code(at)} keeps the address of ${code(buffer)}, and not its characters.
      ${capitalised(placeInWords(refill))} refills that one buffer on every turn, so all the entries end up showing
      the last text. What does each entry need of its own?`;
    return { id: 'shallow-copy', at, explanation };
  });
