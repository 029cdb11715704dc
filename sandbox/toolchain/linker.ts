import type { Finding, Locate } from '../finding.ts';
import { abridgedLines, MOST_ERRORS } from './bounds.ts';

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

export const WRAP_OPTIONS = [...ALLOCATORS, 'qsort'].map((name) => `--wrap=${name}`);

/** The harness supplies these when it loads the library. */
const FROM_THE_HARNESS = /^(__pointerlab_|__wrap_|__asan_|__ubsan_)/;

/**
 * Links a program as a library, for a harness that is already running to load. Going through gcc
 * takes twice as long, so supervisor/build.sh lists the files that gcc would add. With
 * `checked` libraries, it lists what none of them defines.
 */
export function linkCommand(
  objects: string[],
  output: string,
  libraries: 'checked' | 'unchecked' | 'none',
): string[] {
  return [
    ['/usr/bin/ld', '-shared', '--eh-frame-hdr', '--hash-style=gnu', '--as-needed', '-o', output],
    ['@/opt/pointerlab/link-first', ...objects],
    libraries === 'none' ? [] : ['@/opt/pointerlab/link-libraries'],
    ['@/opt/pointerlab/link-last'],
    // As in an executable, the program's own `index` or `div` wins over libc's.
    ['-Bsymbolic', '-z', 'noexecstack'],
    WRAP_OPTIONS,
    libraries === 'checked' ? ['-z', 'defs', '--warn-unresolved-symbols'] : [],
  ].flat();
}

/** For the sanitizers' lane. supervisor/harness/linked/margin.c says why. */
export function withMargins(objects: string[]): string[] {
  const margin = '/opt/pointerlab/margin.o';
  return ['--script=/opt/pointerlab/margin.ld', margin, ...objects, margin];
}

const UNDEFINED = /: (?:warning: )?(undefined reference to `([^']*)')/;
const DUPLICATE = /: (multiple definition of `[^']*')/;
const PLACE = /([^\s:]+):(\d+):/;
const LONGEST_LINE = 1000;

export function parseLinker(output: string, locate: Locate): Finding[] {
  const findings = new Map<string, Finding>();
  for (const text of abridgedLines(output, LONGEST_LINE)) {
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
    if (findings.size === MOST_ERRORS) {
      break;
    }
  }
  return [...findings.values()];
}
