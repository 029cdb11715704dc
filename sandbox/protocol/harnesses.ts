import { LANES } from '../lanes.ts';
import { VALGRIND_COMMAND } from '../toolchain/valgrind.ts';

const MIB = 1024 * 1024;

/**
 * `origins` is the valgrind lane, but also tracks where each unset value came from. That makes it
 * twice as slow to start and finds no more errors, so it starts only once there is one to explain.
 */
export const HARNESS_NAMES = [...LANES, 'origins'] as const;
export type HarnessName = (typeof HARNESS_NAMES)[number];

export const HARNESSES: Record<HarnessName, { command: string[]; stackBytes: number }> = {
  // Instrumented frames are several times larger, so the usual 8 MiB holds in the other lane only.
  sanitizers: { command: ['/opt/pointerlab/harness-sanitized'], stackBytes: 64 * MIB },
  valgrind: {
    command: [...VALGRIND_COMMAND, '/opt/pointerlab/harness-plain'],
    stackBytes: 8 * MIB,
  },
  origins: {
    command: [...VALGRIND_COMMAND, '--track-origins=yes', '/opt/pointerlab/harness-plain'],
    stackBytes: 8 * MIB,
  },
};
