// What a program's imports show about it. Whatever is not listed counts against it, so a gap here
// only costs time.
import type { Symbols } from './objdump.ts';

/** Each has only one version in the C library, so the loader finds it with no help from the linker. */
const BASIC = [
  '__pointerlab_\\w+|_GLOBAL_OFFSET_TABLE_|__errno_location|__assert_fail|__ctype_\\w+',
  'malloc|calloc|realloc|reallocarray|aligned_alloc|posix_memalign|free',
  'exit|abort|qsort|bsearch|rand|srand|time|clock|l{0,2}abs|l{0,2}div|ato(i|l|ll|f)',
  'mem(chr|cmp|move|set)|str(n?(len|cpy|cat|cmp|dup|casecmp)|r?chr|str|c?spn|pbrk|tok|error)',
  'strto(d|f|u?ll?)|is(alnum|alpha|blank|digit|lower|print|punct|space|upper|xdigit)|to(low|upp)er',
  'std(in|out|err)|v?(f|s|sn)?printf|v?(f|s)?scanf|f?(put|get)[cs]|(put|get)char|ungetc|getline',
  'fread|fwrite|fflush|feof|ferror|perror',
];
/** As harmless, but the linker must choose a version of each, or link it in. */
const LINKED = [
  'memcpy|atexit',
  '(fabs|sqrt|pow|exp|log|log2|log10|floor|ceil|l?round|trunc|fmod|fmin|fmax|hypot|sin|cos|tan)f?',
];
/** Only the first two take a name, and supervisor/harness/own-folder.c looks at it. */
const ON_FILES = ['fopen|freopen', 'fclose|fseek|ftell|rewind|f[gs]etpos|clearerr|setv?buf'];

function importsOnly(names: string[]): (parts: Symbols[]) => boolean {
  const listed = new RegExp(`^(__isoc99_)?(${names.join('|')})$`);
  return (parts) =>
    parts
      .flatMap(({ imported }) => [...imported])
      .every((name) => listed.test(name) || parts.some(({ exported }) => exported.has(name)));
}

/**
 * The two lanes share a jail's disk, System V keys and processes. They can run a case side by
 * side only if the program has no way to name any of those, except for files in its own folder.
 */
export const isSelfContained = importsOnly([...BASIC, ...LINKED, ...ON_FILES]);

/** Two thirds of a link go on reading the libraries' symbols. */
export const needsNoLibraries = importsOnly(BASIC);
