// What a supervisor is asked to do, what it answers, and both as frames. supervisor/job.c is the other side.
import { z } from 'zod';
import type { FileSet } from '../../common/files.ts';
import { decodeFields, encodeFields, type Field, type Frame } from './frames.ts';
import { HARNESS_NAMES, type HarnessName } from './harnesses.ts';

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

export interface Command {
  command: string[];
  /** Run next if the command succeeds, with the same streams. Its ending is then the part's. */
  sequel?: string[];
  isDebugger?: boolean;
}

/** A command, or a case in one of the harnesses. */
export type Part = { stdin?: Buffer | string; collect?: string[] } & (
  Command | { lane: HarnessName; task: string }
);

/** A job starts in an empty folder that holds `files`. Nothing is left of it afterwards. */
export interface Setting {
  files: FileSet<Buffer | string>;
  limits: JobLimits;
}

export type Job = Setting & Part;

/** Up to four parts, side by side. They share the disk, and each of the limits. */
export type Group = Setting & { parts: Part[] };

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

const PART_NAMES = ['first', 'second', 'third', 'fourth'];

export function argumentFields(command: string[]): Field[] {
  return command.map((argument) => ['arg', argument]);
}

function partFields(part: Part): Field[] {
  const stdin: Field = ['stdin', part.stdin ?? ''];
  if ('lane' in part) {
    return [stdin, ['lane', HARNESS_NAMES.indexOf(part.lane)], ['task', part.task]];
  }
  const fields = [stdin, ...argumentFields(part.command)];
  if (part.isDebugger) {
    fields.push(['debugger', 1]);
  }
  if (part.sequel) {
    fields.push(['sequel', encodeFields(argumentFields(part.sequel))]);
  }
  return fields;
}

export function jobFields({ files, limits }: Setting, parts: Part[]): Field[] {
  const collected = parts.flatMap((part) => part.collect ?? []);
  return [
    ['do', 'job'],
    ...Object.entries<number>({ ...limits }),
    ...parts.map((part, index): Field => [PART_NAMES[index] ?? '', encodeFields(partFields(part))]),
    ...collected.map((name): Field => ['collect', name]),
    ...Object.entries(files).map(([name, content]): Field => [`file:${name}`, content]),
  ];
}

export function jobResult(reply: Frame, partIndex: number): JobResult {
  const part = decodeFields(reply.get(PART_NAMES[partIndex] ?? '') ?? Buffer.alloc(0));
  const limit = reply.has('limit') ? limitSchema.parse(String(reply.get('limit'))) : null;
  const bytes = (name: string): Buffer => part.get(name) ?? Buffer.alloc(0);
  const ending = (name: string): number | null =>
    limit === null && part.has(name) ? Number(bytes(name)) : null;
  return {
    limit,
    signal: ending('signal'),
    exitCode: ending('exitCode'),
    stdout: bytes('stdout'),
    stderr: bytes('stderr'),
    records: bytes('records'),
    checker: bytes('checker'),
    cpuMs: Number(bytes('cpuMs')),
    segmentsLeft: Number(reply.get('segmentsLeft') ?? 0),
    collected: (name) => reply.get(`file:${name}`),
  };
}
