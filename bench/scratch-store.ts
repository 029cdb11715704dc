import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { startEmbedded } from '../api/database/embedded.ts';
import { openStore, type Store } from '../api/database/store.ts';
import { createLog } from '../api/log.ts';

/** Lends an empty database, and removes it afterwards. */
export async function withScratchStore(
  work: (store: Store, log: Logger) => Promise<void>,
): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'pointerlab-bench-'));
  const postgres = await startEmbedded(folder, () => {});
  try {
    const log = createLog('warn');
    const store = await openStore(postgres.url, log);
    await work(store, log).finally(() => store.close());
  } finally {
    await postgres.stop();
    await rm(folder, { recursive: true });
  }
}
