// For `compare: contains`: finds where an output comes closest to holding the expected text.
import { squeezed } from './atoms.ts';

/** Less than this could agree by chance. */
const LEAST_AGREEMENT = 4;
const MOST_SEARCHED = 64 * 1024;

/** Where the longest start of `expected` is, if spacing and letter case are passed over. */
export function nearestPassage(expected: string, actual: string): number | undefined {
  const characters = [...actual.slice(0, MOST_SEARCHED).matchAll(/[^ \t-\r]/g)];
  // Lowering a few letters makes them longer, which would shift every offset after.
  const given = characters.map(([character]) => squeezed(character).charAt(0)).join('');
  const wanted = squeezed(expected.slice(0, 200));
  const least = Math.max(1, Math.min(wanted.length, Math.max(LEAST_AGREEMENT, wanted.length / 3)));
  for (let length = wanted.length; length >= least; length -= 1) {
    const index = given.indexOf(wanted.slice(0, length));
    if (index >= 0) {
      // Of several lines that start alike, there is no telling which was meant.
      const isOnly =
        length === wanted.length || index === given.lastIndexOf(wanted.slice(0, length));
      return isOnly ? characters[index]?.index : undefined;
    }
  }
  return undefined;
}
