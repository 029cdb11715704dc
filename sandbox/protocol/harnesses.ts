// The programs that wait in a jail to run cases. Those that `warmUp` leaves start when needed.
import { PLAIN_HARNESS, VALGRIND_COMMANDS } from '../engines/valgrind-commands.ts';
import { LANES, type Lane } from '../lanes.ts';

const MIB = 1024 * 1024;
const SANITIZED = '/opt/pointerlab/harness-sanitized';

/** A second harness for each lane, so that two cases can run at once. */
export const TWINS = { sanitizers: 'sanitizers-twin', valgrind: 'valgrind-twin' } as const;

export const HARNESS_NAMES = [
  ...LANES,
  'origins',
  'plain',
  'lean',
  TWINS.sanitizers,
  TWINS.valgrind,
] as const;
export type HarnessName = (typeof HARNESS_NAMES)[number];

interface Harness {
  /** Whose build of the program it loads. */
  lane: Lane;
  command: string[];
  stackBytes: number;
  variable?: string;
}

// Instrumented frames are several times larger, so the usual 8 MiB holds in the other lane only.
const SANITIZERS: Harness = { lane: 'sanitizers', command: [SANITIZED], stackBytes: 64 * MIB };
const VALGRIND: Harness = {
  lane: 'valgrind',
  command: VALGRIND_COMMANDS.valgrind,
  stackBytes: 8 * MIB,
};

export const HARNESSES: Record<HarnessName, Harness> = {
  sanitizers: SANITIZERS,
  valgrind: VALGRIND,
  [TWINS.sanitizers]: SANITIZERS,
  [TWINS.valgrind]: VALGRIND,
  // It tracks where each unset value came from. That is twice as slow, and finds no more errors.
  origins: {
    lane: 'valgrind',
    command: VALGRIND_COMMANDS.origins,
    stackBytes: 8 * MIB,
  },
  // No checker at all: the program as it would run for the student.
  plain: { lane: 'valgrind', command: [PLAIN_HARNESS], stackBytes: 8 * MIB },
  // The sanitizers without what can cost many times more than the program itself. Watching for the
  // locals of a returned function makes deep recursion slow, and freed blocks pile up by size.
  lean: {
    lane: 'sanitizers',
    command: [SANITIZED],
    stackBytes: 256 * MIB,
    variable:
      'ASAN_OPTIONS=detect_stack_use_after_return=0:quarantine_size_mb=2:redzone=16:max_redzone=256',
  },
};
