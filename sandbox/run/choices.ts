// Builds a program that holds many edits, and runs a case once for each choice among them.
// supervisor/harness/choices.c is the other side. It only sifts: no grade or proof rests on it.
import type { FileSet } from '../../common/files.ts';
import { ingredientsOf, type Build } from '../build.ts';
import { outputText } from '../output-text.ts';
import { HARNESSES } from '../protocol/harnesses.ts';
import { parseRecords } from '../protocol/records.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { siftingCommand } from '../toolchain/gcc.ts';
import { linkCommand } from '../toolchain/linker.ts';
import { runTool } from './build-tools.ts';
import { cFilesIn, numbered } from './build.ts';
import {
  filesLeftBy,
  jobLimits,
  LIBRARY_NAMES,
  newTag,
  taskText,
  type Execution,
  type LaneRun,
} from './lane-run.ts';

export const MOST_SITES = 8192;
export const MOST_CHOSEN = 64;
export const CHOOSE = '__pointerlab_choose';
export const OPTION = '__pointerlab_option';

const DECLARATIONS = `int ${CHOOSE}(int);\nextern int ${OPTION};\n`;
const MOST_REPLY_BYTES = 16 * 1024 * 1024;
const AMPLE_MIB = 600;

/** How closely a run is watched, and so which harness it needs. */
export const SIFTERS = {
  forgiving: 'plain',
  plain: 'plain',
  sanitizers: 'sanitizers',
  valgrind: 'valgrind',
} as const;

export type Sifter = keyof typeof SIFTERS;

/** The option to take at each site that does not take the author's own code. */
export type Choice = [site: number, option: number][];

/** The objects, or else what gcc said. */
export async function compileChoices(
  jail: Supervisor,
  sifter: Sifter,
  sources: FileSet,
  build: Build,
): Promise<Buffer[] | string> {
  const { files, flags, includes } = ingredientsOf(build);
  const names = cFilesIn({ ...sources, ...build.provided });
  const outputs = names.map((name) => name.replace(/\.c$/, '.o'));
  const extra = [
    ...flags,
    '-include',
    '.choices.h',
    ...includes,
    ...names.map((one) => `./${one}`),
  ];
  const result = await runTool(
    jail,
    siftingCommand(jail.toolchain.gcc, sifter, extra),
    { ...sources, ...files, '.choices.h': DECLARATIONS },
    ...outputs,
  );
  const objects = outputs.flatMap((name) => result.collected(name) ?? []);
  return result.exitCode === 0 ? objects : result.stderr.toString();
}

export async function linkChoices(
  jail: Supervisor,
  objects: Buffer[],
): Promise<Buffer | undefined> {
  const files = numbered(objects);
  const command = linkCommand(Object.keys(files), '.out', 'unchecked');
  return (await runTool(jail, command, files, '.out')).collected('.out');
}

/** For each run, except the last. Runs that would start after `totalCpuMs` are left out. */
export interface ChoiceLimits {
  steps: number;
  cpuMs: number;
  outputBytes: number;
  totalCpuMs: number;
}

export interface ChoiceRun extends LaneRun {
  /** It ended by itself, and its checker saw no error. */
  isClean: boolean;
  hasLeaked: boolean;
  steps: number;
  /** A byte for each site, which is 1 if it was reached. Only for the empty choice. */
  reached: Uint8Array;
}

export interface Sifting extends Pick<
  Execution,
  'task' | 'invocation' | 'limits' | 'isStrict' | 'asTerminal'
> {
  sifter: Sifter;
  library: Buffer;
}

function choicesText(sifter: Sifter, choices: Choice[], limits: ChoiceLimits): string {
  const { steps, cpuMs, outputBytes, totalCpuMs } = limits;
  // With no checker, an unset value on the heap must not be a lucky zero.
  const fill = sifter === 'plain' ? 0x55 : 0;
  const first = [steps, cpuMs * 1000, outputBytes, totalCpuMs * 1000, fill].map(Math.ceil);
  const lines = [first, ...choices.map((choice) => [choice.length, ...choice.flat()])];
  return `${lines.map((numbers) => numbers.join(' ')).join('\n')}\n\0`;
}

function* runsIn(reply: Buffer, tag: string, files: FileSet<Buffer>): Generator<ChoiceRun> {
  let offset = 0;
  const take = (length: number): Buffer => reply.subarray(offset, (offset += length));
  for (;;) {
    const line = take(reply.indexOf('\n', offset) + 1 - offset).toString('latin1');
    if (!/^-?\d{1,3}( \d{1,15}){7}\n$/.test(line)) {
      return;
    }
    const [status = -1, steps = 0, cpuUs = 0, faults, leaked, ...lengths] = line
      .split(' ')
      .map(Number);
    const [stdout, records, reached] = lengths.map(take);
    if (!stdout || !records || !reached || offset > reply.length) {
      return;
    }
    yield {
      tag,
      exitCode: status < 0 ? null : status,
      limit: null,
      stdout: outputText(stdout),
      stderr: '',
      files,
      records: parseRecords(records, tag),
      findings: [],
      remarks: [],
      cpuMs: cpuUs / 1000,
      isClean: status >= 0 && faults === 0,
      hasLeaked: leaked === 1,
      steps,
      reached,
    };
  }
}

/** In the order of `choices`. They share a folder, so give only one if the case collects files. */
export async function runChoices(
  jail: Supervisor,
  sifting: Sifting,
  choices: Choice[],
  limits: ChoiceLimits,
): Promise<ChoiceRun[]> {
  const { sifter, library, invocation } = sifting;
  const tag = newTag();
  const allowance = { cpuMs: 500 + limits.totalCpuMs + limits.cpuMs, memoryMiB: AMPLE_MIB };
  const result = await jail.run({
    lane: SIFTERS[sifter],
    task: taskText(tag, { ...sifting, hasChoices: true }),
    stdin: invocation.stdin,
    collect: invocation.collect,
    files: {
      ...invocation.files,
      [LIBRARY_NAMES[HARNESSES[SIFTERS[sifter]].lane]]: library,
      '.choices': choicesText(sifter, choices, limits),
    },
    limits: { ...jobLimits(sifting.limits, allowance), outputBytes: MOST_REPLY_BYTES },
  });
  return runsIn(result.stdout, tag, filesLeftBy(result, invocation)).take(choices.length).toArray();
}
