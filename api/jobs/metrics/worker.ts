// What one worker has done, and the state of its jails.
import { Counter, Gauge, Histogram, type Registry } from 'prom-client';
import type { StartedPool } from '../../../sandbox/run/pool.ts';
import { JOB_KINDS, type GradingJob } from '../../database/queue.ts';
import type { Stopwatch } from './stopwatch.ts';

export interface WorkerMetrics {
  jobs: Counter<'kind' | 'outcome'>;
  callSeconds: Histogram<'queue'>;
  tutorFailures: Counter<'rule'>;
  recordDone(job: { kind: GradingJob['kind'] | 'pinpoint' }, watch: Stopwatch): void;
}

const OUTCOMES = ['done', 'retried', 'errored'];

export function createWorkerMetrics(registry: Registry): WorkerMetrics {
  const registers = [registry];
  const jobs = new Counter({
    name: 'pointerlab_jobs_total',
    help: 'Attempts at grading jobs, by how they ended.',
    labelNames: ['kind', 'outcome'],
    registers,
  });
  // Prometheus sees no increase in a series that starts at 1.
  for (const kind of [...JOB_KINDS, 'pinpoint']) {
    OUTCOMES.forEach((outcome) => jobs.inc({ kind, outcome }, 0));
  }
  jobs.inc({ kind: 'pinpoint', outcome: 'gave-way' }, 0);
  const stageSeconds = new Histogram({
    name: 'pointerlab_stage_duration_seconds',
    help: 'The time that a finished job spent in each stage.',
    labelNames: ['kind', 'stage'],
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60, 300, 1800],
    registers,
  });
  const callSeconds = new Histogram({
    name: 'pointerlab_call_duration_seconds',
    help: 'The time that one webhook delivery, passback, grade check or roster sync took, whatever the answer.',
    labelNames: ['queue'],
    buckets: [0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120],
    registers,
  });
  const tutorFailures = new Counter({
    name: 'pointerlab_tutor_failures_total',
    help: 'Times that a rule of the tutor threw. The grade stands, but may lack a diagnosis.',
    labelNames: ['rule'],
    registers,
  });

  return {
    jobs,
    callSeconds,
    tutorFailures,
    recordDone({ kind }, watch) {
      jobs.inc({ kind, outcome: 'done' });
      for (const [stage, seconds] of watch.stages()) {
        stageSeconds.observe({ kind, stage }, seconds);
      }
    },
  };
}

export function measureSandbox(
  registry: Registry,
  { pool, concurrency, isUp }: { pool: StartedPool; concurrency: number; isUp: () => boolean },
): void {
  const registers = [registry];
  const jails: Gauge = new Gauge({
    name: 'pointerlab_jails',
    help: 'Jails in the pool.',
    labelNames: ['state'],
    registers,
    collect() {
      for (const [state, count] of Object.entries(pool.census())) {
        jails.set({ state }, count);
      }
    },
  });
  const slots = new Gauge({
    name: 'pointerlab_slots',
    help: 'How many jobs it grades at once.',
    registers,
  });
  slots.set(concurrency);
  const up: Gauge = new Gauge({
    name: 'pointerlab_sandbox_up',
    help: '0 while jails do not start.',
    registers,
    collect: () => up.set(Number(isUp())),
  });
}
