// Tries out a small change to a file's tokens. No student ever sees the changed text.
import { readAsC } from './grammar.ts';
import type { Reading } from './reader.ts';
import { braceBalance, type Source } from './source.ts';
import { isName, TYPE_WORDS } from './words.ts';

/** Takes `remove` tokens out at a position, and puts others in their place. */
export interface Edit {
  at: number;
  remove: number;
  insert: string[];
}

export interface Outcome {
  /** Its positions count the edited tokens. */
  reading: Reading;
  /** Where an edited token stands in the source. Nothing for one that the edit put in. */
  origin: (at: number) => number | undefined;
  /** The position in the source at which the reading stopped. */
  reach: number;
}

export interface Trial {
  source: Source;
  unchanged: Reading;
  /** Where the unchanged file goes wrong. Its length, if it ends too soon. */
  stop: number;
  /** How many edits a search may try. Each reads the file again, so a long file gets fewer. */
  allowance: number;
  attempt: (edit: Edit) => Outcome;
}

const TOKENS_PER_SEARCH = 400_000;
const MOST_TOKENS = 20_000;
const LIBRARY_TYPE = /^(?:\w+_t|FILE|DIR|bool|_Bool|va_list|jmp_buf)$/;

/** The names that a typedef, a macro or the library makes into types. */
function typesIn(source: Source): string[] {
  const types: string[] = [];
  let typedef: number | undefined;
  for (const [at, word] of source.words.entries()) {
    const isOutermost = typedef !== undefined && source.block(at) === source.block(typedef);
    const isDefined =
      isOutermost &&
      (source.enclosing(at) === undefined
        ? [';', ',', '[', '('].includes(source.text(at + 1))
        : source.text(at - 1) === '*' && source.text(at - 2) === '(');
    const isMacro = TYPE_WORDS.has(source.macro(word)?.body.split(' ')[0] ?? '');
    if (isName(word) && (isDefined || isMacro || LIBRARY_TYPE.test(word))) {
      types.push(word);
    }
    typedef = word === 'typedef' ? at : isOutermost && word === ';' ? undefined : typedef;
  }
  // A student's own variable may be called max_t.
  const assigned = new Set(source.words.filter((_, at) => source.text(at + 1) === '='));
  return types.filter((name) => !assigned.has(name));
}

/**
 * Gives nothing unless our reading goes wrong on the line that gcc names. Macros and extensions
 * can make the two differ, and an edit would then prove nothing.
 */
export function openTrial(source: Source, program: Source[], line: number): Trial | undefined {
  if (source.length === 0 || source.length > MOST_TOKENS) {
    return undefined;
  }
  const types = new Set(program.flatMap(typesIn));
  const unchanged = readAsC(source.words, types);
  const stop = Math.min(unchanged.stop, source.length);
  // After a heading with no {, gcc reads on through what may be old-style parameters.
  const lacksBody =
    source.text(stop - 1) === ')' && source.block(stop) === undefined && braceBalance(source) < 0;
  const lastLine = lacksBody ? line : source.line(stop + 1) || line;
  const agrees =
    unchanged.stop === Infinity
      ? unchanged.unclosed > 0
      : source.line(stop - 1) <= line && line <= lastLine;
  const attempt = ({ at, remove, insert }: Edit): Outcome => {
    const reading = readAsC(source.words.toSpliced(at, remove, ...insert), types);
    const origin = (edited: number): number | undefined => {
      const after = edited - insert.length;
      return edited < at ? edited : after < at ? undefined : after + remove;
    };
    return { reading, origin, reach: origin(reading.stop) ?? at };
  };
  const allowance = Math.floor(TOKENS_PER_SEARCH / source.length);
  return agrees ? { source, unchanged, stop, allowance, attempt } : undefined;
}
