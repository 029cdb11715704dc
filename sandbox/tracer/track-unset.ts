// Puts a hook before each instruction, so that every bit that was never set is known wherever it
// is copied to. Earlier passes make such bits with two pseudo-instructions: `unset OPERAND`, and
// `unset_if MEMORY, BYTE` for memory that holds only that byte or gcc's pattern.
import { argumentsOf } from './arguments.ts';
import { createEffectTable, type Hook } from './effect-table.ts';
import { effectsOf, MEMORY, operandOf, type Effect } from './effects.ts';
import { parseInstruction, registersIn, type Instruction } from './instruction.ts';
import { useStandIns } from './library-calls.ts';

/** By this section, the hooks tell code that keeps marks from code that does not. */
const TRACKED_SECTION = '.section pointerlab_tracked, "ax", @progbits';
const READS_FLAGS = /^(j|set|cmov|fcmov|adc|sbb)/;
const REPLACES_FLAGS = /^(cmp|test|add|sub|and|x?or|neg|imul|u?comis[sd]|call|ret)$/;
const FURTHEST_LOOK = 12;

function areFlagsNeeded(lines: string[], from: number): boolean {
  for (let index = from, looked = 0; index < lines.length && looked < FURTHEST_LOOK; index++) {
    const name = parseInstruction(lines[index] ?? '')?.name;
    if (name !== undefined && (READS_FLAGS.test(name) || REPLACES_FLAGS.test(name))) {
      return READS_FLAGS.test(name);
    }
    looked += name === undefined ? 0 : 1;
  }
  return true;
}

interface Hooks {
  before?: Hook[];
  after?: Hook[];
}

function callHooks(callee: string, passed: number[]): Hooks {
  if (/^__asan_(load|store)/.test(callee)) {
    return { before: [{ operation: 'use', first: operandOf('rdi') }] };
  }
  // After a longjmp, the registers hold what they did long ago.
  const after: Hook[] = [{ operation: callee.includes('setjmp') ? 'forget' : 'resume' }];
  // The linker rewrites the instructions before __tls_get_addr, so nothing may come between.
  if (/^__(asan_|ubsan_|tls_get_addr|pointerlab_(?!library_|observe))/.test(callee)) {
    return { after };
  }
  const followed = registersIn(callee).map(({ place }) => place);
  const value =
    followed.length > 0 || callee.includes('[')
      ? callee.replace(/^\[(.*)\]$/, '$1')
      : `QWORD PTR ${callee.replace('@PLT', '')}@GOTPCREL[rip]`;
  return { before: [{ operation: 'call', value, passed, followed }], after };
}

/** A hook is given one address, so a push from memory goes by way of a register that is idle. */
function withOneAddress(effect: Effect): Effect[] {
  const { target, first } = effect;
  if (effect.operation !== 'copy' || target?.place !== MEMORY || first?.place !== MEMORY) {
    return [effect];
  }
  const idle = operandOf('xmm15');
  return [
    { operation: 'copy', target: idle, first },
    { operation: 'copy', target, first: idle },
  ];
}

function hooksOf(instruction: Instruction, lines: string[], index: number): Hooks {
  const { name, operands } = instruction;
  const [first = '', second = ''] = operands;
  if (name === 'call') {
    return callHooks(first, argumentsOf(lines, index));
  }
  if (name === 'ret') {
    return { before: [{ operation: 'return', value: 'QWORD PTR [rsp]' }] };
  }
  if (name === 'mov' && first === 'rbp' && second === 'rsp') {
    return { after: [{ operation: 'enter', value: 'QWORD PTR 8[rbp]' }] };
  }
  // gcc adds and subtracts -128, which has a shorter encoding than 128.
  if (first === 'rsp' && name === (second === '-128' ? 'add' : 'sub')) {
    const size = operandOf(second.replace('-', ''));
    return { after: [{ operation: 'reserve', first: size, target: operandOf('BYTE PTR [rsp]') }] };
  }
  return { before: effectsOf(instruction).flatMap(withOneAddress) };
}

export function trackUnset(assembly: string): string {
  const lines = useStandIns(assembly).split('\n');
  const table = createEffectTable();
  let isTracked = false;
  let isInlineAssembly = false;

  const tracked = lines.flatMap((text, index) => {
    // AddressSanitizer's constructors run before there are any marks.
    const started = /^\t\.type\t(.*), @function$/.exec(text)?.[1];
    if (started !== undefined || text === '\t.cfi_endproc') {
      isTracked = started !== undefined && !/^_sub_[ID]_\d/.test(started);
    }
    isInlineAssembly = text === '#APP' || (isInlineAssembly && text !== '#NO_APP');
    if (text.startsWith('\t.section\t.text.')) {
      return [TRACKED_SECTION];
    }
    if (text === '#NO_APP' && isTracked) {
      return [text, ...table.hook({ operation: 'forget' }, true)];
    }
    const instruction = parseInstruction(text);
    if (!instruction || !isTracked || isInlineAssembly) {
      return [text];
    }
    const { before = [], after = [] } = hooksOf(instruction, lines, index);
    const opening = before.flatMap((hook) => table.hook(hook, areFlagsNeeded(lines, index)));
    const closing = after.flatMap((hook) => table.hook(hook, areFlagsNeeded(lines, index + 1)));
    const condition = /^cmov(\w+)$/.exec(instruction.name)?.[1];
    if (condition !== undefined) {
      return [`j${condition} 1f`, 'jmp 2f', '1:', ...opening, '2:', text];
    }
    return [...opening, ...(instruction.name.startsWith('unset') ? [] : [text]), ...closing];
  });
  return [...tracked, ...table.data()].join('\n');
}
