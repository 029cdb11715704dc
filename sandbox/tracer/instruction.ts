// Reads one instruction of gcc's x86-64 assembly, in Intel syntax. gcc starts each with a tab. The
// hooks that are added have none, so a later pass never takes them for the program's own.
import { cNumber } from './c-definitions.ts';

export interface Instruction {
  name: string;
  /** The destination comes first. */
  operands: string[];
}

export function parseInstruction(text: string): Instruction | undefined {
  const [, name, rest] = /^\t(?:lock |notrack )?([a-z]\w*)(?:[\t ]+(.+))?$/.exec(text) ?? [];
  return name === undefined ? undefined : { name, operands: rest?.split(', ') ?? [] };
}

const SIZES: Record<string, number> = {
  BYTE: 1,
  WORD: 2,
  DWORD: 4,
  QWORD: 8,
  TBYTE: 10,
  XMMWORD: 16,
};

/** Undefined too for the compiler's own tables and constants, which no program writes. */
export function parseMemory(operand: string): { address: string; size: number } | undefined {
  const [, width = '', address] = /^(\w+) PTR (.*\])$/.exec(operand) ?? [];
  const size = SIZES[width];
  const isOwn = address !== undefined && !/@GOT|:|^\.L/.test(address);
  return isOwn && size !== undefined ? { address, size } : undefined;
}

export interface Register {
  /** An `enum place` of runtime/effects.h. */
  place: number;
  size: number;
  offset: number;
}

export const FIRST_VECTOR = cNumber('XMM0');
export const X87 = cNumber('X87');
const OLD_NAMES = ['ax', 'bx', 'cx', 'dx', 'si', 'di', 'bp', 'sp'];

function* allRegisters(): Generator<[string, Register]> {
  for (let place = 0; place < FIRST_VECTOR; place++) {
    const old = OLD_NAMES.find((name) => cNumber(`R${name.toUpperCase()}`) === place);
    const names = old
      ? [`${old.replace('x', '')}l`, old, `e${old}`, `r${old}`]
      : ['b', 'w', 'd', ''].map((suffix) => `r${place}${suffix}`);
    for (const [power, name] of names.entries()) {
      yield [name, { place, size: 2 ** power, offset: 0 }];
    }
    if (old?.endsWith('x')) {
      yield [old.replace('x', 'h'), { place, size: 1, offset: 1 }];
    }
    yield [`xmm${place}`, { place: FIRST_VECTOR + place, size: 16, offset: 0 }];
  }
  yield ['st', { place: X87, size: 10, offset: 0 }];
}

export const REGISTERS = new Map(allRegisters());

/** The registers that an operand is, or that its address is made of. */
export function registersIn(operand: string): Register[] {
  const names = (/\[(.*)\]/.exec(operand)?.[1] ?? operand).split(/[^\w.]/);
  return names.flatMap((name) => REGISTERS.get(name) ?? []);
}
