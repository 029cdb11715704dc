// Chooses what a picture has room for. The place of a fault is always chosen.
import type { Address, Block, Step } from '../trace.ts';
import { abridge } from './abridge.ts';
import { cellsAt, isLeaf, leavesOf } from './cells.ts';

const OUTER_FRAMES = 2;
const INNER_FRAMES = 4;
const MOST_VARIABLES = 48;
const MOST_LOOSE_BLOCKS = 32;
const MOST_AIMS = 16;
const MOST_CELLS = 1000;
const MOST_CELLS_IN_BLOCK = 160;

/** A place in a block that a pointer or the fault is aimed at. */
export interface Aim {
  offset: number;
  width: number;
  isFault: boolean;
}

export interface Group {
  kind: 'globals' | 'frame' | 'running-frame';
  name: string;
  line: number | null;
  file?: string | undefined;
  blocks: Block[];
  /** How many calls were left out just before this one. */
  callsLeftOut: number;
}

export interface Selection {
  groups: Group[];
  /** Blocks that are not a variable in scope, with those nearest to the variables first. */
  loose: Block[];
  aims: Map<string, Aim[]>;
  /** The first place that the faulting access should not have touched. */
  landing: Address | undefined;
  blocksLeftOut: number;
}

function landingOf({ fault }: Step, blocks: Map<string, Block>): Address | undefined {
  const block = fault?.target && blocks.get(fault.target.block);
  if (!fault?.target || !block) {
    return undefined;
  }
  const { offset } = fault.target;
  const isInside = offset >= 0 && offset < block.size;
  const runsOver = isInside && fault.access !== 'free' && offset + (fault.size ?? 0) > block.size;
  const cell = cellsAt(block, offset).at(-1)?.cell;
  const startsWell = block.content ? cell !== undefined && isLeaf(cell) : block.state === 'live';
  return { block: block.id, offset: runsOver && startsWell ? block.size : offset };
}

function aimsFrom(block: Block): (Address & { width: number })[] {
  return leavesOf(block.content).flatMap(({ cell: { kind, pointer } }) =>
    kind === 'pointer' && pointer?.target ? [{ ...pointer.target, width: pointer.width ?? 0 }] : [],
  );
}

function groupsOf(step: Step, blocks: Map<string, Block>, needed: Set<string>): Group[] {
  const unclaimed = new Map(blocks);
  const claim = (ids: string[]): Block[] =>
    ids.flatMap((id) => {
      const block = unclaimed.get(id);
      return block && block.state !== 'ended' && unclaimed.delete(id) ? [block] : [];
    });
  const groups: Group[] = [];
  let callsLeftOut = 0;
  for (const [index, frame] of step.frames.entries()) {
    const variables = claim(frame.variables);
    const isAtEdge = index < OUTER_FRAMES || index >= step.frames.length - INNER_FRAMES;
    if (isAtEdge || variables.some(({ id }) => needed.has(id))) {
      const kind = index === step.frames.length - 1 ? 'running-frame' : 'frame';
      groups.push({
        kind,
        name: frame.function,
        line: frame.line,
        file: frame.file,
        blocks: variables,
        callsLeftOut,
      });
      callsLeftOut = 0;
    } else {
      callsLeftOut++;
    }
  }
  const globals = claim(
    step.blocks.filter(({ region }) => region === 'global').map(({ id }) => id),
  );
  if (globals.length > 0) {
    groups.unshift({ kind: 'globals', name: '', line: null, blocks: globals, callsLeftOut: 0 });
  }
  let room = MOST_VARIABLES;
  for (const group of groups.toReversed()) {
    group.blocks = group.blocks.filter(({ id }) => room-- > 0 || needed.has(id));
  }
  return groups;
}

function reachedFrom(roots: Block[], blocks: Map<string, Block>): Set<Block> {
  const reached = new Set(roots);
  // A set's iterator also visits what is added on the way, which makes this breadth first.
  for (const block of reached) {
    for (const aim of aimsFrom(block)) {
      reached.add(blocks.get(aim.block) ?? block);
    }
  }
  return reached;
}

function aimsAt(
  shown: Block[],
  fault: (Address & { width: number }) | undefined,
): Selection['aims'] {
  const aims = new Map(shown.map(({ id }): [string, Aim[]] => [id, []]));
  if (fault) {
    aims.get(fault.block)?.push({ offset: fault.offset, width: fault.width, isFault: true });
  }
  for (const { block, offset, width } of shown.flatMap(aimsFrom)) {
    const known = aims.get(block);
    const isSame = (aim: Aim): boolean => aim.offset === offset && aim.width === width;
    if (known && known.length < MOST_AIMS && !known.some(isSame)) {
      known.push({ offset, width, isFault: false });
    }
  }
  return aims;
}

/** Keeps the cells that are pointed at, and those that lead to the fault. */
function shortened(block: Block, aims: Aim[], { fault }: Step, allowance: number): Block {
  const culprits = [fault?.target?.block, fault?.through?.block];
  const leading = leavesOf(block.content).find(
    ({ cell: { pointer } }) => pointer?.target && culprits.includes(pointer.target.block),
  );
  const wanted = [
    ...aims.map(({ offset }) => offset),
    ...(fault?.through?.block === block.id ? [fault.through.offset] : []),
    ...(leading ? [leading.cell.offset] : []),
  ];
  return { ...block, content: block.content && abridge(block.content, wanted, allowance) };
}

export function select(step: Step): Selection {
  const blocks = new Map(step.blocks.map((block) => [block.id, block]));
  const landing = landingOf(step, blocks);
  const faultAim = landing && { ...landing, width: step.fault?.size ?? 0 };
  const needed = new Set([landing, step.fault?.through].flatMap((place) => place?.block ?? []));
  const groups = groupsOf(step, blocks, needed);
  const variables = groups.flatMap((group) => group.blocks);

  const inFrames = new Set(step.frames.flatMap((frame) => frame.variables));
  const isVariable = ({ id, region, state }: Block): boolean =>
    state !== 'ended' && (region === 'global' || inFrames.has(id));
  const all = [...blocks.values()];
  const firstLeak = all.find(({ state }) => state === 'leaked');
  const isVital = (block: Block): boolean => needed.has(block.id) || block === firstLeak;
  const held = reachedFrom(all.filter(isVariable), blocks);
  const orphans = all.filter((block) => !held.has(block));
  const candidates = [...new Set([...reachedFrom(variables, blocks), ...all])]
    .filter((block) => !isVariable(block))
    .filter((block, index) => index < MOST_LOOSE_BLOCKS || isVital(block));

  const chosen = [...variables, ...candidates];
  const aims = aimsAt(chosen, faultAim);
  const allowance = Math.min(MOST_CELLS_IN_BLOCK, Math.floor(MOST_CELLS / chosen.length));
  const cut = new Map(
    chosen.map((block) => [block.id, shortened(block, aims.get(block.id) ?? [], step, allowance)]),
  );
  const cutOf = (whole: Block[]): Block[] => whole.flatMap(({ id }) => cut.get(id) ?? []);
  // A block whose every pointer is left out would look leaked, so it is left out too.
  const shown = reachedFrom(cutOf([...variables, ...orphans, ...all.filter(isVital)]), cut);
  return {
    groups: groups.map((group) => ({ ...group, blocks: cutOf(group.blocks) })),
    loose: cutOf(candidates).filter((block) => shown.has(block)),
    aims: aimsAt([...shown], faultAim),
    landing,
    blocksLeftOut: blocks.size - shown.size,
  };
}
