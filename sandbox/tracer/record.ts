// Runs a traced library under gdb. The scripts in gdb/ write one line of JSON for each step.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { LONE_SOURCE, type FileSet } from '../../common/files.ts';
import type { Trace } from '../../common/trace.ts';
import { TEST_CODE, type Build } from '../build.ts';
import { printable } from '../output-text.ts';
import { packagePath } from '../package-files.ts';
import { HARNESSES } from '../protocol/harnesses.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { jobLimits, taskText, type Execution } from '../run/lane-run.ts';
import { assembleTrace } from './assemble.ts';
import { FILE_MARKERS } from './build-traced.ts';
import { cString, DEFINITIONS } from './c-definitions.ts';
import { STAND_IN_PREFIX } from './library-calls.ts';
import { LINES_PER_FILE } from './places.ts';

interface Recording extends Pick<Execution, 'task' | 'invocation' | 'limits'> {
  library: Buffer;
  sources: FileSet;
  build: Build;
  /** The case's own code, with a main, was built as the end of the answer. */
  hasTestCode: boolean;
}

/** The hooks slow a program down, so it gets this many times its usual processor time. */
const SLOWDOWN = 3;
/** Room for the marks of unset bits, beyond what a checker gets anyway. */
const MEMORY_FACTOR = 1.5;
const GDB_CPU_MS = 15_000;
const GDB_MEMORY_MIB = 128;
const COULD_NOT_RUN = 127;
const OWN_FAULT = 70;
const TASK_VARIABLE = 'TRACE_TASK';
const SETTINGS = '.settings';
const LIBRARY = basename(cString('TRACED_LIBRARY'));
const OUTPUT = basename(cString('TRACED_OUTPUT'));
/** What the scripts would otherwise have to repeat. */
const SHARED = {
  ...DEFINITIONS,
  OWN_FAULT,
  TASK_VARIABLE,
  STAND_IN_PREFIX,
  FILE_MARKERS,
  LINES_PER_FILE,
  LONE_SOURCE,
};
/** gdb would import a case's file of such a name, since its scripts are in the same folder. */
const PYTHON_MODULE = /\.(py|pyc|so)$/;

const GDB_COMMAND = [
  [
    '/usr/bin/gdb',
    '-nx',
    '-batch',
    '-iex',
    'set auto-load off',
    '-iex',
    'set debug-file-directory',
  ],
  ['-ex', `python import sys; sys.path.insert(0, "/tmp"); import given; given.load("${SETTINGS}")`],
  ['-ex', 'python import follow; follow.run()'],
  ['--args', ...HARNESSES.sanitizers.command, TASK_VARIABLE],
].flat();

function scripts(): FileSet<Buffer> {
  const folder = packagePath('sandbox/tracer/gdb');
  const names = readdirSync(folder).filter((name) => name.endsWith('.py'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(`${folder}/${name}`)]));
}

export async function record(
  jail: Supervisor,
  { library, sources, build, hasTestCode, task, invocation, limits }: Recording,
): Promise<Trace> {
  const cpuMs = Math.ceil(limits.cpuSeconds * 1000 * SLOWDOWN);
  const hasDriver = task.action === 'case';
  const settings = {
    task: taskText('trace', { task, invocation }),
    cpuMs,
    hasDriver,
    sources: Object.entries(sources),
    provided: [...Object.keys(build.provided), TEST_CODE],
    hasTestCode,
  };
  const memoryMiB = limits.memoryMiB * MEMORY_FACTOR + GDB_MEMORY_MIB;
  const roomier = { ...limits, memoryMiB, outputKiB: 1024 };
  const given = Object.entries(invocation.files).filter(([name]) => !PYTHON_MODULE.test(name));
  const result = await jail.run({
    command: GDB_COMMAND,
    isDebugger: true,
    stdin: invocation.stdin,
    files: {
      ...Object.fromEntries(given),
      ...scripts(),
      [LIBRARY]: library,
      [SETTINGS]: JSON.stringify({ ...SHARED, ...settings }),
    },
    collect: [OUTPUT],
    limits: { ...jobLimits(roomier, { cpuMs: cpuMs + GDB_CPU_MS }), outputBytes: 8 * 1024 * 1024 },
  });

  const complaint = printable(result.stderr.toString().slice(-1500));
  if (result.exitCode === COULD_NOT_RUN) {
    throw new Error(`Traces need gdb in the sandbox. Run: pointerlab setup\n${complaint}`);
  }
  if (
    result.exitCode === OWN_FAULT ||
    (result.limit === null && !result.stdout.includes('\n{}\n'))
  ) {
    throw new Error(`The tracer failed. It needs a gdb that has Python.\n${complaint}`);
  }
  const output = result.collected(OUTPUT) ?? Buffer.alloc(0);
  return assembleTrace(result.stdout, output, sources);
}
