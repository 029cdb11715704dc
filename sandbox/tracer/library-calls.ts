// Sends calls of the C library to the stand-ins in runtime/library, which know what each
// function reads and writes. A function of the program's own has been renamed, so is never one.
import { readdirSync } from 'node:fs';
import { packagePath } from '../package-files.ts';
import { runtimeSource } from './c-definitions.ts';

const LIBRARY = runtimeSource(
  ...readdirSync(packagePath('sandbox/tracer/runtime/library')).map((name) => `library/${name}`),
);
const HOOKS = runtimeSource('objects.c', 'steps.c');

export function namesIn(code: string, pattern: RegExp): string[] {
  return [...code.matchAll(pattern)].map(([, name = '']) => name);
}

export const STAND_INS = namesIn(LIBRARY, /^(?:\w.*STAND_IN\(|READS_\w+\([^,]*, )(\w+)/gm);
export const [STAND_IN_PREFIX = ''] = namesIn(LIBRARY, /^#define STAND_IN\(name\) (\w+)/gm);

/** The functions whose calls the linker sends to the runtime, a driver's calls too. */
export const WRAPPED = [
  ...namesIn(HOOKS, /^\w.*\b__wrap_(\w+)/gm),
  ...namesIn(HOOKS, /^WRAP_FRAMES\((\d+)/gm).map((size) => `__asan_stack_malloc_${size}`),
];

const IMPORTED = new RegExp(
  `(?<=^\\t[a-z].*[\\t ])(?:__isoc(?:99|23)_|__pointerlab_)?(${STAND_INS.join('|')})(?=@(PLT|GOTPCREL))`,
);

export function useStandIns(assembly: string): string {
  return assembly
    .split('\n')
    .map((text) => (text.includes('@') ? text.replace(IMPORTED, `${STAND_IN_PREFIX}$1`) : text))
    .join('\n');
}
