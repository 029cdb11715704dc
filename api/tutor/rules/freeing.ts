// Blocks that are freed too soon, wrongly or never.
import type { Finding } from '../../../sandbox/finding.ts';
import { elementOf, spell } from '../syntax/c-type.ts';
import { ALLOCATORS, allocationsIn, slotOf, sourcesOf, type Allocation } from '../syntax/flow.ts';
import type { Branch, Expression } from '../syntax/program.ts';
import {
  assignments,
  calls,
  followed,
  isCall,
  isOperator,
  isStepped,
  mentions,
  onLine,
  partsOf,
  returns,
  rootOf,
  same,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import { accessOn, atFault, code, type Cause, type FaultRule, type Scene } from './rule.ts';

export const usedAfterFree: FaultRule = (fault, scene) => {
  const { block, place, kind } = fault;
  const freedLine = onLine(scene.program, block?.freedAt);
  const [moved] = calls(freedLine, 'realloc');
  const [freed] = calls(freedLine, 'free');
  const at = place ?? block?.freedAt;
  if (
    !at ||
    !(kind === 'use-after-free' || (moved && ['out-of-bounds', 'double-free'].includes(kind)))
  ) {
    return undefined;
  }
  if (moved && !moved.parent) {
    const explanation = `\`realloc\` moved the block and returned its new address, but nothing here
      keeps that. ${accessOn(fault)} then uses the old one. Where should the result go?`;
    return {
      id: 'stale-after-realloc',
      at: moved,
      explanation,
      echo: "ignoring return value of 'realloc'",
    };
  }
  if (moved) {
    const explanation = `\`realloc\` on line ${moved.line} moved the block and freed the old one.
      ${accessOn(fault)} still uses an address from before the move. Which pointer has the new
      one?`;
    return { id: 'stale-after-realloc', at, explanation };
  }
  const inner = calls(atFault(fault, scene), 'free').find(({ items }) =>
    followed(uncast(items[0])),
  );
  if (
    freed &&
    (inner ??
      calls(fault.stack?.length ? (freed.owner?.expressions ?? []) : [], 'free').find(
        (later) => later.order > freed.order && later.loop?.line === at.line,
      ))
  ) {
    const explanation = `${code(freed)} frees the block that holds the other pointers. Line
      ${at.line} then has to read it to find what else to free. Which must go first?`;
    return { id: 'free-order', at: freed, explanation };
  }
  const explanation =
    freed && place
      ? `${code(freed)} on line ${freed.line} gave this block back. Freeing does not change any
        pointer, so line ${place.line} can still reach it, but it is no longer yours. Which comes
        too early or too late?`
      : '';
  return { id: 'use-after-free', at, explanation };
};

export const badFree: FaultRule = (fault, scene) => {
  const at = fault.place ?? fault.block?.freedAt;
  const pointer = uncast(calls(atFault(fault, scene), 'free', 'realloc')[0]?.items[0]);
  if (at && fault.kind === 'double-free') {
    return { id: 'double-free', at, explanation: '' };
  }
  if (!at || fault.kind !== 'invalid-free' || !pointer) {
    return undefined;
  }
  const sources = sourcesOf(scene.program, pointer);
  if (
    sources.every(
      (source) => isOperator(source, 'unary', '&') && source.left?.type.kind === 'pointer',
    )
  ) {
    const explanation = `${code(pointer)} is the address of a pointer, and not the address of the
      block that the pointer leads to. Draw the boxes: which of the two came from \`malloc\`?`;
    return {
      id: sources[0] === pointer ? 'free-non-heap' : 'wrong-indirection-level',
      at,
      explanation,
    };
  }
  const variable =
    fault.block?.variable ??
    sources.map((source) => (source.type.kind === 'array' ? source.text : undefined)).find(Boolean);
  const shifted =
    fault.block?.allocatedAt !== undefined ||
    pointer.variable?.uses.some(isStepped) ||
    sources.some(({ kind }) => kind === 'binary');
  if (shifted && variable === undefined) {
    const start = fault.block?.allocatedAt
      ? ` that line ${fault.block.allocatedAt.line} allocated`
      : '';
    const explanation = `${code(pointer)} does not point to the start of the block${start}: it has
      been moved. \`free\` needs the very address that was handed out. Where can you keep that, or
      how can you get back to it?`;
    return { id: 'free-shifted-pointer', at, explanation };
  }
  const explanation = `${code(pointer)} points to
    ${variable === undefined ? 'memory' : code(variable)}, which did not come from \`malloc\`. Only
    blocks from \`malloc\`, \`calloc\` and \`realloc\` are freed. Who made this one?`;
  return { id: 'free-non-heap', at, explanation };
};

function testsForNull(condition: Expression, pointer: Maybe): boolean {
  return partsOf(condition).some((part) => {
    const tested = part.kind === 'assign' ? part.left : part;
    const isTest =
      part === condition ||
      isOperator(part.parent, 'unary', '!') ||
      isOperator(part.parent, 'binary', '==', '!=', '&&', '||');
    return isTest && same(tested, pointer);
  });
}

export const uncheckedAllocation: FaultRule = (fault, scene) => {
  if (
    !fault.afterFailedAllocation ||
    (fault.kind !== 'null-pointer' && fault.kind !== 'invalid-address')
  ) {
    return undefined;
  }
  const { expressions } = scene.program;
  const used = (fault.stack ?? [])
    .flatMap((place) => onLine(scene.program, place))
    .flatMap((one) => sourcesOf(scene.program, one));
  const unchecked = allocationsIn(expressions).filter(
    ({ call, holder }) =>
      !call.owner?.expressions.some(
        ({ branch }) => branch && testsForNull(branch.condition, holder),
      ),
  );
  const allocation =
    unchecked.find(({ call }) => used.includes(call)) ??
    (unchecked.length === 1 ? unchecked[0] : undefined);
  if (!allocation) {
    return undefined;
  }
  const explanation = `${code(allocation.call.name)} could not get the memory, and returned NULL.
    ${accessOn(fault)} uses the result as if it were a block. What should happen when there is
    none?`;
  return { id: 'unchecked-allocation', at: allocation.call, explanation };
};

export const reallocOverwrites: FaultRule = (fault, { program }) => {
  const overwrite = allocationsIn(program.expressions).find(
    ({ call, holder }) => call.name === 'realloc' && same(holder, call.items[0]),
  );
  if (!overwrite || fault.kind !== 'leak' || !fault.afterFailedAllocation) {
    return undefined;
  }
  const explanation = `When \`realloc\` fails it returns NULL, and leaves the old block as it was.
    Storing that NULL straight into ${code(overwrite.holder)} loses the only pointer to the block.
    Where could the result go until you have checked it?`;
  return { id: 'realloc-overwrites-pointer', at: overwrite.call, explanation };
};

function branchesOf(branch: Branch | undefined): Branch[] {
  return branch ? [branch, ...branchesOf(branch.outer)] : [];
}

/** Whether a branch frees the block, or passes its holder to one of the program's own functions. */
function tidiesIn(branch: Branch, { call, holder }: Allocation, { program }: Scene): boolean {
  return (call.owner?.expressions ?? [])
    .filter((one) => one.kind === 'call' && branchesOf(one.branch).includes(branch))
    .some((one) =>
      isCall(one, 'free')
        ? slotOf(one.items[0]) === slotOf(holder)
        : program.functions.has(one.name) && mentions(one, rootOf(holder)),
    );
}

/** The conditional returns after an allocation that neither free the block nor return it. */
function untidyExits(allocation: Allocation, fault: Finding, scene: Scene): Expression[] {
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
    return !hasNothingToFree && !tidiesIn(branch, allocation, scene);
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
  const exits = untidyExits(allocation, fault, scene);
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
  const frees = calls(program.expressions, 'free');
  const typeOf = (call: Expression): string => spell(uncast(call.items[0])?.type ?? call.type);
  const freesContents = frees.some(
    (call) =>
      followed(uncast(call.items[0])) &&
      holder &&
      typeOf(call) === spell(holder.type) &&
      uncast(call.items[0])?.name === holder.name,
  );
  const isOutParameter = holder?.kind === 'unary' && container?.variable?.storage === 'parameter';
  const isLink = holder && elementOf(holder.type) === elementOf(container?.type);
  return container && !freesContents && !isOutParameter && !isLink
    ? frees.findLast((call) => typeOf(call) === spell(container.type))
    : undefined;
}

export const leaked: FaultRule = (fault, scene): Cause | undefined => {
  if (fault.kind === 'segment-leak') {
    const [made] = calls(scene.program.expressions, 'shmget');
    const explanation = `The segment that ${code('shmget')} makes here is still there at the end.
      Detaching it, or ending the program, does not remove it. Which call does?`;
    return made && { id: 'segment-leaked', at: made, explanation };
  }
  if (fault.kind !== 'leak' || !fault.place) {
    return undefined;
  }
  const [allocation] = allocationsIn(atFault(fault, scene));
  const freed = allocation && freeOfHolder(allocation, scene);
  if (freed) {
    const explanation = `${code(freed)} frees one block: the one that holds the pointers. Those that
      line ${fault.place.line} allocated are separate blocks, and now nothing points to them. How
      many calls of \`free\` does it take?`;
    return { id: 'rows-not-freed', at: freed, explanation };
  }
  const exit = allocation && earlyReturn(allocation, fault, scene);
  if (exit) {
    const explanation = `When ${code(exit.branch?.condition)} sends the function back early, what
      line ${fault.place.line} allocated is still allocated, and the pointer to it is lost. What has
      been allocated by this point?`;
    return { id: 'leak-on-error-path', at: exit, explanation };
  }
  return { id: 'leak', at: fault.place, explanation: '' };
};
