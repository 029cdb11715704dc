// Runs a traced library under gdb. The scripts in gdb/ write one line of JSON for each step.
import { readdirSync, readFileSync } from 'node:fs';
import type { Trace } from '../../common/trace.ts';
import { printable } from '../output-text.ts';
import { packagePath } from '../package-files.ts';
import { HARNESSES } from '../protocol/harnesses.ts';
import type { Files } from '../protocol/job.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { jobLimits, taskText, type CaseLimits, type Execution } from '../run/execute.ts';
import { assembleTrace } from './assemble.ts';
import type { SourceFile } from './build-traced.ts';

interface Recording {
  library: Buffer;
  file: SourceFile;
  task: Execution['task'];
  limits: CaseLimits;
}

/** The hooks slow a program down, so it gets this many times its usual processor time. */
const SLOWDOWN = 3;
/** Room for the marks of unset bits, beyond what a checker gets anyway. */
const MEMORY_FACTOR = 1.5;
const GDB_CPU_MS = 15_000;
const GDB_MEMORY_MIB = 128;
const COULD_NOT_RUN = 127;
/** As in gdb/follow.py. */
const OWN_FAULT = 70;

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
  ['-ex', 'python import sys; sys.path.insert(0, "/tmp"); import follow; follow.run()'],
  ['--args', ...HARNESSES.sanitizers.command, 'TRACE_TASK'],
].flat();

function scripts(): Files {
  const folder = packagePath('sandbox/tracer/gdb');
  const names = readdirSync(folder).filter((name) => name.endsWith('.py'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(`${folder}/${name}`)]));
}

export async function record(
  jail: Supervisor,
  { library, file, task, limits }: Recording,
): Promise<Trace> {
  const cpuMs = Math.ceil(limits.cpuSeconds * 1000 * SLOWDOWN);
  const hasDriver = task.action === 'case';
  const settings = { task: taskText('trace', task), cpuMs, hasDriver, source: file.text };
  const memoryMiB = limits.memoryMiB * MEMORY_FACTOR + GDB_MEMORY_MIB;
  const roomier = { ...limits, memoryMiB, outputKiB: 1024 };
  const result = await jail.run({
    command: GDB_COMMAND,
    isDebugger: true,
    stdin: task.action === 'main' ? task.stdin : '',
    files: { ...scripts(), '.program.so': library, '.settings': JSON.stringify(settings) },
    collect: ['.output'],
    limits: { ...jobLimits(roomier, cpuMs + GDB_CPU_MS), outputBytes: 8 * 1024 * 1024 },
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
  const output = result.collected('.output') ?? Buffer.alloc(0);
  return assembleTrace(result.stdout, output);
}
