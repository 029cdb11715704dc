import type { Readable, Writable } from 'node:stream';

export const ENGINE_NAMES = ['docker', 'local'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** Limits on a jail as a whole. The supervisor holds each job to tighter ones. */
export const JAIL_LIMITS = {
  memoryBytes: 1024 * 1024 * 1024,
  diskBytes: 64 * 1024 * 1024,
  /** Two of these are for the twin harnesses. */
  processes: 66,
  cores: 2,
} as const;

/** The user and group, `nobody`, that everything in a jail runs as. */
export const JAIL_USER = 65534;

/** The supervisor's standard streams, and a way to end it with all that it started. */
export interface Jail {
  stdin: Writable;
  stdout: Readable;
  stderr: Readable;
  destroy(): Promise<void>;
}

/** Starts the supervisor in a fresh jail. All else travels over its streams. */
export interface Engine {
  name: EngineName;
  /** A sentence for each limit that this engine cannot fully enforce on this host. */
  caveats: string[];
  start(): Promise<Jail>;
  /** Removes jails that a crashed Pointerlab process left, and returns how many. */
  removeOrphans(): Promise<number>;
}

/** Receives a line about a long step, such as building the image. */
export type Progress = (message: string) => void;
