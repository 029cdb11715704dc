// Learns where unset values came from, which takes another run under a slower valgrind.
import type { Place } from '../../common/files.ts';
import type { Finding } from '../finding.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import type { Library } from './build.ts';
import { faultsOf } from './faults.ts';
import { runLane, type Allowance, type Execution, type LaneRun } from './lane-run.ts';

/** For each program, the uses that have been traced, whether or not that found an origin. */
const traced = new WeakMap<Library, Map<string, Place | undefined>>();

function isUnset({ kind }: Finding): boolean {
  return kind === 'uninitialised-value';
}

/** The same line, reached through the same calls. The tutor takes those for one fault anyway. */
function useOf({ stack, message }: Finding): string {
  return JSON.stringify([stack, message]);
}

/** `run` is valgrind's. The case runs again only for a use that counts and is not yet traced. */
export async function withOrigins(
  jail: Supervisor,
  execution: Execution,
  [first, run]: [LaneRun, LaneRun],
  allowance: Allowance,
): Promise<LaneRun> {
  const origins = traced.get(execution.library) ?? new Map<string, Place | undefined>();
  traced.set(execution.library, origins);
  // When a driver finds a result unset there is no line to tell one use from another.
  const isNew = (use: Finding): boolean => !use.stack?.length || !origins.has(useOf(use));
  const uses = faultsOf([first, run]).filter(isUnset);

  if (uses.some(isNew)) {
    const again = await runLane(jail, 'origins', execution, allowance);
    const found = again.findings.filter(isUnset);
    // The first use at a place is the one that the tutor reads, so it is set last.
    for (const use of [...uses, ...found.toReversed()]) {
      origins.set(useOf(use), use.origin);
    }
    // Behaving better the second time does not undo the error, and tracing may cost it a limit.
    if (found.length > 0 && again.limit === null) {
      return again;
    }
  }
  const findings = run.findings.map((finding) => {
    const origin = isUnset(finding) ? origins.get(useOf(finding)) : undefined;
    return origin ? { ...finding, origin, place: finding.place ?? origin } : finding;
  });
  return { ...run, findings };
}
