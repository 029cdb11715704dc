// Tells, in gcc's unoptimised x86-64 assembly, using a value from merely copying it.

export interface Instruction {
  name: string;
  /** Intel order: the destination comes first. */
  operands: string[];
}

export function parseInstruction(text: string): Instruction | undefined {
  const [, name, rest] = /^\t([a-z]\w*)(?:[\t ]+(.*))?$/.exec(text) ?? [];
  return name === undefined ? undefined : { name, operands: rest?.split(', ') ?? [] };
}

export const MOVE = /^mov(abs|[dq]|s[sd]|[au]p[sd]|dq[au])?$/;
const ARGUMENT_REGISTER = /^(di|si|d|c|r8|r9|xmm[0-7])$/;
const SURVIVES_CALLS = /^(b|r1[2-5])$/;
const USES_ACCUMULATOR = /^(cdqe?|cqo|cwde|cbw|i?div|mul)$/;
const FURTHEST_LOOK = 120;

/** One name for all widths of a register, so `rax`, `eax` and `al` are `a`. */
function register(operand: string): string | undefined {
  const match = /^(?:[re]?([abcd])[xlh]|[re]?([sd]i)l?|(r\d+)[dwb]?|(xmm\d+))$/.exec(operand);
  return match?.slice(1).find((name) => name !== undefined);
}

/** What runs next, if no conditional jump is taken. */
function* instructionsAfter(lines: string[], start: number): Generator<Instruction> {
  let index = start + 1;
  for (let looked = 0; looked < FURTHEST_LOOK && index > 0; looked += 1) {
    const instruction = parseInstruction(lines[index] ?? '');
    index += 1;
    if (instruction?.name === 'ret') {
      return;
    }
    if (instruction?.name === 'jmp') {
      index = lines.indexOf(`${instruction.operands[0]}:`, index);
    } else if (instruction) {
      yield instruction;
    }
  }
}

function isUsedByCall(target: string, holders: Set<string>, ownFunctions: Set<string>): boolean {
  if (target.startsWith('__asan_')) {
    return holders.has('di');
  }
  const isOwn = ownFunctions.has(target.replace('@PLT', '')) || target.startsWith('__ubsan_');
  return !isOwn && [...holders].some((holder) => ARGUMENT_REGISTER.test(holder));
}

/**
 * Whether what the instruction at `start` reads is computed with, tested, followed or handed to
 * the library. Copying is harmless, as when a half-filled struct is assigned. In doubt it says no.
 */
export function usesValue(
  lines: string[],
  start: number,
  size: number,
  ownFunctions: Set<string>,
): boolean {
  const load = parseInstruction(lines[start] ?? '');
  if (!load || load.name === 'push' || load.name === 'fld') {
    return false;
  }
  if (!MOVE.test(load.name) && load.name !== 'movzx') {
    return size > 1 && !['and', 'or'].includes(load.name);
  }
  let holders = new Set([register(load.operands[0] ?? '') ?? '']);
  const holds = (operand = ''): boolean =>
    operand.split(/\W+/).some((word) => holders.has(register(word) ?? 'none'));

  for (const { name, operands } of instructionsAfter(lines, start)) {
    const [destination = '', source = ''] = operands;
    if (holders.size === 0 || destination.startsWith('__cyg_')) {
      return false;
    }
    if (name === 'call') {
      if (holds(destination) || isUsedByCall(destination, holders, ownFunctions)) {
        return size > 1;
      }
      holders = new Set([...holders].filter((holder) => SURVIVES_CALLS.test(holder)));
      continue;
    }
    if (operands.some((operand) => operand.includes('[') && holds(operand))) {
      return size > 1;
    }
    if (name === 'push' && holds(destination)) {
      return false;
    }
    if (MOVE.test(name) && holds(source)) {
      if (destination.includes('[')) {
        return false;
      }
      holders.add(register(destination) ?? '');
    } else if (/^(mov|lea|cvt|set|pxor)/.test(name) && (name === 'pxor' || !holds(source))) {
      holders.delete(register(destination) ?? '');
    } else if (operands.some(holds) || (USES_ACCUMULATOR.test(name) && holders.has('a'))) {
      // An unsigned char can well equal the mark of an unset one, and setting a bit-field
      // masks the bits around it.
      return size === 1 ? name === 'movsx' : size === 8 || !['and', 'or'].includes(name);
    }
  }
  return false;
}
