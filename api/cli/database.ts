import { ADMIN, contextFor, ensureAdmin } from '../classroom/accounts/authentication.ts';
import type { Context } from '../classroom/core/access.ts';
import { findEmbedded } from '../database/embedded.ts';
import { openStore } from '../database/store.ts';
import { createLog } from '../log.ts';
import { readSettings, type Settings } from '../settings.ts';

/** For a command that works beside a server, and starts no database of its own. */
export async function sharedDatabaseUrl(
  settings: Settings,
  data: string,
  command: string,
): Promise<string> {
  const url = settings.databaseUrl ?? (await findEmbedded(data));
  if (url === undefined) {
    throw new Error(
      `${command} needs DATABASE_URL, or a running \`pointerlab serve\` whose data is in ${data}.`,
    );
  }
  return url;
}

export async function asAdmin(
  { data, url }: { data: string; url?: string },
  work: (context: Context) => Promise<void>,
): Promise<void> {
  const settings = readSettings({ ...process.env, ...(url && { POINTERLAB_URL: url }) });
  const store = await openStore(
    await sharedDatabaseUrl(settings, data, 'This command'),
    createLog('warn'),
  );
  await ensureAdmin(store)
    .then(() => work(contextFor(store, settings, ADMIN)))
    .finally(() => store.close());
}
