// What `serve` and `worker` share: starting to grade, and stopping in order.
import type { Logger } from 'pino';
import type { Registry } from 'prom-client';
import { openEngine } from '../../sandbox/engines/choose.ts';
import type { Engine } from '../../sandbox/engines/engine.ts';
import type { Store } from '../database/store.ts';
import { startWorker, type Worker } from '../jobs/worker.ts';
import type { Settings } from '../settings.ts';
import { requireStarts } from './remedies.ts';
import { progress } from './terminal.ts';

export interface Lifetime {
  /** Steps run last first, when the process is told to stop or fails to start. */
  onStop(step: () => Promise<unknown>): void;
  /** Stops the process as a failure, unless it is stopping already. */
  fail(error: Error): void;
}

/** Calls `start`, then runs until SIGINT, SIGTERM or SIGHUP. */
export async function runUntilStopped(
  log: Logger,
  start: (lifetime: Lifetime) => Promise<void>,
): Promise<void> {
  const steps: (() => Promise<unknown>)[] = [];
  const stopped = Promise.withResolvers<Error | undefined>();
  let started = false;
  // Ctrl-C arrives more than once under npm, so a repeat does not hurry anything. Before the
  // start is over nothing has been acknowledged, and jails and Postgres end with this process.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => (started ? stopped.resolve(undefined) : process.exit(130)));
  }

  try {
    await start({ onStop: (step) => steps.push(step), fail: stopped.resolve });
    started = true;
    const failure = await stopped.promise;
    if (failure) {
      throw failure;
    }
    log.info('stopping');
  } finally {
    for (const step of steps.toReversed()) {
      await step().catch((error: unknown) => log.error({ err: error }, 'could not stop cleanly'));
    }
  }
}

export async function startGrading(
  store: Store,
  settings: Settings,
  log: Logger,
  lifetime: Lifetime,
  registry: Registry,
): Promise<{ engine: Engine; worker: Worker }> {
  const engine = await openEngine(settings.sandbox, progress);
  await requireStarts(engine);
  const worker = await startWorker(store, engine, { ...settings, looksAhead: true, log, registry });
  lifetime.onStop(() => worker.stop());
  return { engine, worker };
}

export function describeEngine({ name, caveats }: Engine): string {
  const title = name === 'docker' ? 'Docker' : 'local (bubblewrap)';
  return [title, ...caveats].join('\n           ');
}
