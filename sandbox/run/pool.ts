import { setTimeout as sleep } from 'node:timers/promises';
import type { Engine } from '../engines/engine.ts';
import { connect, type Supervisor } from '../protocol/supervisor.ts';
import { distrustingKills } from './outside-kills.ts';

/** Lends each caller a jail that nobody has used, and destroys it afterwards. */
export interface Pool {
  use<Result>(work: (supervisor: Supervisor) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

export interface StartedPool extends Pool {
  /** How many jails are started and waiting, still starting, and lent. */
  census(): Record<'ready' | 'starting' | 'busy', number>;
}

/**
 * Lends the same jail again and again, one caller at a time. It is for an author's own files,
 * where there is nobody to keep apart and a jail for each would only be slow.
 */
export function sharing(supervisor: Supervisor): Pool {
  return { use: (work) => work(supervisor), close: async () => {} };
}

export interface PoolOptions {
  /** How many started jails to keep waiting. */
  size: number;
  /** How many will be needed in all, if known, so that none is started in vain. */
  expectedUses?: number;
  /** Told when a jail could not be removed. The sweep for orphans gets it later. */
  onCleanupError?: (error: unknown) => void;
}

const REFILL_INTERVAL_MS = 30_000;
/** About as long as storing a grade and answering with it takes. */
const HEAD_START_MS = 100;

export function createPool(engine: Engine, options: PoolOptions): StartedPool {
  // A jail that failed to start is null here. The error that a caller sees is from a fresh try.
  const waiting = new Set<Promise<Supervisor | null>>();
  const started = new WeakSet<Promise<Supervisor | null>>();
  const cleanups = new Set<Promise<void>>();
  let usesLeft = options.expectedUses ?? Infinity;
  let inUse = 0;

  function inBackground(work: Promise<void> | undefined): void {
    const cleanup = Promise.resolve(work)
      .catch(options.onCleanupError ?? (() => {}))
      .finally(() => cleanups.delete(cleanup));
    cleanups.add(cleanup);
  }

  function discard(supervisor: Supervisor | null): void {
    inBackground(supervisor?.destroy());
  }

  async function keepReady(spare: Promise<Supervisor | null>): Promise<void> {
    const supervisor = await spare;
    started.add(spare);
    // One that is already spoken for starts only the checkers that its work turns out to need.
    if (waiting.has(spare)) {
      // It fails only if the jail has died, which is dealt with next.
      await supervisor?.warmUp().catch(() => {});
    }
    await supervisor?.ended;
    if (waiting.delete(spare)) {
      discard(supervisor);
    }
  }

  function refill(): void {
    while (waiting.size < Math.min(options.size - inUse, usesLeft)) {
      const spare = connect(engine).catch(() => null);
      waiting.add(spare);
      void keepReady(spare);
    }
  }

  /**
   * Removing and starting jails takes CPU that the work needs, and then its caller does. So it is
   * done after the work, and a little later still if there is another jail for the next caller.
   */
  async function replace(used: Supervisor | null): Promise<void> {
    if (waiting.size > 0) {
      await sleep(HEAD_START_MS);
    }
    refill();
    await used?.destroy();
  }

  async function take(): Promise<Supervisor> {
    for (const spare of waiting) {
      waiting.delete(spare);
      const supervisor = await spare;
      if (supervisor?.isAlive()) {
        return supervisor;
      }
      discard(supervisor);
    }
    return connect(engine);
  }

  refill();
  const timer = setInterval(refill, REFILL_INTERVAL_MS).unref();

  return {
    async use(work) {
      usesLeft -= 1;
      inUse += 1;
      let supervisor: Supervisor | null = null;
      try {
        supervisor = await take();
        return await work(distrustingKills(supervisor));
      } finally {
        inUse -= 1;
        inBackground(replace(supervisor));
      }
    },
    census() {
      const ready = [...waiting].filter((spare) => started.has(spare)).length;
      return { ready, starting: waiting.size - ready, busy: inUse };
    },
    async close() {
      clearInterval(timer);
      usesLeft = 0;
      const spares = [...waiting];
      waiting.clear();
      (await Promise.all(spares)).forEach(discard);
      await Promise.all(cleanups);
    },
  };
}
