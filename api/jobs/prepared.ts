// Keeps exercises prepared between jobs.
import { LRUCache } from 'lru-cache';
import { prepare, type Prepared } from '../../grader/grading/prepare.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { loadAnswerKey, loadVersion, storeAnswerKey } from '../classroom/exercises/versions.ts';
import type { Store } from '../database/store.ts';
import type { Stopwatch } from './metrics/stopwatch.ts';

export type PreparedFor = (versionId: string, watch: Stopwatch) => Promise<Prepared>;

const MOST_PREPARED = 100;

export function keepPrepared(store: Store, pool: Pool): PreparedFor {
  const prepared = new LRUCache<string, Prepared>({
    max: MOST_PREPARED,
    ignoreFetchAbort: true,
    async fetchMethod(versionId) {
      const storedKey = await loadAnswerKey(store, versionId);
      const ready = await prepare(pool, await loadVersion(store, versionId), { storedKey });
      if (!storedKey) {
        await storeAnswerKey(store, versionId, ready.key);
      }
      return ready;
    },
  });
  return (versionId, watch) => watch.time('prepare', () => prepared.forceFetch(versionId));
}
