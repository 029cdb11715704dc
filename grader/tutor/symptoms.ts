// Groups findings by fault, however many cases and tools each one trips.
import { isLeak, isMemoryError, placeOf, samePlace, type Finding } from '../../sandbox/finding.ts';

/** A finding, and the case that showed it. One from the compiler has no case. */
export interface Symptom {
  finding: Finding;
  case?: { name: string; hidden: boolean };
}

export type Group = [Symptom, ...Symptom[]];

const MOST_GROUPS = 25;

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
function urgency(finding: Finding): number {
  if (finding.kind === 'check-unfinished') {
    return 4;
  }
  // A status says only that something went wrong, so a named cause goes before it.
  if (finding.kind === 'exit-status' || finding.kind === 'wrong-exit-status') {
    return 2;
  }
  return isMemoryError(finding) ? 0 : isLeak(finding) ? 3 : 1;
}

/** A program chooses where it fails. One line for each hidden case is too little to spell out an input. */
function oneForEachHiddenCase(symptoms: Symptom[]): Symptom[] {
  const seen = new Set<string>();
  return symptoms.flatMap((symptom) => {
    const { finding, case: inCase } = symptom;
    if (!inCase?.hidden) {
      return symptom;
    }
    const isFirst = !seen.has(inCase.name);
    seen.add(inCase.name);
    return isFirst
      ? { ...symptom, finding: { ...finding, stack: finding.stack?.slice(0, 1) } }
      : [];
  });
}

/** ASan makes one byte of `malloc(0)`. valgrind, in the same case, tells what was asked for. */
function withTrueSize(symptom: Symptom, all: Symptom[]): Symptom {
  const { tool, block } = symptom.finding;
  const isEmpty = ({ finding, case: inCase }: Symptom): boolean =>
    inCase?.name === symptom.case?.name &&
    finding.block?.bytes === 0 &&
    samePlace(finding.block.allocatedAt, block?.allocatedAt);
  return tool === 'asan' && block?.bytes === 1 && all.some(isEmpty)
    ? { ...symptom, finding: { ...symptom.finding, block: { ...block, bytes: 0 } } }
    : symptom;
}

/** Most urgent first. Within a group, what visible cases saw comes first. */
export function groupByFault(symptoms: Symptom[]): Group[] {
  const groups: Group[] = [];
  const ordered = symptoms
    .map((one) => withTrueSize(one, symptoms))
    .toSorted((left, right) => urgency(left.finding) - urgency(right.finding));
  for (const symptom of oneForEachHiddenCase(ordered)) {
    const group = groups.find((members) =>
      members.some(({ finding }) => sameFault(finding, symptom.finding)),
    );
    if (group) {
      group.push(symptom);
    } else if (groups.length < MOST_GROUPS) {
      groups.push([symptom]);
    }
  }
  return groups;
}
