// An author's regular expressions. RE2 matches in linear time, so no pattern can stall a worker.
import { RE2JS, RE2JSException } from 're2js';

const LONGEST_PATTERN = 4000;
/** In RE2's instructions. Matching costs up to this much for each character. */
const LARGEST_PROGRAM = 5000;
const MOST_STEPS = 200_000_000;

/** Whitespace at its end is an editor's, unless it is escaped. ^ and $ match at each line. */
function compile(pattern: string, ignoreCase = false): RE2JS {
  const flags = RE2JS.MULTILINE | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
  return RE2JS.compile(pattern.replace(/(?<!\\)\s+$/, ''), flags);
}

export function patternProblem(pattern: string): string | undefined {
  if (pattern.length > LONGEST_PATTERN) {
    return `a pattern can have at most ${LONGEST_PATTERN} characters.`;
  }
  try {
    return compile(pattern).programSize() > LARGEST_PROGRAM
      ? 'this pattern is too large once its {counts} are written out.'
      : undefined;
  } catch (error) {
    if (error instanceof RE2JSException) {
      return `${error.message}. Patterns are RE2's, which has no lookahead and no backreferences.`;
    }
    throw error;
  }
}

/** Undefined if the text is too long to search for a pattern of this size. That is over 40,000 characters. */
export function isFoundIn(text: string, pattern: string, ignoreCase: boolean): boolean | undefined {
  const compiled = compile(pattern, ignoreCase);
  return text.length * compiled.programSize() > MOST_STEPS
    ? undefined
    : compiled.matcher(text).find();
}
