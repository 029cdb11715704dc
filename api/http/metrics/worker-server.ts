// All the HTTP that `pointerlab worker` speaks.
import fastify from 'fastify';
import type { Registry } from 'prom-client';
import { listen } from '../plumbing/listening.ts';
import { bears } from './token.ts';

interface Options {
  host: string;
  port: number;
  token: string | undefined;
  isWell: () => Promise<boolean>;
}

export async function serveWorkerMetrics(
  registry: Registry,
  { host, port, token, isWell }: Options,
): Promise<{ url: string; close(): Promise<void> }> {
  const app = fastify({ forceCloseConnections: true });
  app.get('/healthz', async (_, reply) =>
    (await isWell()) ? { status: 'ok' } : reply.code(503).send({ status: 'unavailable' }),
  );
  app.get('/metrics', async (request, reply) => {
    if (token !== undefined && !bears(request.headers.authorization, token)) {
      return reply
        .code(401)
        .header('www-authenticate', 'Bearer')
        .send('Send POINTERLAB_METRICS_TOKEN as a bearer token.\n');
    }
    return reply.type(registry.contentType).send(await registry.metrics());
  });

  const url = await listen(app, { host, port }, '--metrics-port');
  return { url, close: () => app.close() };
}
