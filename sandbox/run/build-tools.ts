// Runs gcc, the linker and objdump in a jail, within limits, and says whose fault a failure is.
import type { FileSet } from '../../common/files.ts';
import { ownFinding, type Finding } from '../finding.ts';
import { LANES, perLane, type Lane, type PerLane } from '../lanes.ts';
import type { Command, JobLimits, JobResult, Limit } from '../protocol/job.ts';
import type { Supervisor } from '../protocol/supervisor.ts';

/** The source is at fault. Any other error is Pointerlab's. */
export class BuildFailure extends Error {
  readonly findings: Finding[];

  constructor(findings: Finding[]) {
    super(findings.find(({ severity }) => severity === 'error')?.message);
    this.findings = findings;
  }
}

const MIB = 1024 * 1024;
const GCC_CRASHED = 4;
const LARGEST_OBJECT_BYTES = 16 * MIB;
const BUILD_LIMITS: JobLimits = {
  cpuMs: 10_000,
  asleepMs: 3000,
  wallMs: 120_000,
  memoryBytes: 640 * MIB,
  outputBytes: 16 * MIB,
};

/** Enough for any ordinary source, and little to lose on one that has to be built again. */
const PAIR_LIMITS: JobLimits = { ...BUILD_LIMITS, cpuMs: 2000, asleepMs: 500 };

const LIMIT_MESSAGES: Record<Limit, string> = {
  cpu: `Compiling took more than ${BUILD_LIMITS.cpuMs / 1000} seconds.`,
  asleep: 'The compiler waited for something that never came.',
  wall: `Compiling did not end within ${BUILD_LIMITS.wallMs / 1000} seconds.`,
  memory: `Compiling needed more than ${BUILD_LIMITS.memoryBytes / MIB} MiB of memory.`,
  output: 'The compiler printed too many messages.',
  disk: `The compiled program is larger than ${LARGEST_OBJECT_BYTES / MIB} MiB.`,
};

function limitFailure(limit: Limit): BuildFailure {
  return new BuildFailure([ownFinding('compile-limit', LIMIT_MESSAGES[limit])]);
}

function checked(command: string[], result: JobResult): JobResult {
  if (result.limit !== null) {
    throw limitFailure(result.limit);
  }
  const stderr = result.stderr.toString();
  if (result.exitCode !== 0 && stderr.includes('No space left on device')) {
    throw limitFailure('disk');
  }
  if (result.exitCode === GCC_CRASHED) {
    const message =
      'The compiler ran out of room for this source. Is something nested very deeply?';
    throw new BuildFailure([ownFinding('compile-limit', message)]);
  }
  const killed = result.signal !== null || /^gcc: fatal error: Killed signal/m.test(stderr);
  if (killed || result.exitCode === 127) {
    throw new Error(`${command[0]} could not finish: ${stderr.slice(0, 500)}`);
  }
  return result;
}

export async function runTool(
  jail: Supervisor,
  tool: string[] | Command,
  files: FileSet<Buffer | string>,
  ...collect: string[]
): Promise<JobResult> {
  const part = Array.isArray(tool) ? { command: tool } : tool;
  return checked(part.command, await jail.run({ ...part, files, collect, limits: BUILD_LIMITS }));
}

/** Makes a file for each lane. The valgrind lane's is read first, since its messages are the ones shown. */
export async function makeForBoth<Made>(
  jail: Supervisor,
  files: FileSet<Buffer | string>,
  commandFor: (lane: Lane, output: string) => Command,
  read: (result: JobResult, output: string) => Made,
  { isHeavy } = { isHeavy: false },
): Promise<PerLane<Made>> {
  const outputs = perLane((lane) => `.${lane}.out`);
  const parts = perLane((lane) => ({
    ...commandFor(lane, outputs[lane]),
    collect: [outputs[lane]],
  }));
  const group = { files, parts: LANES.map((lane) => parts[lane]), limits: PAIR_LIMITS };
  const together = isHeavy ? undefined : await jail.runTogether(group);

  async function make(lane: Lane): Promise<Made> {
    const result =
      together?.[LANES.indexOf(lane)] ??
      (await jail.run({ ...parts[lane], files, limits: BUILD_LIMITS }));
    return read(checked(parts[lane].command, result), outputs[lane]);
  }

  return { valgrind: await make('valgrind'), sanitizers: await make('sanitizers') };
}

/** The file that a tool made, or else a failure with its findings, or with its last words. */
export function productOf(
  result: JobResult,
  name: string,
  findings: Finding[],
  tool: 'gcc' | 'linker',
): Buffer {
  if (findings.some(({ severity }) => severity === 'error')) {
    throw new BuildFailure(findings);
  }
  const product = result.collected(name);
  if (result.exitCode !== 0 || product === undefined) {
    const message = result.stderr.toString().trim().slice(-500);
    const kind = tool === 'gcc' ? 'compile-error' : 'link-error';
    throw new BuildFailure([{ ...ownFinding(kind, message), tool }]);
  }
  if (product.length > LARGEST_OBJECT_BYTES) {
    throw limitFailure('disk');
  }
  return product;
}
