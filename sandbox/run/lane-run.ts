// Runs one case in one harness, and reads what came of it.
import { randomBytes } from 'node:crypto';
import { constants } from 'node:os';
import type { FileSet } from '../../common/files.ts';
import { JAIL_LIMITS } from '../engines/engine.ts';
import { isLeak, isMemoryError, ownFinding, type Finding, type Locate } from '../finding.ts';
import { invocationProblem, totalBytes, type Invocation } from '../invocation.ts';
import { type Lane, type PerLane } from '../lanes.ts';
import { outputText } from '../output-text.ts';
import { HARNESSES, type HarnessName } from '../protocol/harnesses.ts';
import type { JobLimits, JobResult, Limit, Part } from '../protocol/job.ts';
import { parseRecords, type Records } from '../protocol/records.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { parseSanitizers } from '../toolchain/sanitizers.ts';
import { parseValgrind } from '../toolchain/valgrind.ts';
import type { Library } from './build.ts';

export interface CaseLimits {
  cpuSeconds: number;
  memoryMiB: number;
  outputKiB: number;
}

export interface Execution {
  library: Library;
  /** Call `main`, run one of the driver's cases, or list them. */
  task:
    { action: 'main' } | { action: 'case'; position: number; seed: string } | { action: 'list' };
  invocation: Invocation;
  limits: CaseLimits;
  locate: Locate;
  /** Whether valgrind also reports blocks that are still reachable, and files left open. */
  isStrict?: boolean;
  /** Whether a run that goes on past a memory error may still give the answer. */
  forgivesMemoryErrors?: boolean;
  /** For a plain run. See terminal.ts. */
  asTerminal?: boolean;
  /** For a plain run. See prints.ts. */
  marksPrints?: boolean;
  /** See choices.ts. */
  hasChoices?: boolean;
  /** Side by side, each run has one, named by a digit. See supervisor/harness/own-folder.c. */
  ownFolder?: number;
}

export interface LaneRun {
  /** Marks what the harness wrote. */
  tag: string;
  /** Null when a signal or a limit ended the case. */
  exitCode: number | null;
  /** What stopped it, if a limit did. */
  limit: Limit | null;
  stdout: string;
  stderr: string;
  /** Those of the files to collect that it left as ordinary files. */
  files: FileSet<Buffer>;
  records: Records;
  findings: Finding[];
  /** Findings that help to explain, and never change an outcome. */
  remarks: Finding[];
  cpuMs: number;
}

const MIB = 1024 * 1024;
const MOST_FINDINGS = 20;
/** As harness/harness.c names them. */
export const LIBRARY_NAMES: PerLane<string> = {
  valgrind: '.program.so',
  sanitizers: '.sanitized.so',
};
/** What one run may use, checker included. */
export interface Allowance {
  cpuMs: number;
  memoryMiB: number;
}

/** Room for a checker's own code and shadow memory, on top of the program's limit. */
function usualAllowance({ cpuSeconds, memoryMiB }: CaseLimits): Allowance {
  return { cpuMs: cpuSeconds * 1000, memoryMiB: memoryMiB * 1.5 + 96 };
}

export function jobLimits(limits: CaseLimits, allowance: Partial<Allowance>): JobLimits {
  const { cpuMs, memoryMiB } = { ...usualAllowance(limits), ...allowance };
  return {
    cpuMs: Math.ceil(cpuMs),
    asleepMs: Math.ceil(2000 + limits.cpuSeconds * 1000),
    wallMs: Math.ceil(30_000 + 10 * cpuMs),
    memoryBytes: Math.ceil(memoryMiB * MIB),
    outputBytes: limits.outputKiB * 1024,
  };
}

function limitFinding(limit: Limit, { cpuSeconds, memoryMiB, outputKiB }: CaseLimits): Finding {
  const findings: Record<Limit, Finding> = {
    cpu: ownFinding('time-limit', `It was still running after ${cpuSeconds} s of processor time.`),
    asleep: ownFinding('time-limit', 'It was asleep, or waiting for something that never came.'),
    wall: ownFinding('time-limit', 'It did not end in the time allowed.'),
    memory: ownFinding('memory-limit', `It used more than ${memoryMiB} MiB of memory.`),
    output: ownFinding('output-limit', `It printed more than ${outputKiB} KiB.`),
    disk: ownFinding('output-limit', `It filled the ${JAIL_LIMITS.diskBytes / MIB} MiB disk.`),
  };
  return findings[limit];
}

function signalName(signal: number): string {
  const named = Object.entries(constants.signals).find(([, number]) => number === signal);
  return named?.[0] ?? `signal ${signal}`;
}

/** Valgrind carries on after an invalid access. What it says next is only a consequence. */
function untilFirstInvalidAccess(findings: Finding[]): Finding[] {
  const first = findings.findIndex(
    (finding) => !isLeak(finding) && finding.kind !== 'uninitialised-value',
  );
  return findings.slice(0, Math.min(first < 0 ? Infinity : first + 1, MOST_FINDINGS));
}

function findingsOf(lane: Lane, result: JobResult, { limits, locate }: Execution): Finding[] {
  const output = result.checker.toString();
  const seen =
    lane === 'valgrind'
      ? untilFirstInvalidAccess(parseValgrind(output, locate))
      : parseSanitizers(output, locate);

  if (result.limit !== null) {
    const stopped = limitFinding(result.limit, limits);
    // The supervisor stops a case with SIGABRT, so that the checker says where it was.
    stopped.place = seen.find(({ kind }) => kind === 'aborted')?.place;
    return [...seen.filter(isMemoryError), stopped];
  }
  if (result.signal !== null && seen.every(isLeak)) {
    return [ownFinding('crashed', `It was ended by ${signalName(result.signal)}.`)];
  }
  if (result.segmentsLeft > 0) {
    const segments = result.segmentsLeft === 1 ? 'segment was' : 'segments were';
    seen.push(
      ownFinding('segment-leak', `${result.segmentsLeft} shared memory ${segments} never removed.`),
    );
  }
  return seen;
}

function comparatorRemarks({ comparator }: Records, locate: Locate): Finding[] {
  const [path = '', line] = comparator?.place.split(':') ?? [];
  const place = locate(path, Number(line));
  const message =
    comparator?.contradiction === 'chain'
      ? 'Tried on the elements being sorted, the comparator tied one element with two others that it did not tie with each other.'
      : 'Tried on the elements being sorted, the comparator called two of them a tie one way round and not the other.';
  return place
    ? [{ ...ownFinding('inconsistent-comparator', message, place), severity: 'warning' }]
    : [];
}

/** A task as harness/task.c reads it. Arguments go in hex, since it also passes through a gdb command. */
export function taskText(
  tag: string,
  {
    task,
    invocation,
    isStrict,
    asTerminal,
    marksPrints,
    hasChoices,
    ownFolder,
  }: Omit<Execution, 'library' | 'limits' | 'locate'>,
): string {
  const problem = invocationProblem(invocation);
  if (problem !== undefined) {
    throw new Error(`This cannot be run: ${problem}`);
  }
  const detail = task.action === 'case' ? `${task.position} ${task.seed}` : '0 0';
  const args = invocation.args.map((argument) => Buffer.from(`${argument}\0`).toString('hex'));
  const letters = [isStrict && 's', asTerminal && 't', marksPrints && 'p', hasChoices && 'c'];
  const options = `-${letters.filter(Boolean).join('')}${ownFolder ?? ''}`;
  return [tag, task.action, detail, options, args.join('')].join(' ').trimEnd();
}

export function newTag(): string {
  return randomBytes(12).toString('hex');
}

export function partFor(lane: HarnessName, tag: string, execution: Execution): Part {
  const { stdin, collect } = execution.invocation;
  return { lane, task: taskText(tag, execution), stdin, collect };
}

/** Those of the files to collect that it left. */
export function filesLeftBy(result: JobResult, { collect }: Invocation): FileSet<Buffer> {
  const found = collect.flatMap((name): [string, Buffer][] => {
    const content = result.collected(name);
    return content ? [[name, content]] : [];
  });
  return Object.fromEntries(found);
}

export function laneRunOf(
  lane: Lane,
  tag: string,
  result: JobResult,
  execution: Execution,
): LaneRun {
  const records = parseRecords(result.records, tag);
  const findings = findingsOf(lane, result, execution);
  if (records.loadError !== null) {
    findings.unshift(ownFinding('crashed', `It could not be loaded: ${records.loadError}`));
  }
  const { outputKiB } = execution.limits;
  const left = filesLeftBy(result, execution.invocation);
  // Together they may be no larger than what a case may print.
  const files = totalBytes(left) > outputKiB * 1024 ? undefined : left;
  if (!files && result.limit === null) {
    findings.push(ownFinding('output-limit', `It wrote more than ${outputKiB} KiB to its files.`));
  }
  return {
    tag,
    exitCode: result.exitCode,
    limit: result.limit ?? (files ? null : 'output'),
    stdout: outputText(result.stdout),
    // ASan writes this one line to stderr, wherever its reports go.
    stderr: outputText(result.stderr).replaceAll('AddressSanitizer:DEADLYSIGNAL\n', ''),
    files: files ?? {},
    records,
    findings: findings.map((finding) => ({
      ...finding,
      afterFailedAllocation: records.allocationFailed,
    })),
    remarks: comparatorRemarks(records, execution.locate),
    cpuMs: result.cpuMs,
  };
}

export async function runLane(
  jail: Supervisor,
  harness: HarnessName,
  execution: Execution,
  allowance: Partial<Allowance> = {},
): Promise<LaneRun> {
  const { lane } = HARNESSES[harness];
  const tag = newTag();
  const result = await jail.run({
    ...partFor(harness, tag, execution),
    files: { ...execution.invocation.files, [LIBRARY_NAMES[lane]]: execution.library.files[lane] },
    limits: jobLimits(execution.limits, allowance),
  });
  return laneRunOf(lane, tag, result, execution);
}
