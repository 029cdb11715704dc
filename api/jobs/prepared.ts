// Keeps exercises prepared between jobs, and prepares those that are assigned before anyone asks.
import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { prepare, type Prepared } from '../../grader/grading/prepare.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { loadAnswerKey, loadVersion, storeAnswerKey } from '../classroom/exercises/versions.ts';
import type { Store } from '../database/store.ts';
import type { Stopwatch } from './metrics/stopwatch.ts';

export type PreparedFor = (versionId: string, watch: Stopwatch) => Promise<Prepared>;

export interface Preparer {
  preparedFor: PreparedFor;
  /** Takes each step only while `isIdle`, and gives up at the signal, unless a job comes to need it. */
  prepareAhead(versionId: string, manner: Manner): Promise<void>;
}

export interface Manner {
  pool: Pool;
  isIdle(): boolean;
  signal: AbortSignal;
}

export const MOST_PREPARED = 100;
const LOOK_AGAIN_MS = 25;

/** The same pool, which awaits `turn` before it starts a jail, and before each step in one. */
function takingTurns(pool: Pool, turn: () => Promise<void>): Pool {
  return {
    close: () => pool.close(),
    async use(work) {
      await turn();
      return pool.use((jail) =>
        work({
          ...jail,
          run: (job) => turn().then(() => jail.run(job)),
          runTogether: (group) => turn().then(() => jail.runTogether(group)),
        }),
      );
    },
  };
}

export function keepPrepared(store: Store, gradingPool: Pool): Preparer {
  const prepared = new LRUCache<string, Prepared, Pool>({
    max: MOST_PREPARED,
    ignoreFetchAbort: true,
    async fetchMethod(versionId, _, { context: pool }) {
      const storedKey = await loadAnswerKey(store, versionId);
      const ready = await prepare(pool, await loadVersion(store, versionId), { storedKey });
      if (!storedKey) {
        await storeAnswerKey(store, versionId, ready.key);
      }
      return ready;
    },
  });
  /** Those that are being prepared ahead, and that no job is waiting for. */
  const unhurried = new Set<string>();

  return {
    preparedFor(versionId, watch) {
      unhurried.delete(versionId);
      return watch.time('prepare', () => prepared.forceFetch(versionId, { context: gradingPool }));
    },
    async prepareAhead(versionId, manner) {
      async function turn(): Promise<void> {
        while (unhurried.has(versionId)) {
          manner.signal.throwIfAborted();
          if (manner.isIdle()) {
            return;
          }
          await sleep(LOOK_AGAIN_MS);
        }
      }
      unhurried.add(versionId);
      await prepared
        .forceFetch(versionId, { context: takingTurns(manner.pool, turn) })
        .finally(() => unhurried.delete(versionId));
    },
  };
}
