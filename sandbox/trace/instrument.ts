// Adds calls of the hooks in supervisor/tracer to a program's assembly. With them the program
// runs at close to its own speed between the moments at which gdb looks at it.
import { parseInstruction, usesValue, type Instruction } from './value-use.ts';

/** As in supervisor/tracer/steps.c. */
const WRITES = 0x100;
const USES_VALUE = 0x200;
const ONLY_ANNOUNCED = 0x400;

const SIZES: Record<string, number> = {
  BYTE: 1,
  WORD: 2,
  DWORD: 4,
  QWORD: 8,
  TBYTE: 10,
  XMMWORD: 16,
};

const REPLACED_CALLS: Record<string, string> = {
  'realloc@PLT': '__pointerlab_realloc',
  '__ubsan_handle_out_of_bounds@PLT': '__pointerlab_out_of_bounds',
  '__ubsan_handle_type_mismatch_v1@PLT': '__pointerlab_type_mismatch',
};

const UNSET_BYTE = 0xfe;
const LONGEST_DETOUR = 8;
const ENTER = '\tcall\t__cyg_profile_func_enter';
const EXIT = '\tcall\t__cyg_profile_func_exit';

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

function accessHook({ name, operands }: Instruction, isUsed: (size: number) => boolean): string[] {
  const [, checked, checkedSize] = /^__asan_(load|store)(\d+)/.exec(operands[0] ?? '') ?? [];
  if (name === 'call' && checked) {
    const manner = Number(checkedSize) | ONLY_ANNOUNCED | (checked === 'store' ? WRITES : 0);
    return hook('access', `mov esi, ${manner}`);
  }
  const position = operands.findIndex((operand) => operand.includes(' PTR '));
  const [, width = '', address] = /^(\w+) PTR (.*\])$/.exec(operands[position] ?? '') ?? [];
  const size = SIZES[width];
  if (address === undefined || size === undefined || /rsp|[@:]|^\.L/.test(address)) {
    return [];
  }
  const onlyWrites = position === 0 && /^(mov|set|fi?st)/.test(name);
  if (onlyWrites && address.endsWith('[rbp]')) {
    return [];
  }
  const writes =
    onlyWrites || (position === 0 && /^(add|sub|and|x?or|s[ah][lr]|neg|not)$/.test(name));
  const manner = size | (writes ? WRITES : 0) | (!onlyWrites && isUsed(size) ? USES_VALUE : 0);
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
  const hasEffect = ahead.slice(0, back).some((text) => /^\t(call|j|\w+\t\w+ PTR)|^\.L/.test(text));
  return lineAt(ahead[back] ?? '', fileNumber) === from && !hasEffect;
}

/** gcc marks every local as unset except a bool, which it makes false. */
function marksBool(text: string, sourceLine = ''): boolean {
  const isBare = /\b(bool|_Bool)\b/.test(sourceLine) && !/[=(]/.test(sourceLine);
  return isBare && /^\tmov\tBYTE PTR -\d+\[\w+\], /.test(text);
}

interface Program {
  fileNumber: string;
  sourceLines: string[];
  ownFunctions: Set<string>;
}

function instrumentFunction(lines: string[], program: Program): string[] {
  const { fileNumber, sourceLines, ownFunctions } = program;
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
  const reserve = lines.findIndex((text) => /^\t(sub\trsp, \d+|add\trsp, -128)$/.test(text));
  let isInlineAssembly = false;
  let current = opening;

  return lines.flatMap((text, index) => {
    isInlineAssembly = text === '#APP' || (isInlineAssembly && text !== '#NO_APP');
    if (index === reserve && index < enter) {
      return [text, ...hook('unset', 'lea rdi, 24[rsp]', `mov esi, ${/\d+/.exec(text)?.[0]}`)];
    }
    if (index === enter) {
      return hook('enter', `mov edi, ${opening}`);
    }
    if (text.startsWith(EXIT)) {
      return [...hook('returning', `mov edi, ${closing}`), ...hook('leave')];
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
        (line < current && isDetour(lines, index, current, fileNumber));
      current = line;
      return isSilent ? [text] : [text, ...hook('line', `mov edi, ${line}`)];
    }
    if (marksBool(text, sourceLines[current - 1])) {
      return [text.replace(/, .*/, `, ${UNSET_BYTE}`)];
    }
    const instruction = parseInstruction(text);
    if (!instruction) {
      return [text];
    }
    const replacement =
      instruction.name === 'call' && REPLACED_CALLS[instruction.operands[0] ?? ''];
    if (typeof replacement === 'string') {
      return [`call ${replacement}`];
    }
    return [
      ...accessHook(instruction, (size) => usesValue(lines, index, size, ownFunctions)),
      text,
    ];
  });
}

export function instrument(assembly: string, file: { name: string; text: string }): string {
  const files = [...assembly.matchAll(/^\t\.file (\d+) "(?:\.\/)?(.*)"$/gm)];
  const functions = [...assembly.matchAll(/^\t\.type\t(.*), @function$/gm)];
  const program = {
    fileNumber: files.find(([, , name]) => name === file.name)?.[1] ?? '1',
    sourceLines: file.text.split('\n'),
    ownFunctions: new Set(functions.map(([, name = '']) => name)),
  };
  return assembly
    .split(/^(?=\t\.type\t.*, @function$|\t\.cfi_endproc$)/m)
    .map((part) => instrumentFunction(part.split('\n'), program).join('\n'))
    .join('');
}
