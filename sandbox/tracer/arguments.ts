// Finds what a call is given. The assembly has no prototypes, but gcc fills the registers for a
// call in a fixed order, just before it, and has no other reason to write one and never read it.
import { effectsOf } from './effects.ts';
import { FIRST_VECTOR, parseInstruction, registersIn, X87 } from './instruction.ts';

const INTEGER_ORDER = registersIn('rdi rsi rdx rcx r8 r9').map(({ place }) => place);
const VECTOR_ORDER = Array.from({ length: 8 }, (_, index) => FIRST_VECTOR + index);
/** Across a jump or a label, the line above is not always the one that ran before. */
const STARTS_ANEW = /^\t(call\t|j|\.loc |ret$)|^\.L\d+:/;
const SIZE_OF_INT = 4;

/** The registers that surely hold arguments of the call on a line. */
export function argumentsOf(lines: string[], call: number): number[] {
  const written = new Set<number>();
  const read = new Set<number>();
  const unread = new Set<number>();
  for (let index = call - 1; index >= 0 && !STARTS_ANEW.test(lines[index] ?? ''); index--) {
    const instruction = parseInstruction(lines[index] ?? '');
    for (const { target, first, second } of instruction ? effectsOf(instruction) : []) {
      if (target && target.place < X87 && !written.has(target.place)) {
        written.add(target.place);
        if (!read.has(target.place) && target.size >= SIZE_OF_INT) {
          unread.add(target.place);
        }
      }
      for (const source of [first, second].flatMap((operand) => operand ?? [])) {
        read.add(source.place);
      }
    }
  }
  const filled = (order: number[]): number[] =>
    order.filter((_, index) => order.slice(0, index + 1).every((place) => written.has(place)));
  return [...filled(INTEGER_ORDER), ...filled(VECTOR_ORDER)].filter((place) => unread.has(place));
}
