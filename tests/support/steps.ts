// Short ways to write the steps of a trace by hand.
import type { Block, Cell, Step } from '../../common/trace.ts';

type Pointer = NonNullable<Cell['pointer']>;

export function int(value: number): Cell {
  return { kind: 'value', type: 'int', offset: 0, size: 4, text: String(value) };
}

export function unset(type = 'int', size = type.includes('*') ? 8 : 4): Cell {
  return { kind: 'unset', type, offset: 0, size };
}

export function pointer(
  state: Pointer['state'],
  rest: Partial<Pointer> = {},
  type = 'int *',
): Cell {
  return { kind: 'pointer', type, offset: 0, size: 8, pointer: { state, width: 4, ...rest } };
}

export function to(block: string, offset = 0, state: Pointer['state'] = 'valid', width = 4): Cell {
  return pointer(state, { target: { block, offset }, width });
}

function shifted(cell: Cell, by: number): Cell {
  return { ...cell, offset: cell.offset + by, parts: cell.parts?.map((part) => shifted(part, by)) };
}

function joined(kind: Cell['kind'], type: string, members: [string, Cell][]): Cell {
  let size = 0;
  const parts = members.map(([label, cell]) => {
    size += cell.size;
    return { ...shifted(cell, size - cell.size), label };
  });
  return { kind, type, offset: 0, size, parts };
}

export function array(cells: Cell[]): Cell {
  const type = (cells[0]?.type ?? 'int').replace(/\[|$/, `[${cells.length}]$&`);
  return { ...joined('array', type, Object.entries(cells)), length: cells.length };
}

export function ints(...values: number[]): Cell {
  return array(values.map(int));
}

export function string(text: string): Cell {
  const letters = [...text.split(''), '\\0'];
  return array(
    letters.map((letter) => ({ ...int(0), type: 'char', size: 1, text: `'${letter}'` })),
  );
}

export function struct(members: Record<string, Cell>): Cell {
  return joined('struct', 'struct node', Object.entries(members));
}

export function local(name: string, content: Cell): Block {
  return { id: name, region: 'stack', name, size: content.size, state: 'live', content };
}

export function heap(id: string, content: Cell | number, rest: Partial<Block> = {}): Block {
  const body = typeof content === 'number' ? { size: content } : { size: content.size, content };
  return { id, region: 'heap', state: 'live', allocatedLine: 3, ...body, ...rest };
}

/** A step in `main`, whose variables are the live stack blocks. */
export function stepOf(blocks: Block[], fault?: Step['fault']): Step {
  const variables = blocks
    .filter(({ region, state }) => region === 'stack' && state === 'live')
    .map(({ id }) => id);
  const frames = [{ function: 'main', line: 7, variables }];
  return { line: 7, event: fault ? 'fault' : 'line', frames, blocks, outputLength: 0, fault };
}
