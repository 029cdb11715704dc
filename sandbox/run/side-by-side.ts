// Runs a case in both lanes at once, and the next case with it where the jail has twin harnesses.
// No limit is ever blamed on a case from here.
import { isDeepStrictEqual } from 'node:util';
import { totalBytes } from '../invocation.ts';
import { LANES, type Lane, type PerLane } from '../lanes.ts';
import { TWINS } from '../protocol/harnesses.ts';
import type { Part } from '../protocol/job.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import type { Library } from './build.ts';
import {
  jobLimits,
  laneRunOf,
  LIBRARY_NAMES,
  newTag,
  partFor,
  type Execution,
  type LaneRun,
} from './lane-run.ts';

/** Each run has its own copy of the case's files on the disk. */
const MOST_FILE_BYTES = 1024 * 1024;
/** What the runs may use between them. It is lost if they need more. */
const SHARED_CPU_MS = 400;

/** Programs with a case that needed more, or left its folder. Their other cases are likely to too. */
const takingTurns = new WeakSet<Library>();
/** For each program, the case that ran beside the one before it. */
const ranAhead = new WeakMap<Library, { execution: Execution; runs: PerLane<LaneRun> }>();

function canShareJail({ library, invocation }: Execution): boolean {
  const isSmall = totalBytes(invocation.files) <= MOST_FILE_BYTES;
  return library.isSelfContained && isSmall && !takingTurns.has(library);
}

interface Seat {
  lane: Lane;
  tag: string;
  execution: Execution;
  part: Part;
  /** Its folder is named as in harness/own-folder.c. */
  pathOf: (name: string) => string;
}

function seatFor(execution: Execution, position: number, lane: Lane): Seat {
  const ownFolder = position * LANES.length + LANES.indexOf(lane);
  const pathOf = (name: string): string => `.${ownFolder}/${name}`;
  const tag = newTag();
  const part = {
    ...partFor(position === 0 ? lane : TWINS[lane], tag, { ...execution, ownFolder }),
    collect: execution.invocation.collect.map(pathOf),
  };
  return { lane, tag, execution, part, pathOf };
}

/** The runs of each case, or none. The cases have one library, and the same limits. */
async function runAtOnce(
  jail: Supervisor,
  executions: [Execution, ...Execution[]],
): Promise<PerLane<LaneRun>[]> {
  const [{ library, limits }] = executions;
  const seats = executions.flatMap((execution, position) =>
    LANES.map((lane) => seatFor(execution, position, lane)),
  );
  const files = seats.flatMap(({ lane, execution, pathOf }): [string, Buffer | string][] => [
    [LIBRARY_NAMES[lane], library.files[lane]],
    ...Object.entries(execution.invocation.files).map(
      ([name, content]): [string, Buffer | string] => [pathOf(name), content],
    ),
  ]);
  const results = await jail.runTogether({
    parts: seats.map(({ part }) => part),
    files: Object.fromEntries(files),
    limits: jobLimits(limits, { cpuMs: Math.min(SHARED_CPU_MS, limits.cpuSeconds * 1000) }),
  });
  const runs = seats.flatMap(({ lane, tag, execution, pathOf }, index) => {
    const result = results?.[index];
    const collected = (name: string): Buffer | undefined => result?.collected(pathOf(name));
    return result ? laneRunOf(lane, tag, { ...result, collected }, execution) : [];
  });
  return executions.flatMap((_, position) => {
    const [sanitizers, valgrind] = runs.slice(position * LANES.length);
    return sanitizers && valgrind ? { sanitizers, valgrind } : [];
  });
}

/**
 * Undefined if the lanes must take turns. `next` is a case that may enter the jail now. If it runs
 * too, its runs are kept until they are asked for.
 */
export async function runSideBySide(
  jail: Supervisor,
  execution: Execution,
  next?: Execution,
): Promise<PerLane<LaneRun> | undefined> {
  const { library, limits } = execution;
  const kept = ranAhead.get(library);
  ranAhead.delete(library);
  if (kept && isDeepStrictEqual(kept.execution, execution)) {
    return kept.runs;
  }
  if (!canShareJail(execution)) {
    return undefined;
  }

  const takesNext =
    jail.hasTwins() &&
    next?.library === library &&
    isDeepStrictEqual(next.limits, limits) &&
    canShareJail(next);
  const [runs, nextRuns] = await runAtOnce(jail, takesNext ? [execution, next] : [execution]);
  if (!runs) {
    takingTurns.add(library);
  }
  if (next && nextRuns) {
    ranAhead.set(library, { execution: next, runs: nextRuns });
  }
  return runs;
}
