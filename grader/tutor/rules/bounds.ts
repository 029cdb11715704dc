// An access outside an array or block, with an index that is at fault.
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import { followed, rootOf } from '../syntax/queries.ts';
import { atFault, code, type FaultRule, type Scene } from './rule.ts';

/** UBSan gives the index and the array's length, which is NaN for a variable-length array. */
export function indexAndLength({ message }: Finding): [number, number] | undefined {
  const [, index, length] =
    /^index (-?\d+) out of bounds for type '.*?\[(\d+|\*)\]/.exec(message) ?? [];
  return index === undefined ? undefined : [Number(index), Number(length)];
}

/** The accesses on the line that could be the one that the checker saw. */
export function suspects(fault: Finding, scene: Scene): Expression[] {
  const { block } = fault;
  const length = indexAndLength(fault)?.[1];
  const hasThatLength = ({ left }: Expression): boolean =>
    left?.type.kind === 'array' && (left.type.length === length || left.type.length === undefined);
  const reachesThatBlock = ({ left }: Expression): boolean =>
    sourcesOf(scene.program, left).some(
      (source) => samePlace(source, block?.allocatedAt) || rootOf(source)?.name === block?.variable,
    );
  const accesses = atFault(fault, scene).filter((access) => followed(access) && !access.arrow);
  const likely = accesses.filter(length === undefined ? reachesThatBlock : hasThatLength);
  return likely.length > 0 ? likely : accesses;
}

export const rowOverrun: FaultRule = (fault, scene) => {
  const [index, length] = indexAndLength(fault) ?? [];
  const isRowType = !fault.message.includes('][');
  if (index === undefined || index < 0 || !isRowType) {
    return undefined;
  }
  const access = suspects(fault, scene).find(
    ({ left }) => left?.kind === 'index' && left.type.kind === 'array',
  );
  if (!access) {
    return undefined;
  }
  const holds = Number.isNaN(length) ? '' : `, which has ${length} elements`;
  const explanation = `${code(access)} asks for element ${index} of the row
    ${code(access.left)}${holds}. The next row lies there in memory, so this can seem to work. Is
    each index held to its own dimension?`;
  return { id: 'row-overrun', at: access, explanation };
};

export const indexOutOfBounds: FaultRule = (fault, scene) => {
  const at = fault.place ?? fault.block?.allocatedAt;
  if (fault.kind !== 'out-of-bounds' || !at) {
    return undefined;
  }
  const [access, another] = suspects(fault, scene);
  const [index, length] = indexAndLength(fault) ?? [];
  const known = access && !another && index !== undefined && !Number.isNaN(length);
  // An empty explanation keeps the general one, which has the block's size.
  const explanation = known
    ? `${code(access)} asks for element ${index}, but ${code(access.left)} has ${length}, numbered
      from 0. What keeps the index inside that range?`
    : '';
  return { id: 'index-out-of-bounds', at, explanation };
};
