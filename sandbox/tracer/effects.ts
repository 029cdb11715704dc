// Says what an instruction does to unset bits. runtime/effects.c carries that out.
import { cNumber } from './c-definitions.ts';
import { parseMemory, REGISTERS, registersIn, type Instruction } from './instruction.ts';

/** The name of an `enum operation` in runtime/effects.h, which gives it its number. */
// prettier-ignore
export type Operation =
  | 'copy' | 'sign-extend' | 'and' | 'or' | 'xor'
  | 'shift-left' | 'shift-right' | 'shift-signed' | 'rotate-left' | 'rotate-right'
  | 'add' | 'test' | 'use' | 'declare' | 'reserve' | 'fill-range' | 'copy-range'
  | 'call' | 'enter' | 'return' | 'resume' | 'forget';

export const MEMORY = cNumber('MEMORY');
const CONSTANT = cNumber('CONSTANT');
export const NEVER_SET = cNumber('NEVER_SET');
export const NOTHING: Operand = { place: cNumber('NOWHERE'), size: 0, offset: 0 };

export interface Operand {
  place: number;
  size: number;
  offset: number;
  address?: string;
  value?: bigint;
}

export interface Effect {
  operation: Operation;
  target?: Operand;
  first?: Operand;
  second?: Operand;
}

export function operandOf(text = ''): Operand {
  const memory = parseMemory(text);
  if (memory) {
    return { ...memory, place: MEMORY, offset: 0 };
  }
  const value = /^-?\d+$/.test(text) ? BigInt(text) : 0n;
  return REGISTERS.get(text) ?? { place: CONSTANT, size: 8, offset: 0, value };
}

function low(operand: Operand, size: number): Operand {
  return { ...operand, size: Math.min(size, operand.size) };
}

function copy(target: Operand, first = NOTHING): Effect {
  return { operation: 'copy', target, first };
}

const IN_PLACE: Record<string, Operation> = {
  and: 'and',
  or: 'or',
  xor: 'xor',
  sal: 'shift-left',
  shl: 'shift-left',
  shr: 'shift-right',
  sar: 'shift-signed',
  rol: 'rotate-left',
  ror: 'rotate-right',
  add: 'add',
  adc: 'add',
  sub: 'add',
  sbb: 'add',
  imul: 'add',
  neg: 'add',
  inc: 'add',
  dec: 'add',
};

/** Instructions that name no registers, as if they did. */
const SPELLED_OUT: Record<string, Instruction> = {
  cbw: { name: 'movsx', operands: ['ax', 'al'] },
  cwde: { name: 'movsx', operands: ['eax', 'ax'] },
  cdqe: { name: 'movsx', operands: ['rax', 'eax'] },
};
const SIGN_SPREADERS: Record<string, [string, string]> = {
  cwd: ['dx', 'ax'],
  cdq: ['edx', 'eax'],
  cqo: ['rdx', 'rax'],
};
const REPEATED_SIZES: Record<string, number> = { b: 1, w: 2, d: 4, q: 8 };
const HAS_NO_EFFECT = /^(j.*|nop|not|leave|endbr64|ud2|[lms]fence|prefetch.*|data16|rex64|cld)$/;
const CLEARS_ITSELF = /^(p?xor|xorp[sd]|sub|sbb|pcmpeq.)$/;

/** gcc shifts a bit-field into place with `lea` or by doubling it, and that is no use of it. */
function addressEffect(target: Operand, address: string): Effect {
  const [first = NOTHING, second = NOTHING] = registersIn(address).map((register) =>
    low(register, target.size),
  );
  const scale = /^0\[0\+\w+\*(\d)\]$/.exec(address)?.[1];
  if (scale !== undefined || /^\[(\w+)\+\1\]$/.test(address)) {
    const count = operandOf(String(Math.log2(Number(scale ?? 2))));
    return { operation: 'shift-left', target, first, second: count };
  }
  return { operation: 'add', target, first, second };
}

function x87Effects({ name, operands }: Instruction): Effect[] {
  const stack = operandOf('st');
  const memory = operands.map(operandOf).find(({ place }) => place === MEMORY);
  if (/^fld(1|z)?$/.test(name)) {
    // Marks cannot follow a change of format, so a load that makes one counts as a use.
    const isCopy = !memory || memory.size === stack.size;
    return isCopy
      ? [{ operation: 'copy', target: stack, first: memory ?? NOTHING, second: stack }]
      : [{ operation: 'use', first: memory }];
  }
  if (name === 'fstp' && (!memory || memory.size === stack.size)) {
    return [copy(memory ?? NOTHING, stack), copy(stack)];
  }
  if (/^f(i?st|nst)/.test(name)) {
    return [{ operation: 'use', target: memory ?? operandOf(operands[0]), first: stack }];
  }
  return [{ operation: 'use', first: stack, second: memory ?? NOTHING }];
}

function moveEffect(name: string, target: Operand, source: Operand): Effect {
  if (/^(movhp[sd]|movlhps|punpcklqdq|unpcklpd)$/.test(name)) {
    return target.place === MEMORY
      ? copy(target, { ...source, size: 8, offset: 8 })
      : copy({ ...target, size: 8, offset: 8 }, low(source, 8));
  }
  const size = /^mov(d|ss)$/.test(name) ? 4 : /^mov(q|sd|lp[sd])$/.test(name) ? 8 : 16;
  const keepsTheRest = name.startsWith('movl') || (/^movs[sd]$/.test(name) && source.size === 16);
  return copy(keepsTheRest ? low(target, size) : target, low(source, size));
}

/** Arithmetic on one float or double, which reads only the low end of its registers. */
function scalarEffect(name: string, target: Operand, source: Operand): Effect | undefined {
  const [, from, to] = /^cvtt?(s[sdi])2(s[sdi])$/.exec(name) ?? [];
  if (from !== undefined) {
    const first = low(source, from === 'ss' ? 4 : 8);
    return { operation: 'use', target: low(target, to === 'ss' ? 4 : 8), first };
  }
  const [, verb, precision] = /^(\w{3,})[sp]([sd])$/.exec(name) ?? [];
  const size = precision === 's' ? 4 : 8;
  return precision === undefined
    ? undefined
    : {
        operation: 'use',
        target: low(target, size),
        first: verb === 'sqrt' ? NOTHING : low(target, size),
        second: low(source, size),
      };
}

function integerEffects({ name, operands }: Instruction): Effect[] | undefined {
  const [target = NOTHING, source, third] = operands.map(operandOf);
  if (/^i?div$|^mul$/.test(name) || (name === 'imul' && !source)) {
    const first = low(operandOf('rax'), target.size);
    const rest = target.size === 1 ? operandOf('ax') : low(operandOf('rdx'), target.size);
    return [{ operation: 'use', target: rest, first, second: target }];
  }
  if (name === 'imul' && source && third) {
    return [{ operation: 'add', target, first: source }];
  }
  if (name === 'add' && operands[0] === operands[1]) {
    return [{ operation: 'shift-left', target, first: target, second: operandOf('1') }];
  }
  if (name === 'test' || name === 'cmp' || name === 'bt') {
    const operation = name === 'test' ? 'test' : 'use';
    return [{ operation, first: target, second: source ?? NOTHING }];
  }
  const operation = IN_PLACE[name];
  return operation && [{ operation, target, first: target, second: source ?? operandOf('1') }];
}

/** Calls and returns are left to track-unset.ts, which sees the instructions around them. */
export function effectsOf(written: Instruction): Effect[] {
  const instruction = SPELLED_OUT[written.name] ?? written;
  const { name, operands } = instruction;
  const [target = NOTHING, source = NOTHING] = operands.map(operandOf);
  const [, repeated, width = ''] = /^(stos|movs)([bwdq])$/.exec(operands[0] ?? name) ?? [];
  const spread = SIGN_SPREADERS[name]?.map(operandOf);

  if (HAS_NO_EFFECT.test(name) || /^r[sb]p$/.test(operands[0] ?? '')) {
    return [];
  }
  if (name === 'unset') {
    return [copy(target, { place: NEVER_SET, size: target.size, offset: 0 })];
  }
  if (name === 'unset_if') {
    return [{ operation: 'declare', first: target, second: source }];
  }
  if (repeated !== undefined) {
    const first = low(operandOf('rax'), REPEATED_SIZES[width] ?? 1);
    return [{ operation: repeated === 'stos' ? 'fill-range' : 'copy-range', first }];
  }
  if (name === 'push') {
    return [copy(operandOf('QWORD PTR -8[rsp]'), target)];
  }
  if (name === 'pop') {
    return [copy(target, operandOf('QWORD PTR [rsp]'))];
  }
  if (name.startsWith('set') || (CLEARS_ITSELF.test(name) && operands[0] === operands[1])) {
    return [copy(target)];
  }
  if (/^movsxd?$/.test(name)) {
    return [{ operation: 'sign-extend', target, first: source }];
  }
  if (/^(c?mov|punpcklqdq|unpcklpd)/.test(name)) {
    return [moveEffect(name, target, source)];
  }
  if (name === 'xchg') {
    return [copy(target), copy(source)];
  }
  if (name === 'lea') {
    return [addressEffect(target, operands[1] ?? '')];
  }
  if (name.startsWith('f')) {
    return x87Effects(instruction);
  }
  if (spread) {
    return [{ operation: 'use', target: spread[0] ?? NOTHING, first: spread[1] ?? NOTHING }];
  }
  // Whatever else there is computes its destination from its source.
  const other: Effect = { operation: 'use', target, first: low(source, 4) };
  return integerEffects(instruction) ?? [scalarEffect(name, target, source) ?? other];
}
