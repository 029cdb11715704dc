import { findEmbedded } from '../database/embedded.ts';
import { openStore } from '../database/store.ts';
import { createLog } from '../log.ts';
import { readSettings } from '../settings.ts';
import { describeEngine, runUntilStopped, startGrading } from './lifetime.ts';
import { print } from './terminal.ts';

export async function worker(options: { data: string }): Promise<void> {
  const settings = readSettings();
  const log = createLog(settings.logLevel);
  const url = settings.databaseUrl ?? (await findEmbedded(options.data));
  if (url === undefined) {
    throw new Error(
      `A worker needs DATABASE_URL, or a running \`pointerlab serve\` whose data is in ${options.data}.`,
    );
  }

  await runUntilStopped(log, async (lifetime) => {
    const store = await openStore(url, log);
    lifetime.onStop(() => store.close());
    const { engine } = await startGrading(store, settings, log, lifetime);
    print(
      `Pointerlab is grading, ${settings.concurrency} at a time\n  Sandbox  ${describeEngine(engine)}`,
    );
  });
}
