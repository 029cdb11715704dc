import { findEmbedded } from '../database/embedded.ts';
import type { Settings } from '../settings.ts';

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
