import { diffArrays } from 'diff';

/** Past this the two have little in common, and comparing them would hold up typing. */
const MOST_EDITS = 400;

/** Where each line that is still the same has moved to. Lines are counted from 1. */
export function lineMap(before: string, after: string): Map<number, number> {
  const map = new Map<number, number>();
  const parts = diffArrays(before.split('\n'), after.split('\n'), { maxEditLength: MOST_EDITS });
  let [from, to] = [1, 1];
  for (const { added, removed, count } of parts ?? []) {
    const kept = added || removed ? 0 : count;
    for (let line = 0; line < kept; line += 1) {
      map.set(from + line, to + line);
    }
    from += added ? 0 : count;
    to += removed ? 0 : count;
  }
  return map;
}
