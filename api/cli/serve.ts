import { resolve } from 'node:path';
import { loadCatalog } from '../../grader/catalog/folders.ts';
import {
  ADMIN,
  contextFor,
  ensureAdmin,
  issueFirstAdminToken,
} from '../classroom/accounts/authentication.ts';
import { prepareSampleCourse } from '../classroom/sample-course.ts';
import { startEmbedded } from '../database/embedded.ts';
import { whileLocked } from '../database/locks.ts';
import { recordServedAddress } from '../database/served-address.ts';
import { openStore } from '../database/store.ts';
import { buildApp } from '../http/app.ts';
import { processRegistry } from '../http/metrics/process.ts';
import { listen } from '../http/plumbing/listening.ts';
import { publishCatalog } from '../jobs/publish-catalog.ts';
import { createLog } from '../log.ts';
import { readSettings } from '../settings.ts';
import { describeEngine, runUntilStopped, startGrading, type Lifetime } from './lifetime.ts';
import { print, progress, warn } from './terminal.ts';
import { welcome } from './welcome.ts';

export interface ServeOptions {
  port: number;
  host: string;
  data: string;
  demo?: true;
  worker: boolean;
}

const SHORTEST_SAFE_TOKEN = 20;

async function embeddedUrl(data: string, lifetime: Lifetime): Promise<string> {
  const postgres = await startEmbedded(data, progress);
  lifetime.onStop(() => postgres.stop());
  void postgres.ended.then(() =>
    lifetime.fail(new Error(`The embedded Postgres stopped. Its log is in ${resolve(data)}.`)),
  );
  return postgres.url;
}

export async function serve(options: ServeOptions): Promise<void> {
  const settings = readSettings();
  const log = createLog(settings.logLevel);
  const catalog = await loadCatalog(settings.extraExercises);
  if (settings.adminToken !== undefined && settings.adminToken.length < SHORTEST_SAFE_TOKEN) {
    warn('POINTERLAB_ADMIN_TOKEN is short enough to guess. Make one with: openssl rand -hex 32');
  }

  await runUntilStopped(log, async (lifetime) => {
    const databaseUrl = settings.databaseUrl ?? (await embeddedUrl(options.data, lifetime));
    const store = await openStore(databaseUrl, log);
    lifetime.onStop(() => store.close());
    await ensureAdmin(store);

    const registry = processRegistry();
    const grading = options.worker
      ? await startGrading(store, settings, log, lifetime, registry)
      : undefined;
    const { concurrency } = settings;
    const unpublished = await publishCatalog(store, catalog, {
      pool: grading?.worker.pool,
      concurrency,
      progress,
    });
    for (const { message } of [...catalog.problems, ...unpublished]) {
      warn(`Not published: ${message}`);
    }

    const app = await buildApp(store, settings, log, registry);
    lifetime.onStop(() => app.close());
    const address = await listen(app, options, '--port');

    const url = settings.publicUrl ?? address;
    await recordServedAddress(store, url);
    const context = contextFor(store, { ...settings, publicUrl: url }, ADMIN);
    // Servers that start together take turns, so that only the first makes the course.
    const sample = options.demo
      ? await whileLocked(databaseUrl, 'sample course', () => prepareSampleCourse(context))
      : undefined;
    // Last, so that a start that fails never makes a token that nobody saw.
    const newAdminToken =
      settings.adminToken === undefined ? await issueFirstAdminToken(context) : undefined;
    print(
      welcome({
        url,
        sandbox: grading
          ? describeEngine(grading.engine)
          : 'none here. Run `pointerlab worker` to grade',
        database:
          settings.databaseUrl === undefined
            ? `embedded, in ${resolve(options.data)}`
            : 'DATABASE_URL',
        newAdminToken,
        sample,
      }),
    );
  });
}
