// What the standard headers would have said. They are not parsed.
import { CHAR, DOUBLE, INT, pointerTo, SIZE_T, VOID, type CType } from './c-type.ts';

export const LIBRARY_RESULTS = new Map<string, CType>([
  ...['malloc', 'calloc', 'realloc', 'shmat', 'memcpy', 'memset'].map(
    (name) => [name, pointerTo(VOID)] as const,
  ),
  ...['strdup', 'strndup', 'strchr', 'strstr', 'strtok'].map(
    (name) => [name, pointerTo(CHAR)] as const,
  ),
  ...['fabs', 'sqrt', 'pow', 'hypot'].map((name) => [name, DOUBLE] as const),
  ['strlen', SIZE_T],
  ['offsetof', SIZE_T],
]);

export const STANDARD_CONSTANTS = new Map<string, [number, CType]>([
  ['INT_MAX', [2 ** 31 - 1, INT]],
  ['INT_MIN', [-(2 ** 31), INT]],
  ['SIZE_MAX', [2 ** 64, SIZE_T]],
]);
