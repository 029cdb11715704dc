// Adds calls of the hooks in runtime/ to a program's assembly. With them the program
// runs at close to its own speed between the moments at which gdb looks at it.
import { cNumber } from './c-definitions.ts';
import { markDeclarations } from './declarations.ts';
import { parseInstruction, parseMemory, type Instruction } from './instruction.ts';

const WRITES = cNumber('WRITES');
const ONLY_ANNOUNCED = cNumber('ONLY_ANNOUNCED');

const REPLACED_CALLS: Record<string, string> = {
  '__ubsan_handle_out_of_bounds@PLT': '__pointerlab_out_of_bounds',
  '__ubsan_handle_add_overflow@PLT': '__pointerlab_overflow',
  '__ubsan_handle_sub_overflow@PLT': '__pointerlab_overflow',
  '__ubsan_handle_mul_overflow@PLT': '__pointerlab_overflow',
  '__ubsan_handle_negate_overflow@PLT': '__pointerlab_overflow',
  '__ubsan_handle_divrem_overflow@PLT': '__pointerlab_overflow',
  '__ubsan_handle_type_mismatch_v1@PLT': '__pointerlab_type_mismatch',
};

const LONGEST_DETOUR = 24;
const LONGEST_LABELS = 8;
const OVERFLOW_CHECK = /^\tjno\t(\.L\d+)$.*?^\1:$/gms;
const HAS_EFFECT = /^\t(call|j|\w+\t\w+ PTR)|^\.L/m;
const FINDS_LAST_INDEX = /^\tsub\tr[a-z0-9]{1,2}, 1$/m;
const STORE_IN_FRAME = /^\tmov\tQWORD PTR -\d+\[rbp\], .*$/gm;
const ENTER = '\tcall\t__cyg_profile_func_enter';
const EXIT = '\tcall\t__cyg_profile_func_exit';
/** A function that ends without `return` gives back whatever one of these holds. */
const RESULT_REGISTERS = ['rax', 'rdx', 'xmm0', 'xmm1'];
const SAVES_REGISTER = /^\tpush\t(rbx|r1[2-5])$/;

/** Leaves every register and flag as it was. */
function hook(name: string, ...setUp: string[]): string[] {
  const call = [...setUp, `call __pointerlab_${name}`];
  return ['pushfq', 'push rdi', 'push rsi', ...call, 'pop rsi', 'pop rdi', 'popfq'];
}

/** The line that a `.loc` names, if it is in the student's file and not in a header. */
function lineAt(text: string, fileNumber: string): number | undefined {
  const [, file, line] = /^\t\.loc (\d+) (\d+)/.exec(text) ?? [];
  return file === fileNumber ? Number(line) : undefined;
}

function accessHook({ name, operands }: Instruction): string[] {
  const [, checked, checkedSize] = /^__asan_(load|store)(\d+)/.exec(operands[0] ?? '') ?? [];
  if (name === 'call' && checked) {
    const manner = Number(checkedSize) | ONLY_ANNOUNCED | (checked === 'store' ? WRITES : 0);
    return hook('access', `mov esi, ${manner}`);
  }
  const position = operands.findIndex((operand) => operand.includes(' PTR '));
  const { address, size = 0 } = parseMemory(operands[position] ?? '') ?? {};
  if (address === undefined || name.startsWith('unset') || /rsp|@/.test(address)) {
    return [];
  }
  const onlyWrites = position === 0 && /^(mov|set|fi?st)/.test(name);
  if (onlyWrites && address.endsWith('[rbp]')) {
    return [];
  }
  const writes =
    onlyWrites || (position === 0 && /^(add|sub|and|x?or|s[ah][lr]|neg|not)$/.test(name));
  const manner = size | (writes ? WRITES : 0);
  return hook('access', `lea rdi, ${address}`, `mov esi, ${manner}`);
}

/** Where a function still has all its locals. Variable-length arrays go before its exit. */
function lastMoment(lines: string[], exit: number): number {
  const release = lines.findLastIndex(
    (text, index) => index < exit && text.includes('call\t__asan_allocas_unpoison'),
  );
  const between = lines.slice(release + 1, exit);
  const isLast = release >= 0 && !between.some((text) => /^\t(call|j)|^\.LBE/.test(text));
  return isLast ? release : exit;
}

/** To check an index, gcc visits the declaration of a variable-length array and comes back. */
function isDetour(lines: string[], index: number, from: number, fileNumber: string): boolean {
  const ahead = lines.slice(index + 1, index + LONGEST_DETOUR);
  const back = ahead.findIndex((text) => lineAt(text, fileNumber) !== undefined);
  const code = ahead.slice(0, back).join('\n').replace(OVERFLOW_CHECK, '');
  // Short of registers, gcc parks the array's last index in the frame.
  const hasEffect = HAS_EFFECT.test(
    FINDS_LAST_INDEX.test(code) ? code.replace(STORE_IN_FRAME, '') : code,
  );
  return lineAt(ahead[back] ?? '', fileNumber) === from && !hasEffect;
}

/** The jump that closes an endless loop is given the line of the loop's first statement. */
function onlyJumpsBackTo(
  lines: string[],
  index: number,
  line: number,
  fileNumber: string,
): boolean {
  const label = /^\tjmp\t(\.L\d+)$/.exec(lines[index + 1] ?? '')?.[1];
  const target = label === undefined ? -1 : lines.lastIndexOf(`${label}:`, index);
  const first = lines
    .slice(target + 1, target + LONGEST_LABELS)
    .find((text) => !text.startsWith('.L'));
  return target >= 0 && lineAt(first ?? '', fileNumber) === line;
}

interface Program {
  fileNumber: string;
  sourceLines: string[];
  canFallOffEnd: boolean;
}

function instrumentFunction(lines: string[], program: Program): string[] {
  const { fileNumber, sourceLines, canFallOffEnd } = program;
  const enter = lines.findIndex((text) => text.startsWith(ENTER));
  const exit = lines.findLastIndex((text) => text.startsWith(EXIT));
  const numbers = lines.flatMap((text) => lineAt(text, fileNumber) ?? []);
  const opening = numbers[0];
  if (enter < 0 || opening === undefined) {
    return lines.filter((text) => !text.startsWith(ENTER) && !text.startsWith(EXIT));
  }
  const closing = numbers.reduce((left, right) => Math.max(left, right));
  const onlyOpens = !sourceLines[opening - 1]?.includes(';');
  const returning = exit < 0 ? -1 : lastMoment(lines, exit);
  let isInlineAssembly = false;
  let current = opening;

  return lines.flatMap((text, index) => {
    isInlineAssembly = text === '#APP' || (isInlineAssembly && text !== '#NO_APP');
    if (canFallOffEnd && index < enter && SAVES_REGISTER.test(text)) {
      // The result waits in one of these while the function ends.
      return [text, text.replace('push', 'unset')];
    }
    if (index === enter) {
      return hook('enter', `mov edi, ${opening}`);
    }
    if (text.startsWith(EXIT)) {
      const unset = (canFallOffEnd ? RESULT_REGISTERS : []).map(
        (register) => `\tunset\t${register}`,
      );
      return [...hook('returning', `mov edi, ${closing}`), ...hook('leave'), ...unset];
    }
    if (index === returning) {
      return [...hook('returning', `mov edi, ${closing}`), text];
    }
    if (text === '\tret') {
      return [...hook('returned', 'mov rdi, rax'), text];
    }
    if (index < enter || isInlineAssembly) {
      return [text];
    }
    const line = lineAt(text, fileNumber);
    if (line !== undefined) {
      const isSilent =
        (line === opening && onlyOpens) ||
        onlyJumpsBackTo(lines, index, line, fileNumber) ||
        (line < current && isDetour(lines, index, current, fileNumber));
      current = line;
      return isSilent ? [text] : [text, ...hook('line', `mov edi, ${line}`)];
    }
    const instruction = parseInstruction(text);
    if (!instruction) {
      return [text];
    }
    const replacement =
      instruction.name === 'call' && REPLACED_CALLS[instruction.operands[0] ?? ''];
    if (typeof replacement === 'string') {
      return [`\tcall\t${replacement}`];
    }
    return [...accessHook(instruction), text];
  });
}

export interface Compilation {
  file: string;
  text: string;
  /** What gcc printed while it made the assembly. */
  dump: string;
  /** Whether some function may end without its result. Watching for that slows every call. */
  canFallOffEnd: boolean;
}

export function instrument(
  assembly: string,
  { file, text: source, dump, canFallOffEnd }: Compilation,
): string {
  const files = [...assembly.matchAll(/^\t\.file (\d+) "(?:\.\/)?(.*)"$/gm)];
  const program = {
    fileNumber: files.find(([, , name]) => name === file)?.[1] ?? '1',
    sourceLines: source.split('\n'),
    canFallOffEnd,
  };
  return markDeclarations(assembly, dump, { name: file, number: program.fileNumber })
    .split(/^(?=\t\.type\t.*, @function$|\t\.cfi_endproc$)/m)
    .map((part) => instrumentFunction(part.split('\n'), program).join('\n'))
    .join('');
}
