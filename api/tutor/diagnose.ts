// Merges findings into diagnoses: one for each fault, however many cases and tools it trips.
import { isLeak, isMemoryError, type Finding, type Place } from '../../sandbox/finding.ts';
import { printable } from '../../sandbox/output-text.ts';
import { foresees } from '../../sandbox/tools/gcc.ts';
import type { Diagnosis } from './diagnosis.ts';
import { particulars, WORDING } from './wording.ts';

/** A finding, and the case that showed it. One from the compiler has no case. */
export interface Sighting {
  finding: Finding;
  case?: { name: string; hidden: boolean };
}

type Group = [Sighting, ...Sighting[]];

const MOST_DIAGNOSES = 25;
const LONGEST_MESSAGE = 500;

/** When the driver trips over the student's block, the line to look at is one that touched it. */
export function placeOf({ place, block }: Finding): Place | undefined {
  return place ?? block?.freedAt ?? block?.allocatedAt;
}

export function samePlace(left: Place | undefined, right: Place | undefined): boolean {
  return left?.file === right?.file && left?.line === right?.line;
}

function sameFault(known: Sighting, next: Sighting): boolean {
  const [first, second] = [known.finding, next.finding];
  if (first.origin && samePlace(first.origin, second.origin)) {
    return true;
  }
  // Where a loop happens to be stopped differs from case to case.
  if (first.kind.endsWith('-limit') && first.kind === second.kind) {
    return true;
  }
  if (!samePlace(placeOf(first), placeOf(second))) {
    return false;
  }
  if (!next.case) {
    return known.case ? foresees(second, first.kind) : first.message === second.message;
  }
  return first.kind === second.kind || (isMemoryError(first) && isMemoryError(second));
}

function urgency({ finding, case: inCase }: Sighting): number {
  if (finding.severity === 'warning') {
    return inCase ? 3 : 4;
  }
  return isMemoryError(finding) ? 0 : isLeak(finding) ? 2 : 1;
}

function toDiagnosis(group: Group, showFile: boolean): Diagnosis {
  const shown = group.filter((sighting) => !sighting.case?.hidden).map(({ finding }) => finding);
  const { kind, severity } = group[0].finding;
  const place = placeOf(group[0].finding);
  const { title, advice } = WORDING[kind];
  const ofThisKind = shown.filter((finding) => finding.kind === kind);
  // A block's size and origin say more than UBSan's one line does.
  const fullest = ofThisKind.find(({ block, tool }) => block && tool === 'asan') ?? ofThisKind[0];
  const facts = fullest
    ? printable(particulars(fullest), LONGEST_MESSAGE)
    : 'This happened in a hidden case.';
  const firstOfEachTool = [...Map.groupBy(shown, ({ tool }) => tool).values()].flatMap((all) =>
    all.slice(0, 1),
  );
  return {
    misconception: null,
    kind,
    severity,
    line: place?.line ?? null,
    ...(showFile && place ? { file: place.file } : {}),
    title,
    explanation: `${facts} ${advice}`.trim(),
    evidence: firstOfEachTool.map((finding) => ({
      tool: finding.tool,
      line: finding.place?.line ?? null,
      message: printable(finding.message, LONGEST_MESSAGE),
    })),
    cases: [...new Set(group.flatMap((sighting) => sighting.case?.name ?? []))],
  };
}

/** A program chooses where it fails. One line for each hidden case is too little to spell out an input. */
function oneForEachHiddenCase(sightings: Sighting[]): Sighting[] {
  const seen = new Set<string>();
  return sightings.filter(
    ({ case: inCase }) => !inCase?.hidden || (!seen.has(inCase.name) && seen.add(inCase.name)),
  );
}

/** Most useful first. */
export function diagnose(sightings: Sighting[], options = { showFile: false }): Diagnosis[] {
  const groups: Group[] = [];
  const ordered = sightings.toSorted((left, right) => urgency(left) - urgency(right));
  for (const sighting of oneForEachHiddenCase(ordered)) {
    const group = groups.find((members) => members.some((known) => sameFault(known, sighting)));
    if (group) {
      group.push(sighting);
    } else if (groups.length < MOST_DIAGNOSES) {
      groups.push([sighting]);
    }
  }
  return groups.map((group) => toDiagnosis(group, options.showFile));
}
