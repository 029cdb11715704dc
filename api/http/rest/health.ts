import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Store } from '../../database/store.ts';
import { unavailable } from '../plumbing/failure.ts';
import { sendProblem } from './problems.ts';

const open = {
  tags: ['Health'],
  security: [],
  response: { 200: z.object({ status: z.literal('ok') }) },
};
const OK = { status: 'ok' } as const;

export const healthRoutes: FastifyPluginAsyncZod<{ store: Store }> = async (app, { store }) => {
  app.get(
    '/healthz',
    {
      logLevel: 'warn',
      schema: { ...open, operationId: 'health', summary: 'Is the process alive?' },
    },
    () => OK,
  );

  app.get(
    '/readyz',
    {
      logLevel: 'warn',
      schema: {
        ...open,
        operationId: 'readiness',
        summary: 'Can it store a submission? 503 if not',
      },
    },
    async (_, reply) => {
      const outage = await store.findOutage();
      return outage
        ? sendProblem(reply.header('retry-after', '5'), 503, unavailable(outage).message)
        : OK;
    },
  );
};
