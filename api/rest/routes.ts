import type { FastifyInstance } from 'fastify';
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import type { Store } from '../database/store.ts';
import { requireTokens, type AccessSettings } from './authentication.ts';
import { acceptBodies } from './bodies.ts';
import { courseRoutes } from './courses.ts';
import { exerciseRoutes } from './exercises.ts';
import { healthRoutes } from './health.ts';
import { runRoutes } from './runs.ts';
import { submissionRoutes } from './submissions.ts';
import { tokenRoutes } from './tokens.ts';
import { tutoringRoutes } from './tutoring.ts';
import { userRoutes } from './users.ts';

/** A scope of its own, so that zod's compilers reach no plugin that brings plain JSON Schema. */
export async function restRoutes(
  app: FastifyInstance,
  options: { store: Store; settings: AccessSettings },
): Promise<void> {
  const { store, settings } = options;
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  await app.register(healthRoutes, { store });

  await app.register(
    async (v1) => {
      await requireTokens(v1, store, settings);
      await acceptBodies(v1);
      v1.addHook('onSend', async (_, reply) => void reply.header('cache-control', 'no-store'));
      for (const routes of [
        exerciseRoutes,
        submissionRoutes,
        runRoutes,
        tutoringRoutes,
        courseRoutes,
        userRoutes,
        tokenRoutes,
      ]) {
        await v1.register(routes);
      }
    },
    { prefix: '/v1' },
  );
}
