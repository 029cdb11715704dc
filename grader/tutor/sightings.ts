// Groups findings by fault, however many cases and tools each one trips.
import {
  isLeak,
  isMemoryError,
  samePlace,
  type Finding,
  type Place,
} from '../../sandbox/finding.ts';

/** A finding, and the case that showed it. One from the compiler has no case. */
export interface Sighting {
  finding: Finding;
  case?: { name: string; hidden: boolean };
}

export type Group = [Sighting, ...Sighting[]];

const MOST_GROUPS = 25;

/** When the driver trips over the student's block, the line to look at is one that touched it. */
export function placeOf({ place, block }: Finding): Place | undefined {
  return place ?? block?.freedAt ?? block?.allocatedAt;
}

function sameFault(first: Finding, second: Finding): boolean {
  if (first.origin && samePlace(first.origin, second.origin)) {
    return true;
  }
  // Where a loop happens to be stopped differs from case to case.
  if (first.kind.endsWith('-limit') && first.kind === second.kind) {
    return true;
  }
  const alike = first.kind === second.kind || (isMemoryError(first) && isMemoryError(second));
  return alike && samePlace(placeOf(first), placeOf(second));
}

/** Lower comes first. */
export function urgency(finding: Finding): number {
  return isMemoryError(finding) ? 0 : isLeak(finding) ? 3 : 1;
}

/** A program chooses where it fails. One line for each hidden case is too little to spell out an input. */
function oneForEachHiddenCase(sightings: Sighting[]): Sighting[] {
  const seen = new Set<string>();
  return sightings.flatMap((sighting) => {
    const { finding, case: inCase } = sighting;
    if (!inCase?.hidden) {
      return sighting;
    }
    const isFirst = !seen.has(inCase.name);
    seen.add(inCase.name);
    return isFirst
      ? { ...sighting, finding: { ...finding, stack: finding.stack?.slice(0, 1) } }
      : [];
  });
}

/** Most urgent first. Within a group, what visible cases saw comes first. */
export function groupByFault(sightings: Sighting[]): Group[] {
  const groups: Group[] = [];
  const ordered = sightings.toSorted(
    (left, right) => urgency(left.finding) - urgency(right.finding),
  );
  for (const sighting of oneForEachHiddenCase(ordered)) {
    const group = groups.find((members) =>
      members.some(({ finding }) => sameFault(finding, sighting.finding)),
    );
    if (group) {
      group.push(sighting);
    } else if (groups.length < MOST_GROUPS) {
      groups.push([sighting]);
    }
  }
  return groups;
}
