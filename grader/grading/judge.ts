// Decides the outcome of one case, outside the jail, from what its lanes observed.
import {
  isLeak,
  isMemoryError,
  ownFinding,
  samePlace,
  type Finding,
  type FindingKind,
} from '../../sandbox/finding.ts';
import type { Observation } from '../../sandbox/protocol/records.ts';
import type { LaneRun } from '../../sandbox/run/lane-run.ts';
import type { Manifest } from '../catalog/manifest.ts';
import { placeOf } from '../tutor/symptoms.ts';
import { compareObservations } from './compare.ts';
import type { Mismatch, Outcome } from './report.ts';

export type JudgeRules = Pick<Manifest, 'kind' | 'compare' | 'tolerance' | 'leaks' | 'exitStatus'>;

export interface Judgement {
  outcome: Outcome;
  findings: Finding[];
  mismatch: Mismatch | undefined;
}

/** What a sanitizer sees when a pointer was never set. Only valgrind can say that it was not. */
const BAD_POINTER: ReadonlySet<FindingKind> = new Set([
  'null-pointer',
  'invalid-address',
  'misaligned-address',
  'invalid-free',
]);

export function observationsOf(run: LaneRun, kind: Manifest['kind']): Observation[] {
  return kind === 'program' ? [{ label: 'output', value: run.stdout }] : run.records.observations;
}

/** The sanitizers stop at the first fault. Valgrind's run goes on past it, into nonsense. */
function faultsOf([first, second]: LaneRun[]): Finding[] {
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

function endingFault(runs: LaneRun[], rules: JudgeRules): Finding[] {
  if (rules.kind === 'function' && runs.some(({ records }) => !records.finished)) {
    return [ownFinding('early-exit', 'The test called your code and never got control back.')];
  }
  const failed = runs.find(({ exitCode }) => exitCode !== 0);
  if (failed && rules.exitStatus === 'zero') {
    return [ownFinding('exit-status', `It exited with status ${failed.exitCode}.`)];
  }
  return [];
}

function outcomeOfFaults(faults: Finding[]): Outcome {
  if (faults.some(isMemoryError)) {
    return 'memory-error';
  }
  const limits = ['time-limit', 'memory-limit', 'output-limit'] as const;
  return limits.find((limit) => faults.some(({ kind }) => kind === limit)) ?? 'crash';
}

/** With nothing expected, as in an ungraded run, any output will do. */
export function judge(
  runs: LaneRun[],
  expected: Observation[] | undefined,
  rules: JudgeRules,
): Judgement {
  const mismatch =
    expected &&
    runs
      .map((run) => compareObservations(expected, observationsOf(run, rules.kind), rules))
      .find(Boolean);

  const seen = faultsOf(runs);
  const faults = seen.length > 0 ? seen : endingFault(runs, rules);
  if (faults.length > 0) {
    const gaveAnAnswer = faults.every(({ kind }) => kind === 'exit-status');
    return {
      outcome: outcomeOfFaults(faults),
      findings: faults,
      mismatch: gaveAnAnswer ? mismatch : undefined,
    };
  }

  const severity = rules.leaks === 'fail' ? 'error' : 'warning';
  const leaks = runs
    .flatMap(({ findings }) => findings)
    .map((leak): Finding => ({ ...leak, severity }));
  const leaked = leaks.length > 0 && rules.leaks === 'fail';
  return {
    outcome: mismatch ? 'wrong-answer' : leaked ? 'leak' : 'passed',
    findings: leaks,
    mismatch,
  };
}
