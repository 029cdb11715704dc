// Talks to the supervisor of one jail. supervisor/main.c is the other side.
import { constants } from 'node:os';
import { finished } from 'node:stream/promises';
import type { Engine, EngineName } from '../engines/engine.ts';
import { LANES } from '../lanes.ts';
import { decodeFrames, encodeFrame, type Field, type Frame } from './frames.ts';
import { HARNESS_NAMES, HARNESSES, TWINS, type HarnessName } from './harnesses.ts';
import {
  argumentFields,
  jobFields,
  jobResult,
  type Job,
  type JobResult,
  type Group,
  type Part,
  type Setting,
} from './job.ts';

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
  /**
   * Starts both lanes' harnesses ahead of need. Otherwise they start with the first case.
   * Where valgrind is frozen, and so costs little to start, it also starts their twins.
   */
  warmUp(): Promise<void>;
  /** A jail that had no time to warm up has none, and its host has no core to spare for them. */
  hasTwins(): boolean;
  run(job: Job): Promise<JobResult>;
  /**
   * Undefined if the group reached a limit or was killed. Which part did it is not known, so the
   * caller must then run them one at a time. A group that stays within a limit shows that each does.
   */
  runTogether(group: Group): Promise<JobResult[] | undefined>;
  /** Stops the job in hand, which gets no reply. The jail is then good only for destroying. */
  halt(): void;
  destroy(): Promise<void>;
}

/** How long a supervisor may be silent, beyond the job's own wall-clock limit. */
const PATIENCE_MS = 60_000;
const LONGEST_COMPLAINT = 4000;

/** Starts a jail, and no checker yet: a trace, or a source that does not compile, needs none. */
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
    const { command, stackBytes, variable = '' } = HARNESSES[name];
    const fields: Field[] = [
      ['do', 'lane'],
      ['lane', HARNESS_NAMES.indexOf(name)],
      ['stackBytes', stackBytes],
      ['variable', variable],
    ];
    await ask([...fields, ...argumentFields(command)], PATIENCE_MS);
    started.add(name);
  }

  /** A job may come while the jail is still being warmed up, and must wait its turn. */
  let starting = Promise.resolve();

  function startHarnesses(names: readonly HarnessName[]): Promise<void> {
    for (const name of names) {
      starting = starting.then(() => (started.has(name) ? undefined : startHarness(name)));
    }
    return starting;
  }

  async function carryOut(setting: Setting, parts: Part[]): Promise<Frame> {
    const needed = parts.flatMap((part) => ('lane' in part ? part.lane : []));
    // The lanes start together, so that each leaves a program the same number of processes.
    const isForALane = LANES.some((lane) => needed.includes(lane));
    await startHarnesses(isForALane ? [...LANES, ...needed] : needed);
    return ask(jobFields(setting, parts), setting.limits.wallMs + PATIENCE_MS);
  }

  async function runTogether({ parts, ...setting }: Group): Promise<JobResult[] | undefined> {
    const reply = await carryOut(setting, parts);
    const results = parts.map((_, index) => jobResult(reply, index));
    const isInDoubt = results.some(
      ({ limit, signal, segmentsLeft }) =>
        limit !== null || signal === constants.signals.SIGKILL || segmentsLeft > 0,
    );
    return isInDoubt ? undefined : results;
  }

  try {
    const greeting = await receive(PATIENCE_MS);
    const twins = Object.values(TWINS);
    const isFrozen = String(greeting.get('frozen')) === '1';
    return {
      toolchain: {
        engine: engine.name,
        gcc: String(greeting.get('gcc')),
        valgrind: String(greeting.get('valgrind')),
      },
      ended,
      isAlive: () => alive,
      warmUp: () => startHarnesses(isFrozen ? [...LANES, ...twins] : LANES),
      hasTwins: () => twins.every((name) => started.has(name)),
      run: async (job) => jobResult(await carryOut(job, [job]), 0),
      runTogether,
      halt: () => void jail.stdin.write('\0'),
      destroy: () => jail.destroy(),
    };
  } catch (error) {
    await jail.destroy();
    throw error;
  }
}
