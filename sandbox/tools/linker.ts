import type { Finding, Locate } from '../finding.ts';

/** Calls of these go through supervisor/harness/allocation.c. */
const ALLOCATORS = [
  'malloc',
  'calloc',
  'realloc',
  'reallocarray',
  'aligned_alloc',
  'posix_memalign',
  'strdup',
  'strndup',
];

/** The harness supplies these when it loads the library. */
const FROM_THE_HARNESS = /^(__pointerlab_|__wrap_|__asan_|__ubsan_)/;

/** Links a program as a library, for a harness that is already running to load. */
export function linkCommand(objects: string[], output: string, listUndefined: boolean): string[] {
  return [
    ['/usr/bin/gcc', '-shared', '-fno-use-linker-plugin', '-o', output, ...objects, '-lm'],
    // As in an executable, the program's own `index` or `div` wins over libc's.
    ['-Wl,-Bsymbolic,-z,noexecstack'],
    [...ALLOCATORS, 'qsort'].map((name) => `-Wl,--wrap=${name}`),
    listUndefined ? ['-Wl,-z,defs,--warn-unresolved-symbols'] : [],
  ].flat();
}

const UNDEFINED = /: (?:warning: )?(undefined reference to `([^']*)')/;
const DUPLICATE = /: (multiple definition of `[^']*')/;
const PLACE = /([^\s:]+):(\d+):/;

export function parseLinker(output: string, locate: Locate): Finding[] {
  const findings = new Map<string, Finding>();
  for (const text of output.split('\n')) {
    const [, message, symbol = ''] = UNDEFINED.exec(text) ?? DUPLICATE.exec(text) ?? [];
    if (message === undefined || FROM_THE_HARNESS.test(symbol) || findings.has(message)) {
      continue;
    }
    const [, path = '', line] = PLACE.exec(text) ?? [];
    const place = locate(path, Number(line));
    findings.set(message, {
      tool: 'linker',
      kind: 'link-error',
      severity: 'error',
      message,
      place,
    });
  }
  return [...findings.values()];
}
