import type { FastifyInstance } from 'fastify';
import { Counter, type Registry } from 'prom-client';

/** By the route's pattern, so that no address that a client makes up becomes a label. */
export function measureRequests(app: FastifyInstance, registry: Registry): void {
  const requests = new Counter({
    name: 'pointerlab_http_requests_total',
    help: 'Requests that were answered.',
    labelNames: ['method', 'route', 'status'],
    registers: [registry],
  });
  app.addHook('onResponse', async ({ method, routeOptions: { url } }, { statusCode }) => {
    const route = url === undefined ? { method: '', route: '' } : { method, route: url };
    requests.inc({ ...route, status: statusCode });
  });
}
