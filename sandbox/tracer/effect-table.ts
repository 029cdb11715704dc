// Writes effects as the data that runtime/effects.h declares, and the hooks that use it.
import { MEMORY, NEVER_SET, NOTHING, OPERATIONS, type Effect, type Operation } from './effects.ts';
import { registersIn, X87 } from './instruction.ts';

const AFTER_UNSET_STORE = 1n << 62n;
const ALWAYS = 1n << 63n;
const WORD_BYTES = 8;
const EVERY_REGISTER = (1n << BigInt(X87 + 1)) - 1n;
const NUMBERED: Operation[] = OPERATIONS.flat();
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
  const words = [
    concerns | AFTER_UNSET_STORE | (isAlways ? ALWAYS : 0n),
    (1n << BigInt(8 * memorySize)) - 1n,
    second.value ?? first.value ?? maskOf(passed),
  ];
  const bytes = operands.flatMap(({ place, size, offset }) => [place, size, offset]);
  return [
    `.quad ${words.map((word) => BigInt.asIntN(64, word)).join(', ')}`,
    `.value ${maskOf(followed)}`,
    `.byte ${[NUMBERED.indexOf(operation), ...bytes].join(', ')}`,
  ].join('\n');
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
