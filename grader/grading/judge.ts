// Decides the outcome of one case, outside the jail, from what its lanes observed.
import { isMemoryError, ownFinding, type Finding } from '../../sandbox/finding.ts';
import type { Observation } from '../../sandbox/protocol/records.ts';
import { faultsOf } from '../../sandbox/run/faults.ts';
import type { LaneRun } from '../../sandbox/run/lane-run.ts';
import { withoutPrompts, type Piece } from '../../sandbox/run/terminal.ts';
import type { Manifest } from '../catalog/manifest.ts';
import { compareFiles } from './compare-files.ts';
import { compareObservations } from './compare.ts';
import type { PlannedCase } from './plan.ts';
import type { Mismatch, Outcome } from './report.ts';
import { testFailure, testMismatch } from './unity/failure.ts';

export type JudgeRules = Pick<
  Manifest,
  'kind' | 'compare' | 'tolerance' | 'ignoreCase' | 'printed' | 'leaks' | 'memoryErrors'
> & { exitStatus: Manifest['exitStatus'] | number };

export interface Observed {
  runs: [LaneRun, ...LaneRun[]];
  /** Only where a memory error is forgiven. */
  plain?: LaneRun | undefined;
  /** Only where prompts are ignored: for what a run printed, where it read its input. */
  prompted?: Map<string, Piece[] | undefined>;
}

export interface Judgement {
  outcome: Outcome;
  findings: Finding[];
  mismatch: Mismatch | undefined;
  /** What a Unity test that failed said. */
  message?: string | undefined;
  /** What was observed of each run that had to give the right answer. */
  answers: Observation[][];
  /** For each of those runs, every way to take its output. A checker need accept only one. */
  readings: string[][];
  /** The run to show the student. */
  shown: LaneRun;
}

/** Each way to take a run's answer. The first is the one to show, and any one may be right. */
function answersOf(run: LaneRun, { prompted }: Observed, rules: JudgeRules): Observation[][] {
  const output = (value: string): Observation => ({ label: 'output', value });
  if (rules.kind !== 'program') {
    return [
      [...run.records.observations, ...(rules.printed === 'compare' ? [output(run.stdout)] : [])],
    ];
  }
  const pieces = prompted?.get(run.stdout);
  // What stands printed when the input runs out may be a last prompt, or the end of the answer.
  const unprompted = pieces
    ? [false, true].map((atTheEnd) => withoutPrompts(pieces, { atTheEnd }))
    : [];
  return [...new Set([...unprompted, run.stdout])].map((text) => [output(text)]);
}

function endingFault(runs: LaneRun[], rules: JudgeRules): Finding[] {
  if (rules.kind !== 'program' && runs.some(({ records }) => !records.finished)) {
    return [ownFinding('early-exit', 'The test called your code and never got control back.')];
  }
  const { exitStatus } = rules;
  if (typeof exitStatus === 'number') {
    const other = runs.find(({ exitCode }) => exitCode !== exitStatus);
    const message = `It exited with status ${other?.exitCode}, and this case expects ${exitStatus}.`;
    return other ? [ownFinding('wrong-exit-status', message)] : [];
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
  if (faults.some(({ kind }) => kind === 'wrong-exit-status')) {
    return 'wrong-answer';
  }
  const limits = ['time-limit', 'memory-limit', 'output-limit'] as const;
  return limits.find((limit) => faults.some(({ kind }) => kind === limit)) ?? 'crash';
}

type Expectation = Pick<PlannedCase, 'expected' | 'expectedFiles'>;

/** With nothing expected, as in an ungraded run, any output will do. A checker has its say later. */
function mismatchOf(
  run: LaneRun,
  observed: Observed,
  { expected, expectedFiles = {} }: Expectation,
  rules: JudgeRules,
): Mismatch | undefined {
  if (rules.kind === 'unity') {
    return testMismatch(run);
  }
  const mismatches =
    expected && rules.compare !== 'checker'
      ? answersOf(run, observed, rules).map((answer) =>
          compareObservations(expected, answer, rules),
        )
      : [];
  return (
    (mismatches.every(Boolean) ? mismatches[0] : undefined) ??
    compareFiles(expectedFiles, run.files)
  );
}

function asWarning(finding: Finding): Finding {
  return { ...finding, severity: 'warning' };
}

export function judge(observed: Observed, expectation: Expectation, rules: JudgeRules): Judgement {
  const { runs, plain } = observed;
  const mismatchIn = (run: LaneRun): Mismatch | undefined =>
    mismatchOf(run, observed, expectation, rules);
  const answersIn = (some: LaneRun[]): Observation[][] =>
    some.flatMap((run) => answersOf(run, observed, rules).slice(0, 1));
  const readingsIn = (some: LaneRun[]): string[][] =>
    some.map((run) => answersOf(run, observed, rules).map(([output]) => output?.value ?? ''));
  const seen = faultsOf(runs);

  // After a memory error a program's answer is a matter of luck, so any run that ends well will do.
  const lucky = (plain ? [plain, ...runs] : []).find(
    (run) =>
      run.exitCode !== null &&
      run.limit === null &&
      endingFault([run], rules).length === 0 &&
      !mismatchIn(run),
  );
  if (lucky && seen.some(isMemoryError)) {
    const findings = seen.filter(isMemoryError).map(asWarning);
    return {
      outcome: 'passed',
      findings,
      mismatch: undefined,
      answers: answersIn([lucky]),
      readings: readingsIn([lucky]),
      shown: lucky,
    };
  }

  const mismatch = runs.values().map(mismatchIn).find(Boolean);
  const answers = answersIn(runs);
  const faults = seen.length > 0 ? seen : endingFault(runs, rules);
  if (faults.length > 0) {
    const gaveAnAnswer = faults.every(({ kind }) => kind.endsWith('exit-status'));
    return {
      outcome: outcomeOfFaults(faults),
      findings: faults,
      mismatch: gaveAnAnswer ? mismatch : undefined,
      answers,
      readings: readingsIn(runs),
      shown: runs[0],
    };
  }

  // A failed assertion leaves the test before it frees anything, so leaks say nothing of the answer.
  if (rules.kind === 'unity' && mismatch) {
    const message = runs.values().map(testFailure).find(Boolean)?.message;
    return {
      outcome: 'wrong-answer',
      findings: [],
      mismatch,
      message,
      answers,
      readings: readingsIn(runs),
      shown: runs[0],
    };
  }

  const leaks = runs.flatMap(({ findings }) => findings);
  const hasLeaked = leaks.length > 0 && rules.leaks !== 'warn';
  return {
    outcome: mismatch ? 'wrong-answer' : hasLeaked ? 'leak' : 'passed',
    findings: hasLeaked ? leaks : leaks.map(asWarning),
    mismatch,
    answers,
    readings: readingsIn(runs),
    shown: runs[0],
  };
}
