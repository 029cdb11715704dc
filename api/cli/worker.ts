import { openStore } from '../database/store.ts';
import { processRegistry } from '../http/metrics/process.ts';
import { serveWorkerMetrics } from '../http/metrics/worker-server.ts';
import { createLog } from '../log.ts';
import { readSettings } from '../settings.ts';
import { sharedDatabaseUrl } from './database.ts';
import { describeEngine, runUntilStopped, startGrading } from './lifetime.ts';
import { print } from './terminal.ts';

export interface WorkerOptions {
  data: string;
  metricsPort?: number;
  metricsHost: string;
}

export async function worker(options: WorkerOptions): Promise<void> {
  const settings = readSettings();
  const log = createLog(settings.logLevel);
  const url = await sharedDatabaseUrl(settings, options.data, 'A worker');

  await runUntilStopped(log, async (lifetime) => {
    const store = await openStore(url, log);
    lifetime.onStop(() => store.close());
    const registry = processRegistry();
    const grading = await startGrading(store, settings, log, lifetime, registry);
    const lines = [
      `Pointerlab is grading, ${settings.concurrency} at a time`,
      `  Sandbox  ${describeEngine(grading.engine)}`,
    ];
    if (options.metricsPort !== undefined) {
      const server = await serveWorkerMetrics(registry, {
        host: options.metricsHost,
        port: options.metricsPort,
        token: settings.metricsToken,
        isWell: async () => grading.worker.hasSandbox() && !(await store.findOutage()),
      });
      lifetime.onStop(() => server.close());
      lines.push(`  Metrics  ${server.url}/metrics`);
    }
    print(lines.join('\n'));
  });
}
