// Adds calls of the hooks in runtime/ to a program's assembly. With them the program
// runs at close to its own speed between the moments at which gdb looks at it.
import { textAt, type FileSet } from '../../common/files.ts';
import { cNumber } from './c-definitions.ts';
import { markDeclarations } from './declarations.ts';
import { parseInstruction, parseMemory, type Instruction } from './instruction.ts';
import { placeNumber, placeOfNumber } from './places.ts';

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

/** For each number that the assembly gives a file of the student's, that file's name. */
type OwnFiles = Map<string, string>;

interface Program {
  sources: FileSet;
  ownFiles: OwnFiles;
  canFallOffEnd: boolean;
}

/** The place that a `.loc` names, as a number, if it is in one of the student's files. */
function lineAt(text: string, { sources, ownFiles }: Program): number | undefined {
  const [, number = '', line] = /^\t\.loc (\d+) (\d+)/.exec(text) ?? [];
  const file = ownFiles.get(number);
  return file === undefined ? undefined : placeNumber(sources, { file, line: Number(line) });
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
function isDetour(lines: string[], index: number, from: number, program: Program): boolean {
  const ahead = lines.slice(index + 1, index + LONGEST_DETOUR);
  const back = ahead.findIndex((text) => lineAt(text, program) !== undefined);
  const code = ahead.slice(0, back).join('\n').replace(OVERFLOW_CHECK, '');
  // Short of registers, gcc parks the array's last index in the frame.
  const hasEffect = HAS_EFFECT.test(
    FINDS_LAST_INDEX.test(code) ? code.replace(STORE_IN_FRAME, '') : code,
  );
  return lineAt(ahead[back] ?? '', program) === from && !hasEffect;
}

/** The jump that closes an endless loop is given the line of the loop's first statement. */
function onlyJumpsBackTo(lines: string[], index: number, line: number, program: Program): boolean {
  const label = /^\tjmp\t(\.L\d+)$/.exec(lines[index + 1] ?? '')?.[1];
  const target = label === undefined ? -1 : lines.lastIndexOf(`${label}:`, index);
  const first = lines
    .slice(target + 1, target + LONGEST_LABELS)
    .find((text) => !text.startsWith('.L'));
  return target >= 0 && lineAt(first ?? '', program) === line;
}

/** The hooks that find a fault. Provided code gets these and no others, so it has no steps. */
function withChecks(text: string): string[] {
  const instruction = parseInstruction(text);
  if (!instruction) {
    return [text];
  }
  const replacement = instruction.name === 'call' && REPLACED_CALLS[instruction.operands[0] ?? ''];
  return typeof replacement === 'string'
    ? [`\tcall\t${replacement}`]
    : [...accessHook(instruction), text];
}

function instrumentFunction(lines: string[], program: Program): string[] {
  const { sources, canFallOffEnd } = program;
  const enter = lines.findIndex((text) => text.startsWith(ENTER));
  const exit = lines.findLastIndex((text) => text.startsWith(EXIT));
  const numbers = lines.flatMap((text) => lineAt(text, program) ?? []);
  const opening = numbers[0];
  if (enter < 0 || opening === undefined) {
    const isChecked = enter >= 0 && !lines.includes('#APP');
    return lines.flatMap((text, index) => {
      if (text.startsWith(ENTER) || text.startsWith(EXIT)) {
        return [];
      }
      return isChecked && index > enter ? withChecks(text) : [text];
    });
  }
  const closing = numbers.reduce((left, right) => Math.max(left, right));
  const onlyOpens = !textAt(sources, placeOfNumber(sources, opening))?.includes(';');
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
      return hook('enter', `mov rdi, ${opening}`);
    }
    if (text.startsWith(EXIT)) {
      const unset = (canFallOffEnd ? RESULT_REGISTERS : []).map(
        (register) => `\tunset\t${register}`,
      );
      return [...hook('returning', `mov rdi, ${closing}`), ...hook('leave'), ...unset];
    }
    if (index === returning) {
      return [...hook('returning', `mov rdi, ${closing}`), text];
    }
    if (text === '\tret') {
      return [...hook('returned', 'mov rdi, rax'), text];
    }
    if (index < enter || isInlineAssembly) {
      return [text];
    }
    const line = lineAt(text, program);
    if (line !== undefined) {
      const isSilent =
        (line === opening && onlyOpens) ||
        onlyJumpsBackTo(lines, index, line, program) ||
        (line < current && isDetour(lines, index, current, program));
      current = line;
      return isSilent ? [text] : [text, ...hook('line', `mov rdi, ${line}`)];
    }
    return withChecks(text);
  });
}

export interface Compilation {
  /** The C file that was compiled. It is the student's, or a provided one. */
  file: string;
  sources: FileSet;
  /** What gcc printed while it made the assembly. */
  dump: string;
  /** Whether some function may end without its result. Watching for that slows every call. */
  canFallOffEnd: boolean;
}

function ownFilesOf(assembly: string, { file, sources }: Compilation): OwnFiles {
  const listed = [...assembly.matchAll(/^\t\.file (\d+) "(?:\.\/)*(.*)"$/gm)];
  const named: OwnFiles = new Map(listed.map(([, number = '', name = '']) => [number, name]));
  // A #line directive can give the file another name.
  if (![...named.values()].includes(file)) {
    named.set('1', file);
  }
  return new Map([...named].filter(([, name]) => Object.hasOwn(sources, name)));
}

export function instrument(assembly: string, compilation: Compilation): string {
  const { sources, dump, canFallOffEnd } = compilation;
  const ownFiles = ownFilesOf(assembly, compilation);
  const program = { sources, ownFiles, canFallOffEnd };
  return markDeclarations(assembly, dump, ownFiles)
    .split(/^(?=\t\.type\t.*, @function$|\t\.cfi_endproc$)/m)
    .map((part) => instrumentFunction(part.split('\n'), program).join('\n'))
    .join('');
}
