// An access outside an array or block, with an index or a loop that is at fault.
import { isText } from '../syntax/c-type.ts';
import type { Expression, Program } from '../syntax/program.ts';
import { loopsAround, mentions, partsOf } from '../syntax/queries.ts';
import { missBy, missInWords, suspects } from './misses.ts';
import { code, type FaultRule } from './rule.ts';
import { walksBy, walksOf, withOffset, type Walk } from './walks.ts';

export const rowOverrun: FaultRule = (fault, scene) => {
  const accesses =
    fault.tool === 'ubsan' && fault.kind === 'out-of-bounds' ? suspects(fault, scene) : [];
  const [access] = accesses;
  const areInRows = accesses.every(
    ({ left, type }) =>
      left?.kind === 'index' && left.type.kind === 'array' && type.kind !== 'array',
  );
  if (!access || !areInRows || (missBy(access, fault, scene).index ?? -1) < 0) {
    return undefined;
  }
  const explanation = `${missInWords(fault, scene)} Rows lie one after another in memory, so going
    past the end of one can seem to work. Is each index held to its own dimension?`;
  return { id: 'row-overrun', at: access, explanation };
};

/** A loop that looks for the end of a string is right to. It is the string that has none. */
function seeksTerminator({ loop, access }: Walk): boolean {
  const { parent, left } = access;
  const isComparedWithMore =
    parent?.kind === 'binary' && parent.name !== '&&' && parent.right?.value !== 0;
  return isText(left?.type) && partsOf(loop.condition).includes(access) && !isComparedWithMore;
}

/** A counter that only some turns move is counting something, and its loop is not about it. */
function isDrivenByItsLoop({ bound, steps, loop }: Walk): boolean {
  return bound !== undefined || steps.some(({ branch }) => branch === loop.condition?.branch);
}

/** When an inner loop walks a window that an outer one slides, the walk of that outer one. */
function slidingOf({ bound, start, access }: Walk, program: Program): Walk[] {
  const isWindow = ({ counter }: Walk): boolean => mentions(bound?.limit, counter.variable);
  return walksBy(access, start, program).filter(isWindow);
}

/** A limit that had to be worked out is more often wrong than one that is just a size. */
function hasWorkedOutLimit({ bound }: Walk): boolean {
  const { base } = withOffset(bound?.limit);
  return base?.kind === 'binary';
}

function likeliestWalk(accesses: Expression[], program: Program): Walk | undefined {
  const walks = accesses
    .flatMap((access) => walksOf(access, program))
    .filter(isDrivenByItsLoop)
    .toSorted((one, other) => loopsAround(other).length - loopsAround(one).length);
  const [innermost] = walks;
  const together = walks.filter(({ access }) => access === innermost?.access);
  const sliding = together.flatMap((walk) => slidingOf(walk, program));
  return [...together, ...sliding].findLast(hasWorkedOutLimit) ?? innermost;
}

export const loopOverruns: FaultRule = (fault, scene) => {
  const walk = likeliestWalk(
    fault.kind === 'out-of-bounds' ? suspects(fault, scene) : [],
    scene.program,
  );
  const miss = walk && missInWords(fault, scene);
  // No loop could stay inside a block that has no room at all.
  if (!walk || !miss || seeksTerminator(walk) || missBy(walk.access, fault, scene).length === 0) {
    return undefined;
  }
  const { counter, loop, bound } = walk;
  const test = loop.condition ? ` for as long as ${code(loop.condition)} holds` : '';
  const question = bound
    ? 'Try its first and last turns by hand. Which index does each one use?'
    : 'What stops it at the edge of the array?';
  const explanation = `${miss} This loop keeps moving ${code(counter)}${test}. ${question}`;
  return { id: 'loop-leaves-array', at: loop, explanation };
};

export const indexOutOfBounds: FaultRule = ({ kind, place, block }) => {
  const at = kind === 'out-of-bounds' ? (place ?? block?.allocatedAt) : undefined;
  return at && { id: 'index-out-of-bounds', at, explanation: '' };
};
