// What is waiting, in the whole installation. It is read from Postgres at each scrape.
import { Gauge, Registry } from 'prom-client';
import { countPinpoints, PINPOINT_QUEUES } from '../../classroom/submissions/pinpoint-queue.ts';
import { countUnfinished, JOB_STATES, type Backlog } from '../../database/job-table.ts';
import { CALL_QUEUES, COMPARISON_QUEUE } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import { bandOf, BANDS } from '../../database/turns.ts';

const UNSENT = ['pending', 'failed'] as const;

/** With Postgres out of reach it holds no figures of the queues, and not stale or zero ones. */
export async function readBacklog(store: Store): Promise<Registry> {
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name, help, labelNames, registers: [registry] });

  const read = await Promise.all([
    countUnfinished(store.prisma, bandOf),
    countPinpoints(store),
    store.prisma.passback.groupBy({
      by: ['status'],
      where: { status: { in: [...UNSENT] } },
      _count: true,
    }),
  ]).catch(() => undefined);
  gauge('pointerlab_database_up', '0 while Postgres cannot be read.').set(read ? 1 : 0);
  if (!read) {
    return registry;
  }

  const [jobs, pinpoints, passbacks] = read;
  const rows = [...jobs, ...pinpoints];
  const depth = gauge('pointerlab_queue_jobs', 'Unfinished jobs.', 'queue', 'state');
  const age = gauge(
    'pointerlab_queue_oldest_age_seconds',
    'How long the oldest waiting job has been ready to start.',
    'queue',
  );
  for (const queue of [...BANDS, ...PINPOINT_QUEUES, COMPARISON_QUEUE, ...CALL_QUEUES]) {
    const rowFor = (state: string): Backlog | undefined =>
      rows.find((row) => row.queue === queue && row.state === state);
    JOB_STATES.forEach((state) => depth.set({ queue, state }, rowFor(state)?.jobs ?? 0));
    age.set({ queue }, rowFor('waiting')?.oldestSeconds ?? 0);
  }
  const unsent = gauge('pointerlab_passbacks', 'Grades that the LMS does not have.', 'status');
  const counts = new Map(passbacks.map(({ status, _count: count }) => [status, count]));
  UNSENT.forEach((status) => unsent.set({ status }, counts.get(status) ?? 0));
  gauge('pointerlab_clock_lag_seconds', "How far this host's clock is behind Postgres's.").set(
    store.clock.lagMs() / 1000,
  );
  return registry;
}
