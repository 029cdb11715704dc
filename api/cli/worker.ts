import { openStore } from '../database/store.ts';
import { createLog } from '../log.ts';
import { readSettings } from '../settings.ts';
import { sharedDatabaseUrl } from './database.ts';
import { describeEngine, runUntilStopped, startGrading } from './lifetime.ts';
import { print } from './terminal.ts';

export async function worker(options: { data: string }): Promise<void> {
  const settings = readSettings();
  const log = createLog(settings.logLevel);
  const url = await sharedDatabaseUrl(settings, options.data, 'A worker');

  await runUntilStopped(log, async (lifetime) => {
    const store = await openStore(url, log);
    lifetime.onStop(() => store.close());
    const { engine } = await startGrading(store, settings, log, lifetime);
    print(
      `Pointerlab is grading, ${settings.concurrency} at a time\n  Sandbox  ${describeEngine(engine)}`,
    );
  });
}
