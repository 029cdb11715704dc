// Which of the two lanes' findings count against a case.
import {
  isLeak,
  isMemoryError,
  placeOf,
  samePlace,
  type Finding,
  type FindingKind,
} from '../finding.ts';
import type { LaneRun } from './lane-run.ts';

/** What a sanitizer sees when a pointer was never set. Only valgrind can say that it was not. */
const BAD_POINTER: ReadonlySet<FindingKind> = new Set([
  'null-pointer',
  'invalid-address',
  'misaligned-address',
  'invalid-free',
]);

/** Valgrind has no word for these, so it can neither agree nor add anything. */
const UNKNOWN_TO_VALGRIND: ReadonlySet<FindingKind> = new Set([
  'signed-overflow',
  'undefined-behaviour',
]);

/** The fault at which the sanitizers stopped the case, if they did. */
export function stopOf({ findings }: LaneRun): Finding | undefined {
  return findings.find((one) => !isLeak(one));
}

export function leavesValgrindNoSay(stop: Finding): boolean {
  return UNKNOWN_TO_VALGRIND.has(stop.kind);
}

/** The sanitizers stop at the first fault. Valgrind's run goes on past it, into nonsense. */
export function faultsOf([first, second]: LaneRun[]): Finding[] {
  const [sanitized = [], plain = []] = [first, second].map((run) =>
    run?.findings.filter((one) => !isLeak(one)),
  );
  const [stop] = sanitized;
  if (!stop) {
    return plain;
  }
  const unset = BAD_POINTER.has(stop.kind)
    ? plain.filter(({ kind }) => kind === 'uninitialised-value')
    : [];
  const agreeing = plain.filter(
    (finding) =>
      samePlace(placeOf(finding), placeOf(stop)) &&
      (finding.kind === stop.kind || (isMemoryError(finding) && isMemoryError(stop))),
  );
  return [...new Set([...unset, ...sanitized, ...agreeing])];
}
