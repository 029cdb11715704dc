import type { FastifyInstance } from 'fastify';
import { Registry } from 'prom-client';
import { requireAdmin } from '../../classroom/core/access.ts';
import type { Store } from '../../database/store.ts';
import type { Gate } from '../plumbing/gate.ts';
import { readBacklog } from './backlog.ts';
import { bears } from './token.ts';

export async function metricsRoutes(
  app: FastifyInstance,
  options: { store: Store; gate: Gate; registry: Registry; token: string | undefined },
): Promise<void> {
  const { store, gate, registry, token } = options;
  app.get('/metrics', { logLevel: 'warn', schema: { hide: true } }, async (request, reply) => {
    if (token === undefined || !bears(request.headers.authorization, token)) {
      requireAdmin(await gate.admit(request, reply), 'read the metrics');
    }
    const text = await Registry.merge([registry, await readBacklog(store)]).metrics();
    return reply.type(registry.contentType).header('cache-control', 'no-store').send(text);
  });
}
