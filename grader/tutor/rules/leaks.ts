// Blocks and segments that are never given back.
import { placeInWords } from '../../../common/files.ts';
import type { Finding } from '../../../sandbox/finding.ts';
import { allocationOn, ALLOCATORS, type Allocation } from '../syntax/allocations.ts';
import { elementOf, isSameType, spell } from '../syntax/c-type.ts';
import { slotOf, sourcesOf } from '../syntax/flow.ts';
import type { Branch, Expression } from '../syntax/program.ts';
import {
  assignments,
  branchesAround,
  calls,
  followed,
  isCall,
  mentions,
  partsOf,
  pointerGivenTo,
  returns,
  rootOf,
  same,
  type Maybe,
} from '../syntax/queries.ts';
import { testsForNull } from './failed-allocations.ts';
import { code, type FaultRule, type Scene } from './rule.ts';

/** Whether a branch frees the block, or passes its holder to one of the program's own functions. */
function tidiesIn(branch: Branch, { call, holder }: Allocation): boolean {
  return (call.owner?.expressions ?? [])
    .filter((one) => one.kind === 'call' && branchesAround(one).includes(branch))
    .some((one) =>
      isCall(one, 'free')
        ? slotOf(one.items[0]) === slotOf(holder)
        : one.definition !== undefined && mentions(one, rootOf(holder)),
    );
}

/** The conditional returns after an allocation that neither free the block nor return it. */
function untidyExits(allocation: Allocation, fault: Finding): Expression[] {
  const { call, holder } = allocation;
  return returns(call.owner).filter((exit) => {
    const { branch } = exit;
    if (!branch || exit.order <= call.order || mentions(exit, rootOf(holder))) {
      return false;
    }
    // When one row of many cannot be had, the earlier ones are still there to free.
    const inLoopOfRows =
      call.loop !== undefined && exit.loop !== undefined && fault.afterFailedAllocation;
    const hasNothingToFree =
      testsForNull(branch.condition, holder) && branch.condition.name !== '||' && !inLoopOfRows;
    return !hasNothingToFree && !tidiesIn(branch, allocation);
  });
}

/** Whether some path through the function frees the block, returns it or stores it elsewhere. */
function isEverTidied({ call, holder }: Allocation): boolean {
  const body = call.owner?.expressions ?? [];
  return (
    assignments(body).some(({ left, right }) => followed(left) && same(right, holder)) ||
    calls(body, 'free').some(({ items }) => slotOf(items[0]) === slotOf(holder)) ||
    returns(call.owner).some((exit) => mentions(exit, rootOf(holder)))
  );
}

function testsAnAllocation({ branch }: Expression, { program }: Scene): boolean {
  return partsOf(branch?.condition).some((part) =>
    sourcesOf(program, part).some((source) => isCall(source, ...ALLOCATORS)),
  );
}

/** An early return after the allocation, on a path that does less tidying than it should. */
function earlyReturn(allocation: Allocation, fault: Finding, scene: Scene): Maybe {
  const exits = untidyExits(allocation, fault);
  if (fault.afterFailedAllocation) {
    return exits.find((exit) => testsAnAllocation(exit, scene)) ?? exits[0];
  }
  const lastFree = calls(allocation.call.owner?.expressions ?? [], 'free').at(-1);
  return isEverTidied(allocation)
    ? exits.find((exit) => exit.order < (lastFree?.order ?? Infinity))
    : undefined;
}

/** The free of a table or struct that held the lost pointer, when nothing frees its contents. */
function freeOfHolder({ holder }: Allocation, { program }: Scene): Maybe {
  const container = followed(holder);
  if (!holder || !container) {
    return undefined;
  }
  const frees = calls(program.expressions, 'free');
  const freesTypeOf = (call: Expression, { type }: Expression): boolean =>
    spell(pointerGivenTo(call)?.type ?? call.type) === spell(type);
  const freesContents = frees.some((call) => {
    const pointer = pointerGivenTo(call);
    return followed(pointer) && pointer?.name === holder.name && freesTypeOf(call, holder);
  });
  const isOutParameter = holder.kind === 'unary' && container.variable?.storage === 'parameter';
  const isLink = isSameType(elementOf(holder.type), elementOf(container.type));
  return freesContents || isOutParameter || isLink
    ? undefined
    : frees.findLast((call) => freesTypeOf(call, container));
}

export const leaked: FaultRule = (fault, scene) => {
  if (fault.kind === 'segment-leak') {
    const [made] = calls(scene.program.expressions, 'shmget');
    const explanation = `The segment that ${code('shmget')} makes here is still there at the end.
      Detaching it, or ending the program, does not remove it. Which call does?`;
    return made && { id: 'segment-leaked', at: made, explanation };
  }
  if (fault.kind === 'still-allocated') {
    return fault.place && { id: 'leak', at: fault.place, explanation: '' };
  }
  if (fault.kind !== 'leak' || !fault.place) {
    return undefined;
  }
  const allocation = allocationOn(scene.program, fault.place);
  const freed = allocation && freeOfHolder(allocation, scene);
  if (freed) {
    const explanation = `${code(freed)} frees one block: the one that holds the pointers. Those that
      ${placeInWords(fault.place)} allocated are separate blocks, and now nothing points to them. How
      many calls of \`free\` does it take?`;
    return { id: 'rows-not-freed', at: freed, explanation };
  }
  const exit = allocation && earlyReturn(allocation, fault, scene);
  if (exit) {
    const explanation = `When ${code(exit.branch?.condition)} sends the function back early, what
      ${placeInWords(fault.place)} allocated is still allocated, and the pointer to it is lost. What has
      been allocated by this point?`;
    return { id: 'leak-on-error-path', at: exit, explanation };
  }
  return { id: 'leak', at: fault.place, explanation: '' };
};
