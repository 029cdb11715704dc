// Chooses what a picture has room for. The place of a fault is always chosen.
import type { Block, Place, Step } from '../../sandbox/trace/trace.ts';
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
  landing: Place | undefined;
  blocksLeftOut: number;
}

function landingOf({ fault }: Step, blocks: Map<string, Block>): Place | undefined {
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

function aimsFrom(block: Block): (Place & { width: number })[] {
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

function looseBlocks(step: Step, blocks: Map<string, Block>, variables: Block[]): Block[] {
  const reached = new Set(variables);
  // A set's iterator also visits what is added on the way, which makes this breadth first.
  for (const block of reached) {
    for (const aim of aimsFrom(block)) {
      reached.add(blocks.get(aim.block) ?? block);
    }
  }
  const inFrames = new Set(step.frames.flatMap((frame) => frame.variables));
  const shown = new Set(variables);
  return [...new Set([...reached, ...blocks.values()])].filter(
    (block) =>
      !shown.has(block) &&
      (block.state === 'ended' || (block.region !== 'global' && !inFrames.has(block.id))),
  );
}

export function select(step: Step): Selection {
  const blocks = new Map(step.blocks.map((block) => [block.id, block]));
  const landing = landingOf(step, blocks);
  const through = step.fault?.through;
  const needed = new Set([landing, through].flatMap((place) => (place ? [place.block] : [])));
  const groups = groupsOf(step, blocks, needed);
  const variables = groups.flatMap((group) => group.blocks);
  const candidates = looseBlocks(step, blocks, variables);
  const firstLeak = candidates.find(({ state }) => state === 'leaked');
  const loose = candidates.filter(
    (block, index) => index < MOST_LOOSE_BLOCKS || needed.has(block.id) || block === firstLeak,
  );
  const shown = [...variables, ...loose];

  const aims = new Map(shown.map(({ id }): [string, Aim[]] => [id, []]));
  if (landing) {
    const width = step.fault?.size ?? 0;
    aims.get(landing.block)?.push({ offset: landing.offset, width, isFault: true });
  }
  for (const { block, offset, width } of shown.flatMap(aimsFrom)) {
    const known = aims.get(block);
    const isSame = (aim: Aim): boolean => aim.offset === offset && aim.width === width;
    if (known && known.length < MOST_AIMS && !known.some(isSame)) {
      known.push({ offset, width, isFault: false });
    }
  }

  const allowance = Math.min(MOST_CELLS_IN_BLOCK, Math.floor(MOST_CELLS / shown.length));
  const cut = (block: Block): Block => {
    const wanted = (aims.get(block.id) ?? []).map(({ offset }) => offset);
    if (through?.block === block.id) {
      wanted.push(through.offset);
    }
    return { ...block, content: block.content && abridge(block.content, wanted, allowance) };
  };
  return {
    groups: groups.map((group) => ({ ...group, blocks: group.blocks.map(cut) })),
    loose: loose.map(cut),
    aims,
    landing,
    blocksLeftOut: blocks.size - shown.length,
  };
}
