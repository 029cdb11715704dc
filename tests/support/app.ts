import type { InjectOptions } from 'fastify';
import { pino } from 'pino';
import { Registry } from 'prom-client';
import { afterAll, beforeAll } from 'vitest';
import { ensureAdmin } from '../../api/classroom/accounts/authentication.ts';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { openStore } from '../../api/database/store.ts';
import { buildApp } from '../../api/http/app.ts';
import { workOnCalls } from '../../api/jobs/calls.ts';
import { createWorkerMetrics } from '../../api/jobs/metrics/worker.ts';
import { startWorker } from '../../api/jobs/worker.ts';
import type { Settings, UserLimits } from '../../api/settings.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import type { Engine } from '../../sandbox/engines/engine.ts';
import { freshDatabase } from './database.ts';
import { engineNamed, TWICE, TWICE_PROGRAM } from './sandbox.ts';

export const ADMIN_TOKEN = 'sample-admin-token-for-tests';
export const METRICS_TOKEN = 'sample-metrics-token-for-tests';
export const TRUSTED_PROXY = '198.51.100.1';
const LOOPBACK_ALLOWED = { allow: ['127.0.0.1'], plainHttp: true };

/** The real app on a database of its own, with the sample exercises `twice` and `twice-program`. */
export async function startApp(
  limits: Partial<UserLimits> = {},
  outbound = LOOPBACK_ALLOWED,
  databaseUrl?: string,
  signIn: Pick<Settings, 'mail' | 'oidc'> = {},
) {
  const logLines: string[] = [];
  const log = pino({}, { write: (line) => logLines.push(line) });
  const url = databaseUrl ?? (await freshDatabase());
  const store = await openStore(url, log);
  await ensureAdmin(store);
  await publish(store, parseExercise('twice', TWICE), undefined);
  await publish(store, parseExercise('twice-program', TWICE_PROGRAM), undefined);
  const userLimits = { requestsPerMinute: 100_000, queued: 1000, ...limits };
  const registry = new Registry();
  const app = await buildApp(
    store,
    {
      adminToken: ADMIN_TOKEN,
      metricsToken: METRICS_TOKEN,
      userLimits,
      outbound,
      publicUrl: undefined,
      trustedProxies: [TRUSTED_PROXY],
      ...signIn,
    },
    log,
    registry,
  );
  const stops = [() => store.close(), () => app.close()];

  function client(token: string | undefined) {
    const send = (
      method: InjectOptions['method'],
      path: string,
      payload?: InjectOptions['payload'],
      headers = {},
    ) =>
      app.inject({
        method,
        url: path,
        payload,
        headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      });
    return {
      send,
      get: (path: string) => send('GET', path),
      post: (path: string, payload?: InjectOptions['payload'], headers = {}) =>
        send('POST', path, payload, headers),
      put: (path: string, payload: object) => send('PUT', path, payload),
      patch: (path: string, payload: object) => send('PATCH', path, payload),
      delete: (path: string) => send('DELETE', path),
      graphql: async (query: string, variables?: object) =>
        (await send('POST', '/graphql', { query, variables })).json(),
    };
  }
  let address: Promise<string> | undefined;
  const admin = client(ADMIN_TOKEN);

  return {
    app,
    url,
    store,
    logLines,
    admin,
    client,
    async newStudent(details: object = {}) {
      const { id } = (await admin.post('/v1/users', { name: 'Sample student', ...details })).json();
      const { token, id: tokenId } = (await admin.post(`/v1/users/${id}/tokens`)).json();
      return { id, token, tokenId, ...client(token) };
    },
    async newCourse(roles: Record<string, string>): Promise<string> {
      const { id } = (await admin.post('/v1/courses', { title: 'Sample course' })).json();
      for (const [userId, role] of Object.entries(roles)) {
        await admin.send('PUT', `/v1/courses/${id}/members/${userId}`, { role });
      }
      return id;
    },
    /** Listens on a free loopback port, the first time that it is asked. */
    address: () => (address ??= app.listen({ host: '127.0.0.1', port: 0 })),
    /** A worker's calls to other servers, without its sandbox. */
    async addCaller() {
      const metrics = createWorkerMetrics(new Registry());
      const calls = workOnCalls(store, { outbound, mail: signIn.mail, log, metrics });
      stops.push(() => calls.stop(0));
    },
    async addWorker(
      engine?: Engine,
      concurrency = 2,
      { autoPinpoint = false, looksAhead = false } = {},
    ) {
      const worker = await startWorker(store, engine ?? (await engineNamed('local')), {
        concurrency,
        autoPinpoint,
        looksAhead,
        // One process has one worker, so only the first of a test's is measured.
        registry: registry.getSingleMetric('pointerlab_jails') ? new Registry() : registry,
        outbound,
        log,
      });
      stops.push(() => worker.stop());
    },
    async [Symbol.asyncDispose]() {
      for (const stop of stops.toReversed()) {
        await stop();
      }
    },
  };
}

export type TestApp = Awaited<ReturnType<typeof startApp>>;

/** One app for the enclosing suite. */
export function useApp({
  worker,
  mail,
}: { worker: boolean } & Pick<Settings, 'mail'>): () => TestApp {
  let running: TestApp;
  beforeAll(async () => {
    running = await startApp({}, undefined, undefined, { mail });
    if (worker) {
      await running.addWorker();
    }
  });
  afterAll(() => running[Symbol.asyncDispose]());
  return () => running;
}

export function form(fields: Record<string, string | Buffer>): FormData {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) {
    data.append(
      name,
      typeof value === 'string' ? value : new File([new Uint8Array(value)], 'answer.c'),
    );
  }
  return data;
}
