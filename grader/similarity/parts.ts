// The parts of two answers that match, for a person to read.
import { z } from 'zod';
import type { Fingerprint } from './fingerprints.ts';

const MOST_PARTS = 50;
/** Where code repeats itself, only this many of its places are tried. */
const MOST_PLACES = 16;

const linesSchema = z
  .object({ file: z.string(), firstLine: z.int(), lastLine: z.int() })
  .meta({ id: 'LineRange' });

export const partSchema = z
  .object({ left: linesSchema, right: linesSchema })
  .meta({ id: 'MatchingPart' });

export type Part = z.infer<typeof partSchema>;
type Lines = Part['left'];

interface Run {
  left: Fingerprint[];
  right: Fingerprint[];
}

function linesOf(run: Fingerprint[]): Lines {
  return {
    file: run[0]?.file ?? '',
    firstLine: Math.min(...run.map(({ firstLine }) => firstLine)),
    lastLine: Math.max(...run.map(({ lastLine }) => lastLine)),
  };
}

function addsLines(lines: Lines, taken: Lines[]): boolean {
  return !taken.some(
    ({ file, firstLine, lastLine }) =>
      file === lines.file && firstLine <= lines.firstLine && lines.lastLine <= lastLine,
  );
}

/** Going down the left answer, the longest run at each place that the right one still has free. */
function runsOf(
  left: Fingerprint[],
  right: Fingerprint[],
  isCounted: (hash: number) => boolean,
): Run[] {
  const places = Map.groupBy(right.keys(), (place) => right[place]?.hash);
  const isTaken = new Uint8Array(right.length);

  function lengthFrom(here: number, there: number): number {
    for (let length = 0; ; length += 1) {
      const [one, other] = [left[here + length], right[there + length]];
      const isSame = one && one.hash === other?.hash && isCounted(one.hash);
      const isUnbroken =
        one?.passage === left[here]?.passage && other?.passage === right[there]?.passage;
      if (!isSame || !isUnbroken || isTaken[there + length]) {
        return length;
      }
    }
  }

  const runs: Run[] = [];
  for (let here = 0; here < left.length;) {
    const candidates = places.get(left[here]?.hash)?.slice(0, MOST_PLACES) ?? [];
    const lengths = candidates.map((there) => lengthFrom(here, there));
    const length = Math.max(0, ...lengths);
    const there = candidates[lengths.indexOf(length)] ?? 0;
    if (length > 0) {
      runs.push({
        left: left.slice(here, here + length),
        right: right.slice(there, there + length),
      });
      isTaken.fill(1, there, there + length);
    }
    here += Math.max(1, length);
  }
  return runs;
}

/** The longest parts, in the order of the left answer. */
export function matchingParts(
  left: Fingerprint[],
  right: Fingerprint[],
  isCounted: (hash: number) => boolean,
): Part[] {
  const longest = runsOf(left, right, isCounted)
    .toSorted((one, other) => other.left.length - one.left.length)
    .slice(0, MOST_PARTS);
  const parts: Part[] = [];
  for (const run of longest) {
    const part = { left: linesOf(run.left), right: linesOf(run.right) };
    const isNewOn = (side: keyof Part): boolean =>
      addsLines(
        part[side],
        parts.map((taken) => taken[side]),
      );
    if (isNewOn('left') || isNewOn('right')) {
      parts.push(part);
    }
  }
  return parts.toSorted(
    ({ left: one }, { left: other }) =>
      one.file.localeCompare(other.file) || one.firstLine - other.firstLine,
  );
}
