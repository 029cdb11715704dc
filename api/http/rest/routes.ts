import type { FastifyInstance } from 'fastify';
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import type { AccessSettings } from '../../classroom/accounts/authentication.ts';
import { requireWritable } from '../../classroom/core/access.ts';
import type { Store } from '../../database/store.ts';
import type { Gate } from '../plumbing/gate.ts';
import { acceptBodies } from './bodies.ts';
import { downloadRoutes } from './downloads.ts';
import { healthRoutes } from './health.ts';
import { liveRoutes } from './live.ts';
import { operationRoutes } from './operations.ts';
import { rosterRoutes } from './roster.ts';
import { signInMethodRoutes } from './sign-in-methods.ts';
import { signInRoute } from './sign-in.ts';

/** A scope of its own, so that zod's compilers reach no plugin that brings plain JSON Schema. */
export async function restRoutes(
  app: FastifyInstance,
  { store, gate, settings }: { store: Store; gate: Gate; settings: AccessSettings },
): Promise<void> {
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  await app.register(healthRoutes, { store });
  await app.register(signInRoute, { store });
  await app.register(signInMethodRoutes, { store, settings });

  await app.register(
    async (v1) => {
      // Before a body is read.
      v1.addHook('onRequest', async (request, reply) => {
        const context = await gate.admit(request, reply);
        if (request.method !== 'GET' && request.method !== 'HEAD') {
          requireWritable(context);
        }
      });
      await acceptBodies(v1);
      v1.addHook('onSend', async (_, reply) => void reply.header('cache-control', 'no-store'));
      await v1.register(operationRoutes);
      await v1.register(downloadRoutes);
      await v1.register(rosterRoutes);
      await v1.register(liveRoutes, { gate });
    },
    { prefix: '/v1' },
  );
}
