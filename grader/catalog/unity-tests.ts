// The text of a unity exercise's tests.c, and what is left of it without the hidden tests.
import {
  blank,
  codeOf,
  functionsIn,
  outline,
  withoutComments,
  type Definition,
} from './c-outline.ts';

export const TESTS = 'tests.c';

/** The functions that Unity's runner generator takes for tests. */
export function testFunctionsIn(tests: string): string[] {
  return [...functionsIn(tests).values()]
    .filter(({ name, type }) => /^(test|spec|should)/.test(name) && /\bvoid$/.test(type))
    .filter(({ start, body }) => /\(\s*(void\s*)?\)\s*$/.test(codeOf(tests.slice(start, body))))
    .map(({ name }) => name);
}

function blankedOut(text: string, spans: Pick<Definition, 'start' | 'end'>[]): string {
  let [kept, from] = ['', 0];
  for (const { start, end } of spans) {
    kept += text.slice(from, start) + blank(text.slice(start, end));
    from = end;
  }
  return kept + text.slice(from);
}

/** The static functions and data that nothing else mentions. */
function unusedIn(text: string): Definition[] {
  const statics = outline(text).filter(({ name, type }) => name && /\bstatic\b/.test(type));
  const byName = Map.groupBy(statics, ({ name }) => name);
  const used = new Set<string>();
  for (const { 0: word, index } of codeOf(text).matchAll(/\w+/g)) {
    if (byName.get(word)?.every(({ start, end }) => index < start || index >= end)) {
      used.add(word);
    }
  }
  return statics.filter(({ name }) => !used.has(name));
}

/** How far a chain of helpers, each used only by the one before, is followed. */
const LONGEST_CHAIN = 20;

/**
 * Empties the named tests, and takes out the comments and whatever static code and data only those
 * tests used. The rest stays on its lines.
 */
export function withoutTests(tests: string, names: string[]): string {
  if (names.length === 0) {
    return tests;
  }
  const bodies = outline(tests).flatMap(({ name, body, end }) =>
    body !== undefined && names.includes(name) ? { start: body + 1, end: end - 1 } : [],
  );
  // A macro may paste these names together, or a generated main call them.
  const kept = new Set(unusedIn(tests).map(({ name }) => name));
  testFunctionsIn(tests).forEach((name) => kept.add(name));
  let text = blankedOut(withoutComments(tests), bodies);
  for (let round = 0; round < LONGEST_CHAIN; round += 1) {
    const unused = unusedIn(text).filter(({ name }) => !kept.has(name));
    if (unused.length === 0) {
      break;
    }
    text = blankedOut(text, unused);
  }
  return text;
}
