import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ADMIN, contextFor, ensureAdmin } from '../api/classroom/accounts/authentication.ts';
import type { Context } from '../api/classroom/core/access.ts';
import { startEmbedded } from '../api/database/embedded.ts';
import { openStore } from '../api/database/store.ts';
import { buildApp } from '../api/http/app.ts';
import { createLog } from '../api/log.ts';
import { readSettings } from '../api/settings.ts';

/** Lends an API with an empty database and no worker, and removes it afterwards. The context is the admin's. */
export async function withScratchApi(
  work: (context: Context, url: string) => Promise<void>,
): Promise<void> {
  await using cleanup = new AsyncDisposableStack();
  const folder = await mkdtemp(join(tmpdir(), 'pointerlab-bench-'));
  cleanup.defer(() => rm(folder, { recursive: true }));
  const postgres = await startEmbedded(folder, () => {});
  cleanup.defer(() => postgres.stop());
  const log = createLog('warn');
  const store = await openStore(postgres.url, log);
  cleanup.defer(() => store.close());
  await ensureAdmin(store);
  const settings = readSettings({});
  const app = cleanup.use(await buildApp(store, settings, log));
  await work(contextFor(store, settings, ADMIN), await app.listen({ host: '127.0.0.1', port: 0 }));
}
