// Writes effects as the data that runtime/effects.h declares, and the hooks that use it.
import { cMembers, cNumber } from './c-definitions.ts';
import {
  MEMORY,
  NEVER_SET,
  NOTHING,
  type Effect,
  type Operand,
  type Operation,
} from './effects.ts';
import { registersIn, X87 } from './instruction.ts';

const AFTER_UNSET_STORE = BigInt(cNumber('AFTER_UNSET_STORE'));
const ALWAYS = BigInt(cNumber('ALWAYS'));
const WORD_BYTES = 8;
const EVERY_REGISTER = (1n << BigInt(cNumber('REGISTER_COUNT'))) - 1n;
const DIRECTIVES: Record<string, string> = {
  uint8_t: '.byte',
  uint16_t: '.value',
  uint64_t: '.quad',
};
const ON_RANGES = new Set<Operation>(['declare', 'reserve', 'fill-range', 'copy-range']);
const ON_EVERY_REGISTER = new Set<Operation>(['enter', 'return', 'resume', 'forget']);

export interface Hook extends Effect {
  /** What the hook is given in place of a memory operand's address: a 64-bit operand's value. */
  value?: string;
  /** The registers of a call's arguments. */
  passed?: number[];
  /** Registers that are followed as an address, apart from those of a memory operand. */
  followed?: number[];
}

function maskOf(places: number[]): bigint {
  return places.reduce((mask, place) => mask | (1n << BigInt(place)), 0n);
}

/** The directives that lay values out as a struct. The structs have no gaps between members. */
function layOut(struct: string, values: Record<string, bigint | number | string>): string {
  const members = cMembers(struct).map(
    ({ type, name }) => `${DIRECTIVES[type] ?? ''} ${values[name]}`,
  );
  return members.join('\n');
}

function operandData({ place, size, offset }: Operand): string {
  return layOut('operand', { place, size, offset });
}

function dataOf(hook: Hook): string {
  const { operation, target = NOTHING, first = NOTHING, second = NOTHING, passed = [] } = hook;
  const operands = [target, first, second];
  const memory = operands.find(({ place }) => place === MEMORY);
  const inAddress = registersIn(memory?.address ?? '').map(({ place }) => place);
  const followed = [...inAddress, ...(hook.followed ?? [])];
  const registers = operands.map(({ place }) => place).filter((place) => place <= X87);
  const memorySize = memory?.size ?? 0;
  const isAlways = ON_RANGES.has(operation) || memorySize > WORD_BYTES || first.place === NEVER_SET;
  const concerns = ON_EVERY_REGISTER.has(operation)
    ? EVERY_REGISTER
    : maskOf([...registers, ...followed, ...passed]);
  return layOut('effect', {
    concerns: BigInt.asIntN(64, concerns | AFTER_UNSET_STORE | (isAlways ? ALWAYS : 0n)),
    memory_bits: BigInt.asIntN(64, (1n << BigInt(8 * memorySize)) - 1n),
    constant: BigInt.asIntN(64, second.value ?? first.value ?? maskOf(passed)),
    followed: maskOf(followed),
    operation: cNumber(operation.toUpperCase().replace('-', '_')),
    target: operandData(target),
    first: operandData(first),
    second: operandData(second),
  });
}

/** The hook's own pushes move the stack pointer, so an operand that uses it must reach further. */
function pastPushes(operand: string, pushes: number): string {
  return operand.replace('[rsp', `[rsp+${pushes * WORD_BYTES}`);
}

export interface EffectTable {
  /** The instructions that call the hook. Keeping the flags is most of what a hook costs. */
  hook(hook: Hook, keepsFlags: boolean): string[];
  /** The effects of all the hooks so far. */
  data(): string[];
}

export function createEffectTable(): EffectTable {
  const labels = new Map<string, string>();
  return {
    hook(hook, keepsFlags) {
      const data = dataOf(hook);
      const label = labels.get(data) ?? `.Leffect${labels.size}`;
      labels.set(data, label);
      const address = [hook.target, hook.first, hook.second].find((one) => one?.address)?.address;
      const given =
        hook.value === undefined ? address && `lea rdi, ${address}` : `mov rdi, ${hook.value}`;
      const call = [
        'push rdi',
        'push rsi',
        ...(given ? [pastPushes(given, keepsFlags ? 3 : 2)] : []),
        `lea rsi, ${label}[rip]`,
        'call __pointerlab_track',
        'pop rsi',
        'pop rdi',
      ];
      return keepsFlags ? ['pushfq', ...call, 'popfq'] : call;
    },
    data() {
      const entries = [...labels].flatMap(([data, label]) => ['.balign 8', `${label}:`, data]);
      return ['.section .rodata', ...entries, ''];
    },
  };
}
