// Runs one case under both checkers. Wherever a checker itself may be why the case failed, a plain
// run decides: what a checker costs, or gets wrong, never counts against the program.
import { isDeepStrictEqual } from 'node:util';
import { isLeak, isMemoryError, ownFinding, type FindingKind } from '../finding.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { runTool } from './build-tools.ts';
import { leavesValgrindNoSay, stopOf } from './faults.ts';
import { runLane, type Execution, type LaneRun } from './lane-run.ts';
import { withOrigins } from './origins.ts';
import { runSideBySide } from './side-by-side.ts';

/** For the harness itself, which a plain run holds beside the program. */
const HARNESS_MIB = 8;
/** All that a jail can spare. The program's own limit is enforced by another run. */
const AMPLE_MIB = 700;

/** x87 instructions, which gcc uses only for `long double`, and the calls of <fenv.h>. */
const BEYOND_VALGRIND = /\tfi?(ld|stp)|<fe(set|get|test|raise)\w+@plt>/;

function has({ findings }: LaneRun, kind: FindingKind): boolean {
  return findings.some((finding) => finding.kind === kind);
}

/** Out of time, memory or stack, with no memory error to account for it. */
function isExhausted(run: LaneRun): boolean {
  const isOut = run.limit === 'cpu' || run.limit === 'memory' || has(run, 'stack-overflow');
  return isOut && !run.findings.some(isMemoryError);
}

export function runPlain(jail: Supervisor, execution: Execution): Promise<LaneRun> {
  return runLane(jail, 'plain', execution, { memoryMiB: execution.limits.memoryMiB + HARNESS_MIB });
}

/** If the plain run is exhausted too, the run to report. Only the checker knows where it was. */
function confirmed(checked: LaneRun, plain: LaneRun): LaneRun | undefined {
  if (plain.limit === null) {
    return has(checked, 'stack-overflow') && has(plain, 'crashed') ? checked : undefined;
  }
  const place = checked.findings.at(-1)?.place;
  const findings = plain.findings.map((finding) => ({ ...finding, place }));
  return { ...checked, limit: plain.limit, findings };
}

/** The plain run stands in for a checker that could not get to the end. */
function standingIn(plain: LaneRun, checker: string): LaneRun {
  const message = `A case took too much time or memory under ${checker}, and was judged without.`;
  return {
    ...plain,
    remarks: [
      ...plain.remarks,
      { ...ownFinding('check-unfinished', message), severity: 'warning' },
    ],
  };
}

async function settleSanitizers(
  jail: Supervisor,
  execution: Execution,
  run: LaneRun,
): Promise<LaneRun> {
  if (!isExhausted(run)) {
    return run;
  }
  const plain = await runPlain(jail, execution);
  const blamed = confirmed(run, plain);
  if (blamed) {
    return blamed;
  }
  const allowance = { cpuMs: 10_000 + 20 * plain.cpuMs, memoryMiB: AMPLE_MIB };
  const lean = await runLane(jail, 'lean', execution, allowance);
  return isExhausted(lean) ? (confirmed(lean, plain) ?? standingIn(plain, 'the sanitizers')) : lean;
}

function differ(left: LaneRun, right: LaneRun): boolean {
  const [one, other] = [left, right].map(({ exitCode, stdout, files, records }) => [
    exitCode,
    stdout,
    files,
    records.observations,
  ]);
  return !isDeepStrictEqual(one, other);
}

/** Valgrind computes `long double` in 64 bits, and mostly ignores rounding modes and flags. */
async function isBeyondValgrind(jail: Supervisor, { library }: Execution): Promise<boolean> {
  const command = ['/usr/bin/objdump', '--disassemble', '--no-show-raw-insn', 'program.so'];
  const { stdout } = await runTool(jail, command, { 'program.so': library.files.valgrind });
  return BEYOND_VALGRIND.test(stdout.toString('latin1'));
}

async function settleValgrind(
  jail: Supervisor,
  execution: Execution,
  run: LaneRun,
  first: LaneRun,
): Promise<LaneRun> {
  // The case has failed in any event.
  if (stopOf(first) || run.findings.some(isMemoryError)) {
    return run;
  }
  if (isExhausted(run)) {
    const plain = await runPlain(jail, execution);
    return confirmed(run, plain) ?? standingIn(plain, 'valgrind');
  }
  if (differ(first, run) && (await isBeyondValgrind(jail, execution))) {
    const plain = await runPlain(jail, execution);
    // One that took another path, and died on it, had no chance to free anything.
    const leaks = run.exitCode === plain.exitCode ? run.findings.filter(isLeak) : [];
    return { ...plain, findings: plain.findings.length > 0 ? plain.findings : leaks };
  }
  return run;
}

/**
 * A run for each lane, or only for the first if valgrind could add nothing to how it ended.
 * `next` is a case that may start beside this one.
 */
export async function execute(
  jail: Supervisor,
  execution: Execution,
  next?: Execution,
): Promise<[LaneRun, ...LaneRun[]]> {
  const pair = await runSideBySide(jail, execution, next);
  const sanitized = pair?.sanitizers ?? (await runLane(jail, 'sanitizers', execution));
  const first = await settleSanitizers(jail, execution, sanitized);
  const stop = stopOf(first);
  if (first.limit !== null || (stop && leavesValgrindNoSay(stop))) {
    return [first];
  }
  // Valgrind takes up to 30 times as long. After a fault it need only get as far as that, and what
  // it has found by a limit is kept.
  const spareMs = stop && !execution.forgivesMemoryErrors ? 1000 : 5000;
  const allowance = { cpuMs: spareMs + 60 * first.cpuMs, memoryMiB: AMPLE_MIB };
  const checked = pair?.valgrind ?? (await runLane(jail, 'valgrind', execution, allowance));
  const second = await settleValgrind(jail, execution, checked, first);
  return [first, await withOrigins(jail, execution, [first, second], allowance)];
}
