// What kind of word a token is, and which known word a misspelt one is close to.

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(' '));
}

export const TYPE_WORDS = wordSet('char short int long float double void signed unsigned');
export const CONDITION_WORDS = wordSet('if while for switch');
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...TYPE_WORDS,
  ...CONDITION_WORDS,
  ...wordSet('else do case default break continue return goto sizeof typedef struct union enum'),
  ...wordSet('const static extern auto register volatile inline restrict'),
]);

export function isName(text: string): boolean {
  const first = text.charAt(0);
  const startsWord = first === '_' || first === '$' || first.toLowerCase() !== first.toUpperCase();
  return startsWord && !KEYWORDS.has(text);
}

export function isNumber(text: string): boolean {
  return /^\.?\d/.test(text);
}

export function isString(text: string): boolean {
  return text.startsWith('"');
}

export function isValue(text: string): boolean {
  return isName(text) || isNumber(text) || isString(text) || text.startsWith("'");
}

export function endsValue(text: string): boolean {
  return isValue(text) || [')', ']', '++', '--'].includes(text);
}

/** Whether two names differ only in case, or by one letter added, changed or swapped. */
export function isSlipOf(typed: string, meant: string): boolean {
  const [a, b] = [typed.toLowerCase(), meant.toLowerCase()];
  if (a === b || Math.max(a.length, b.length) < 4) {
    return a === b && typed !== meant;
  }
  let same = 0;
  while (a[same] === b[same]) {
    same += 1;
  }
  const agreeAfter = (skipA: number, skipB: number): boolean =>
    a.slice(same + skipA) === b.slice(same + skipB);
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same] && agreeAfter(2, 2);
  return swapped || agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
}

const LIBRARY: Record<string, string> = {
  'stdio.h':
    'printf scanf puts putchar getchar fgets fputs fprintf fscanf sprintf snprintf sscanf ' +
    'fopen fclose fflush fgetc fputc getc putc fread fwrite perror FILE EOF stdin stdout stderr',
  'stdlib.h':
    'malloc calloc realloc free exit abort abs labs atoi atol atof strtol strtod rand srand ' +
    'qsort bsearch system getenv NULL size_t EXIT_SUCCESS EXIT_FAILURE RAND_MAX',
  'string.h':
    'strlen strcpy strncpy strcat strncat strcmp strncmp strchr strrchr strstr strtok strdup ' +
    'strspn strcspn memcpy memmove memset memcmp',
  'math.h':
    'sqrt sqrtf cbrt pow powf fabs fabsf floor ceil round fmod fmax fmin sin cos tan asin acos ' +
    'atan atan2 exp log log2 log10 hypot isnan isinf NAN INFINITY M_PI',
  'ctype.h': 'isalpha isdigit isalnum isspace isupper islower ispunct toupper tolower',
  'stdbool.h': 'bool true false',
  'stdint.h':
    'int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t uintptr_t SIZE_MAX',
  'stddef.h': 'ptrdiff_t offsetof',
  'limits.h': 'INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN LLONG_MAX LLONG_MIN CHAR_BIT',
  'float.h': 'FLT_MAX FLT_MIN DBL_MAX DBL_MIN DBL_EPSILON',
  'assert.h': 'assert',
  'errno.h': 'errno',
  'time.h': 'time clock time_t',
  'unistd.h': 'fork sleep usleep getpid _exit',
  'sys/wait.h': 'wait waitpid',
  'sys/shm.h': 'shmget shmat shmdt shmctl IPC_PRIVATE IPC_CREAT IPC_RMID',
};

export const HEADERS = Object.keys(LIBRARY);

export const HEADER_OF: ReadonlyMap<string, string> = new Map(
  Object.entries(LIBRARY).flatMap(([header, names]) =>
    names.split(' ').map((name) => [name, header] as const),
  ),
);
