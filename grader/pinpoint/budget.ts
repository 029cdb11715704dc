// Holds a search to a fixed amount of processor time in its jails.
import type { JobLimits, JobResult } from '../../sandbox/protocol/job.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';

/** No batch starts after this. */
const BUDGET_MS = 2800;
/** A proof that has begun may take this much more. */
const OVERDRAFT_MS = 2500;

export class OverBudget extends Error {}

export interface Budget {
  /** The same jail, which now throws OverBudget, or the signal's reason. */
  watch: (jail: Supervisor) => Supervisor;
  left: () => number;
}

export function budgetFor(signal: AbortSignal | undefined): Budget {
  let left = BUDGET_MS;

  function within(limits: JobLimits): JobLimits {
    signal?.throwIfAborted();
    if (left + OVERDRAFT_MS <= 0) {
      throw new OverBudget();
    }
    return { ...limits, cpuMs: Math.min(limits.cpuMs, left + OVERDRAFT_MS) };
  }

  function charge({ cpuMs }: Pick<JobResult, 'cpuMs'>): void {
    left -= 1 + cpuMs;
  }

  return {
    left: () => left,
    watch: (jail) => ({
      ...jail,
      async run(job) {
        const limits = within(job.limits);
        const result = await jail.run({ ...job, limits });
        // A limit of ours must not pass for the program's, and waiting is not worth a second try.
        const isCutShort = result.limit === 'cpu' && limits.cpuMs < job.limits.cpuMs;
        if (isCutShort || result.limit === 'asleep' || result.limit === 'wall') {
          throw new OverBudget();
        }
        charge(result.limit === 'cpu' ? limits : result);
        return result;
      },
      async runTogether(group) {
        const limits = within(group.limits);
        const results = await jail.runTogether({ ...group, limits });
        (results ?? [limits]).forEach(charge);
        return results;
      },
    }),
  };
}
