// In Intel syntax the assembler takes a variable called `dx` for a register, and a function called
// `mod` for an operator. So everything that the program defines gets a name that C cannot spell.
import { namesIn } from './library-calls.ts';

const SUFFIX = '.own';
const NAMING_DIRECTIVE = /^\t\.(globl|weak|hidden|local|comm|set|type|size|quad|long)\s/;
const IN_DIRECTIVE = /(?<![\w@.])[A-Za-z]\w*(?![\w.])/g;
const IN_INSTRUCTION = /(?<![\w@.])[A-Za-z]\w*(?=@|\[rip|[+-]\d+\[rip)|(?<=^\tcall\t)[A-Za-z]\w*$/g;
const LABEL = /^[A-Za-z]\w*(?=:$)/g;

function symbolPattern(line: string): RegExp {
  if (NAMING_DIRECTIVE.test(line)) {
    return IN_DIRECTIVE;
  }
  return /^\t[a-z]/.test(line) ? IN_INSTRUCTION : LABEL;
}

function definedIn(assembly: string): Set<string> {
  return new Set(namesIn(assembly, /^\t\.type\t([A-Za-z]\w*), @/gm));
}

/** What it defines for other files to use. */
export function exportsOf(assembly: string): string[] {
  const defined = definedIn(assembly);
  return namesIn(assembly, /^\t\.globl\t(\w+)$/gm).filter((name) => defined.has(name));
}

/** `imported` are names from another file that has been renamed. */
export function renameSymbols(assembly: string, imported: string[] = []): string {
  const own = new Set([...definedIn(assembly), ...imported]);
  const renamed = assembly
    .split('\n')
    .map((text) =>
      text.replaceAll(symbolPattern(text), (name) => (own.has(name) ? name + SUFFIX : name)),
    );
  // The harness still asks for the real names.
  const aliases = exportsOf(assembly).map(
    (name) => `.globl ${name}\n.set ${name}, ${name}${SUFFIX}`,
  );
  return [...renamed, '.att_syntax', ...aliases, ''].join('\n');
}
