// Times the stages of one job. It watches what the jail is asked to do, so grading need not know of it.
import { basename } from 'node:path';
import type { JobWithMetadata } from 'pg-boss';
import type { Part } from '../../../sandbox/protocol/job.ts';
import type { Supervisor } from '../../../sandbox/protocol/supervisor.ts';
import type { Pool } from '../../../sandbox/run/pool.ts';

export type Stage = 'queue' | 'prepare' | 'jail' | 'compile' | 'link' | 'cases' | 'tutor' | 'store';

export interface Stopwatch {
  time<Result>(stage: Stage, work: () => Promise<Result>): Promise<Result>;
  /** The same pool, with the wait for a jail and all that is done in it timed. */
  timing(pool: Pool): Pool;
  elapsedMs(): number;
  /** How long the job's own code kept a jail busy. */
  jailSeconds(): number;
  /** Seconds for each stage that it went through. Time outside any other counts as the tutor's. */
  stages(): Map<Stage, number>;
}

function stageOf(part: Part | undefined): Stage {
  if (!part || 'lane' in part || part.isDebugger) {
    return 'cases';
  }
  if (part.command.includes('-fanalyzer')) {
    return 'tutor';
  }
  return /^ld\b/.test(basename(part.command[0] ?? '')) ? 'link' : 'compile';
}

export function startStopwatch(job: Pick<JobWithMetadata, 'createdOn' | 'startedOn'>): Stopwatch {
  const startedAt = performance.now();
  const spent = new Map<Stage, number>();
  const secondsIn = (stage: Stage): number => spent.get(stage) ?? 0;
  const secondsSince = (moment: number): number => (performance.now() - moment) / 1000;
  const add = (stage: Stage, since: number): void =>
    void spent.set(stage, secondsIn(stage) + secondsSince(since));

  function time<Result>(stage: Stage, work: () => Promise<Result>): Promise<Result> {
    const since = performance.now();
    return work().finally(() => add(stage, since));
  }

  function timed(jail: Supervisor): Supervisor {
    return {
      ...jail,
      run: (request) => time(stageOf(request), () => jail.run(request)),
      runTogether: (group) => time(stageOf(group.parts[0]), () => jail.runTogether(group)),
    };
  }

  return {
    time,
    timing: (pool) => ({
      close: () => pool.close(),
      use(work) {
        const askedAt = performance.now();
        return pool.use((jail) => {
          add('jail', askedAt);
          return work(timed(jail));
        });
      },
    }),
    elapsedMs: () => Math.round(performance.now() - startedAt),
    jailSeconds: () => secondsIn('compile') + secondsIn('link') + secondsIn('cases'),
    stages() {
      const rest = spent.values().reduce((left, one) => left - one, secondsSince(startedAt));
      return (
        new Map(spent)
          .set('tutor', secondsIn('tutor') + Math.max(0, rest))
          // Both times are from Postgres's clock.
          .set('queue', Math.max(0, job.startedOn.getTime() - job.createdOn.getTime()) / 1000)
      );
    },
  };
}
