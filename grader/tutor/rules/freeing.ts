// Blocks that are freed too soon, or wrongly.
import { placeInWords, type Place } from '../../../common/files.ts';
import { samePlace, type Finding, type FindingKind } from '../../../sandbox/finding.ts';
import { accessOn, capitalised } from '../places.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import {
  calls,
  followed,
  isAddressOfPointer,
  isStepped,
  onLine,
  pointerGivenTo,
} from '../syntax/queries.ts';
import { atFault, code, type FaultRule, type Scene } from './rule.ts';

const AFTER_A_MOVE: FindingKind[] = ['use-after-free', 'out-of-bounds', 'double-free'];

export const staleAfterRealloc: FaultRule = (fault, { program }) => {
  const [move] = calls(onLine(program, fault.block?.freedAt), 'realloc');
  if (!move || !AFTER_A_MOVE.includes(fault.kind)) {
    return undefined;
  }
  if (!move.parent) {
    const explanation = `\`realloc\` moved the block and returned its new address, but nothing here
      keeps that. ${accessOn(fault)} then uses the old one. Where should the result go?`;
    return {
      id: 'stale-after-realloc',
      at: move,
      explanation,
      echo: "ignoring return value of 'realloc'",
    };
  }
  const explanation = `\`realloc\` on ${placeInWords(move)} moved the block and freed the old one.
    ${accessOn(fault)} still uses an address from before the move. Which pointer has the new one?`;
  return { id: 'stale-after-realloc', at: fault.place ?? move, explanation };
};

/** Was the freed block read to find what else to free, by a `free` or by the head of its loop? */
function wasReadToFreeMore(freed: Expression, at: Place, fault: Finding, scene: Scene): boolean {
  const freesAPart = calls(atFault(fault, scene), 'free').some((call) =>
    followed(pointerGivenTo(call)),
  );
  const headsLoopOfFrees = calls(freed.owner?.expressions ?? [], 'free').some(
    (later) => later.order > freed.order && samePlace(later.loop, at),
  );
  return freesAPart || (Boolean(fault.stack?.length) && headsLoopOfFrees);
}

export const usedAfterFree: FaultRule = (fault, scene) => {
  const { block, place, kind } = fault;
  const at = place ?? block?.freedAt;
  if (!at || kind !== 'use-after-free') {
    return undefined;
  }
  const [freed] = calls(onLine(scene.program, block?.freedAt), 'free');
  if (freed && wasReadToFreeMore(freed, at, fault, scene)) {
    const explanation = `${code(freed)} frees the block that holds the other pointers.
      ${capitalised(placeInWords(at))} then has to read it to find what else to free. Which must go first?`;
    return { id: 'free-order', at: freed, explanation };
  }
  const explanation =
    freed && place
      ? `${code(freed)} on ${placeInWords(freed)} gave this block back. Freeing does not change any
        pointer, so ${placeInWords(place)} can still reach it, but it is no longer yours. Which comes
        too early or too late?`
      : '';
  return { id: 'use-after-free', at, explanation };
};

export const doubleFree: FaultRule = ({ kind, place, block }) => {
  const at = kind === 'double-free' ? (place ?? block?.freedAt) : undefined;
  return at && { id: 'double-free', at, explanation: '' };
};

export const invalidFree: FaultRule = (fault, scene) => {
  const { kind, place: at, block } = fault;
  if (!at || kind !== 'invalid-free') {
    return undefined;
  }
  const pointer = pointerGivenTo(calls(atFault(fault, scene), 'free', 'realloc')[0]);
  if (!pointer) {
    return undefined;
  }
  const sources = sourcesOf(scene.program, pointer);
  if (sources.every(isAddressOfPointer)) {
    const explanation = `${code(pointer)} is the address of a pointer, and not the address of the
      block that the pointer leads to. Draw the boxes: which of the two came from \`malloc\`?`;
    const id = sources[0] === pointer ? 'free-non-heap' : 'wrong-indirection-level';
    return { id, at, explanation };
  }
  const variable = block?.variable ?? sources.find(({ type }) => type.kind === 'array')?.text;
  const isShifted =
    block?.allocatedAt !== undefined ||
    pointer.variable?.uses.some(isStepped) ||
    sources.some((source) => source.kind === 'binary');
  if (isShifted && variable === undefined) {
    const start = block?.allocatedAt ? ` that ${placeInWords(block.allocatedAt)} allocated` : '';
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
