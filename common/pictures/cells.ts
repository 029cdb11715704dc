// Finding and naming the cells of a block.
import type { Block, Cell } from '../trace.ts';

/** Anything nested more deeply is treated as one cell. */
export const DEEPEST = 8;

export interface NamedCell {
  cell: Cell;
  /** As it would follow the block's name, like `[1].next`. */
  path: string;
}

export function contains(span: { offset: number; size: number }, offset: number): boolean {
  return offset >= span.offset && offset < span.offset + span.size;
}

/** A shared segment is not freed: the program only lets go of it. */
export function releaseWord({ region }: Block): string {
  return region === 'shared' ? 'detached' : 'freed';
}

export function isLeaf(cell: Cell): boolean {
  return (cell.kind !== 'array' && cell.kind !== 'struct') || !cell.parts?.length;
}

export function holdsPointer({ kind, type }: Cell): boolean {
  return kind === 'pointer' || (kind === 'unset' && type.includes('*'));
}

export function pathTo(part: Cell, parent: Cell): string {
  if (part.label === undefined) {
    return '';
  }
  return parent.kind === 'array' ? `[${part.label}]` : `.${part.label}`;
}

export function leavesOf(cell: Cell | undefined, path = '', depth = 0): NamedCell[] {
  if (!cell) {
    return [];
  }
  if (isLeaf(cell) || depth >= DEEPEST) {
    return [{ cell, path }];
  }
  return (cell.parts ?? []).flatMap((part) => leavesOf(part, path + pathTo(part, cell), depth + 1));
}

/** The cells that hold a byte, from the whole block inwards. */
export function cellsAt(block: Block, offset: number): NamedCell[] {
  const chain: NamedCell[] = [];
  let cell = block.content;
  let path = '';
  while (cell && contains(cell, offset) && chain.length <= DEEPEST) {
    chain.push({ cell, path });
    // Bit-fields share a byte, and a fault there is about the one that was never set.
    const sharing: Cell[] = cell.parts?.filter((candidate) => contains(candidate, offset)) ?? [];
    const part = sharing.find(({ kind }) => kind === 'unset') ?? sharing[0];
    path += part ? pathTo(part, cell) : '';
    cell = part;
  }
  return chain;
}

/** The index that a byte has, or would have if the block went that far, like `[3][0]`. */
export function indexAt(block: Block, offset: number, width = 0): string | undefined {
  let cell = block.content;
  let rest = offset;
  let path = '';
  const last = cell?.kind === 'struct' ? cell.parts?.at(-1) : undefined;
  if (last?.kind === 'array' && offset >= last.offset) {
    cell = last;
    rest -= last.offset;
    path = `.${last.label ?? ''}`;
  }
  if (cell?.kind !== 'array' || isLeaf(cell)) {
    const stride = cell?.kind === 'struct' && cell.size !== width ? 0 : width || (cell?.size ?? 0);
    return stride > 0 && rest % stride === 0 ? `${path}[${rest / stride}]` : undefined;
  }
  for (let depth = 0; cell?.kind === 'array' && depth < DEEPEST; depth++) {
    const element: Cell | undefined = cell.parts?.find(({ kind }) => kind !== 'omitted');
    if (!element || element.size <= 0) {
      break;
    }
    const index = Math.floor(rest / element.size);
    path += `[${index}]`;
    rest -= index * element.size;
    cell = element.size === width && rest === 0 ? undefined : element;
  }
  const member = cell?.parts?.find((part) => part.offset - cell.offset === rest);
  if (cell?.kind === 'struct' && member) {
    return path + pathTo(member, cell);
  }
  return rest === 0 && path !== '' ? path : undefined;
}
