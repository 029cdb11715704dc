// The two lanes share a jail's files, System V keys and processes. They can run a case side by
// side only if the program has no way to name any of those.
import type { Symbols } from './tools/objdump.ts';

/** Whatever is not listed counts as reaching out, so a gap here only costs time. */
const KEEPS_TO_ITSELF = new RegExp(
  `^(__isoc\\d\\d_)?(${[
    '__pointerlab_\\w+|_GLOBAL_OFFSET_TABLE_|__errno_location|__assert_fail|__ctype_\\w+',
    'malloc|calloc|realloc|reallocarray|aligned_alloc|posix_memalign|free',
    'exit|abort|atexit|qsort|bsearch|rand|srand|time|l{0,2}abs|l{0,2}div|ato(i|l|ll|f)',
    'mem(chr|cmp|cpy|move|set)|str(n?(len|cpy|cat|cmp|dup|casecmp)|r?chr|str|c?spn|pbrk|tok|error)',
    'strto(d|f|u?ll?)|is(alnum|alpha|blank|digit|lower|print|punct|space|upper|xdigit)|to(low|upp)er',
    'std(in|out|err)|v?(f|s|sn)?printf|v?(f|s)?scanf|f?(put|get)[cs]|(put|get)char|ungetc|getline',
    'fread|fwrite|fflush|feof|ferror|perror',
    '(fabs|sqrt|pow|exp|log|log2|log10|floor|ceil|l?round|trunc|fmod|fmin|fmax|hypot|sin|cos|tan)f?',
  ].join('|')})$`,
);

export function isSelfContained(parts: Symbols[]): boolean {
  const isDefinedHere = (name: string): boolean => parts.some(({ exported }) => exported.has(name));
  return parts.every(({ imported }) =>
    imported.values().every((name) => KEEPS_TO_ITSELF.test(name) || isDefinedHere(name)),
  );
}
