// The one place that ranks: the candidates for a fault, and then the explanations of a program.
import { isLeak, isMemoryError, type Finding } from '../../sandbox/finding.ts';
import { findingsIn, isMisconception, type Explanation } from './explanation.ts';
import type { Cause } from './rules/rule.ts';

/** These say little more than the tools did. */
const GENERAL = ['index-out-of-bounds', 'null-dereference', 'misaligned-access', 'leak'];

function isGeneral(cause: Cause | undefined): boolean {
  return !cause || GENERAL.includes(cause.id);
}

/** Where the candidates for one fault come from. Each is already tied to it. */
export interface Candidates {
  /** Mistakes in the source that spoil something that the fault depends on. */
  inSource: Explanation[];
  /** What the fault rules make of it, in the order of rules/order.ts. */
  ofFault: Explanation[];
  /** The causes of other faults, and gcc's warnings, that spoil something that it depends on. */
  upstream: Explanation[];
}

export function bestCandidate({
  inSource,
  ofFault,
  upstream,
}: Candidates): Explanation | undefined {
  const specific = ofFault.filter(({ cause }) => !isGeneral(cause));
  return [...inSource, ...specific, ...upstream, ...ofFault][0];
}

/** Earlier comes first. */
const STANDINGS = [
  'stops the build',
  'memory error',
  'crash or limit',
  'mistake behind the results',
  'warning behind the results',
  'wrong results',
  'missing return',
  'leak that fails a case',
  'other mistake',
  'other leak',
  'other warning',
  'unfinished check',
] as const;
type Standing = (typeof STANDINGS)[number];

function standingOfFault(finding: Finding): Standing | undefined {
  if (isLeak(finding)) {
    return finding.severity === 'error' ? 'leak that fails a case' : 'other leak';
  }
  if (finding.kind === 'check-unfinished') {
    return 'unfinished check';
  }
  if (finding.kind === 'inconsistent-comparator') {
    return 'other mistake';
  }
  // These say only that something went wrong, so whatever accounts for that goes before them.
  if (/exit-status$|^wrong-output$/.test(finding.kind)) {
    return 'wrong results';
  }
  return isMemoryError(finding) ? 'memory error' : 'crash or limit';
}

function standingsOf(explanation: Explanation): (Standing | undefined)[] {
  const { symptoms, isBehindResults } = explanation;
  const isMistake = isMisconception(explanation);
  const faults = symptoms.filter((symptom) => symptom.case);
  const unproven = isMistake ? 'other mistake' : 'other warning';
  // gcc cannot tell whether the path with no return is ever taken, and in students' code it seldom is.
  const mayBeIdle = symptoms.some(({ finding }) => finding.message.startsWith('control reaches'));
  const asWarning = mayBeIdle ? 'missing return' : 'warning behind the results';
  const behind = isMistake ? 'mistake behind the results' : asWarning;
  return [
    ...faults.map(({ finding }) => standingOfFault(finding)),
    faults.length === 0 ? unproven : undefined,
    isBehindResults ? behind : undefined,
  ];
}

/** Compared item by item, and lower comes first. */
function sortKey(explanation: Explanation, messages: Finding[]): number[] {
  const findings = findingsIn(explanation);
  const error = messages.findIndex((one) => one.severity === 'error' && findings.includes(one));
  if (error >= 0) {
    return [STANDINGS.indexOf('stops the build'), error];
  }
  const standings = standingsOf(explanation);
  const faults = explanation.symptoms.filter((symptom) => symptom.case);
  return [
    STANDINGS.findIndex((standing) => standings.includes(standing)),
    Number(explanation.cause === undefined),
    // The student can run a visible case again, and see its values.
    Number(faults.length > 0 && faults.every((symptom) => symptom.case?.hidden)),
    // An unset value that led to a bad access has taken that fault. Otherwise it is the likelier effect.
    Number(
      faults.length > 0 && faults.every(({ finding }) => finding.kind === 'uninitialised-value'),
    ),
    Number(isGeneral(explanation.cause)),
  ];
}

/** Most useful first. */
export function ranked(explanations: Explanation[], messages: Finding[]): Explanation[] {
  const difference = (left: number[], right: number[]): number =>
    left.map((value, index) => value - (right[index] ?? 0)).find(Boolean) ?? 0;
  return explanations
    .map((explanation) => ({ explanation, key: sortKey(explanation, messages) }))
    .toSorted((left, right) => difference(left.key, right.key))
    .map(({ explanation }) => explanation);
}
