// Talks to the supervisor of one jail. supervisor/main.c is the other side.
import { finished } from 'node:stream/promises';
import { z } from 'zod';
import type { Engine, EngineName } from './engines/engine.ts';
import { decodeFrames, encodeFrame, type Field, type Frame } from './frames.ts';
import { HARNESS_NAMES, HARNESSES, LANES, type HarnessName } from './lanes.ts';

export type Files = Record<string, Buffer | string>;

export interface JobLimits {
  cpuMs: number;
  /** Time during which nothing in the job runs or waits for a core. */
  asleepMs: number;
  wallMs: number;
  memoryBytes: number;
  /** For each of stdout, stderr and the driver's records. */
  outputBytes: number;
}

const limitSchema = z.enum(['cpu', 'asleep', 'wall', 'memory', 'output', 'disk']);
export type Limit = z.infer<typeof limitSchema>;

/** A job starts in an empty folder that holds `files`. Nothing is left of it afterwards. */
export type Job = { files: Files; limits: JobLimits; stdin?: Buffer | string } & (
  | { command: string[]; collect?: string[]; isDebugger?: boolean }
  | { lane: HarnessName; task: string }
);

/** Exactly one of `limit`, `signal` and `exitCode` is set. */
export interface Ending {
  limit: Limit | null;
  signal: number | null;
  exitCode: number | null;
}

export interface JobResult extends Ending {
  stdout: Buffer;
  stderr: Buffer;
  records: Buffer;
  checker: Buffer;
  cpuMs: number;
  segmentsLeft: number;
  collected(name: string): Buffer | undefined;
}

export interface Toolchain {
  engine: EngineName;
  gcc: string;
  valgrind: string;
}

export interface Supervisor {
  toolchain: Toolchain;
  /** Settles when the jail has stopped, for whatever reason. */
  ended: Promise<void>;
  isAlive(): boolean;
  run(job: Job): Promise<JobResult>;
  destroy(): Promise<void>;
}

/** How long a supervisor may be silent, beyond the job's own wall-clock limit. */
const PATIENCE_MS = 60_000;
const LONGEST_COMPLAINT = 4000;

function jobFields(job: Job): Field[] {
  const fields: Field[] = [
    ['stdin', job.stdin ?? ''],
    ...Object.entries<number>({ ...job.limits }),
  ];
  for (const [name, content] of Object.entries(job.files)) {
    fields.push([`file:${name}`, content]);
  }
  if ('lane' in job) {
    return [
      ['do', 'case'],
      ['lane', HARNESS_NAMES.indexOf(job.lane)],
      ['task', job.task],
      ...fields,
    ];
  }
  const collect = (job.collect ?? []).map((name): Field => ['collect', name]);
  fields.push(['debugger', job.isDebugger ? 1 : 0]);
  return [['do', 'command'], ...argumentFields(job.command), ...collect, ...fields];
}

function argumentFields(command: string[]): Field[] {
  return command.map((argument) => ['arg', argument]);
}

function jobResult(frame: Frame): JobResult {
  const bytes = (name: string): Buffer => frame.get(name) ?? Buffer.alloc(0);
  const number = (name: string): number | null => (frame.has(name) ? Number(bytes(name)) : null);
  return {
    limit: frame.has('limit') ? limitSchema.parse(String(bytes('limit'))) : null,
    signal: number('signal'),
    exitCode: number('exitCode'),
    stdout: bytes('stdout'),
    stderr: bytes('stderr'),
    records: bytes('records'),
    checker: bytes('checker'),
    cpuMs: number('cpuMs') ?? 0,
    segmentsLeft: number('segmentsLeft') ?? 0,
    collected: (name) => frame.get(`file:${name}`),
  };
}

/** Starts a jail, and both of its lanes. They warm up while the jail waits or compiles. */
export async function connect(engine: Engine): Promise<Supervisor> {
  const jail = await engine.start();
  const frames = decodeFrames(jail.stdout);
  let complaint = '';
  let alive = true;
  jail.stderr.on('data', (chunk: Buffer) => {
    complaint = (complaint + chunk.toString()).slice(0, LONGEST_COMPLAINT);
  });
  // A broken stream shows as the end of the replies.
  jail.stdin.on('error', () => {});
  const ended = finished(jail.stderr)
    .catch(() => {})
    .finally(() => (alive = false));

  async function receive(timeoutMs: number): Promise<Frame> {
    const silence = Promise.withResolvers<never>();
    const timer = setTimeout(
      () => silence.reject(new Error('The jail stopped answering.')),
      timeoutMs,
    );
    try {
      const next = await Promise.race([frames.next(), silence.promise]);
      if (!next.done) {
        return next.value;
      }
      await Promise.race([ended, silence.promise]);
      throw new Error(`The jail ended unexpectedly. ${complaint}`.trim());
    } finally {
      clearTimeout(timer);
    }
  }

  function ask(fields: Field[], timeoutMs: number): Promise<Frame> {
    jail.stdin.write(encodeFrame(fields));
    return receive(timeoutMs);
  }

  const started = new Set<HarnessName>();

  async function startHarness(name: HarnessName): Promise<void> {
    const { command, stackBytes } = HARNESSES[name];
    const fields: Field[] = [
      ['do', 'lane'],
      ['lane', HARNESS_NAMES.indexOf(name)],
      ['stackBytes', stackBytes],
    ];
    await ask([...fields, ...argumentFields(command)], PATIENCE_MS);
    started.add(name);
  }

  async function run(job: Job): Promise<JobResult> {
    if ('lane' in job && !started.has(job.lane)) {
      await startHarness(job.lane);
    }
    return jobResult(await ask(jobFields(job), job.limits.wallMs + PATIENCE_MS));
  }

  try {
    const greeting = await receive(PATIENCE_MS);
    for (const lane of LANES) {
      await startHarness(lane);
    }
    return {
      toolchain: {
        engine: engine.name,
        gcc: String(greeting.get('gcc')),
        valgrind: String(greeting.get('valgrind')),
      },
      ended,
      isAlive: () => alive,
      run,
      destroy: () => jail.destroy(),
    };
  } catch (error) {
    await jail.destroy();
    throw error;
  }
}
