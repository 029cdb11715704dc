import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import { requireWritable } from '../../classroom/core/access.ts';
import type { Store } from '../../database/store.ts';
import type { Gate } from '../plumbing/gate.ts';
import { assignmentRoutes } from './assignments.ts';
import { acceptBodies } from './bodies.ts';
import { courseRoutes } from './courses.ts';
import { exerciseRoutes } from './exercises.ts';
import { gradeRoutes } from './grades.ts';
import { healthRoutes } from './health.ts';
import { insightRoutes } from './insights.ts';
import { integrationRoutes } from './integrations.ts';
import { liveRoutes } from './live.ts';
import { ltiAdminRoutes } from './lti.ts';
import { memberRoutes } from './members.ts';
import { regradeRoutes } from './regrades.ts';
import { rosterRoutes } from './roster.ts';
import { runRoutes } from './runs.ts';
import { sessionRoutes, signInRoute } from './sessions.ts';
import { submissionRoutes } from './submissions.ts';
import { tokenRoutes } from './tokens.ts';
import { traceRoutes } from './traces.ts';
import { tutoringRoutes } from './tutoring.ts';
import { userRoutes } from './users.ts';

const ROUTES = [
  exerciseRoutes,
  submissionRoutes,
  runRoutes,
  traceRoutes,
  tutoringRoutes,
  courseRoutes,
  memberRoutes,
  rosterRoutes,
  assignmentRoutes,
  gradeRoutes,
  regradeRoutes,
  insightRoutes,
  integrationRoutes,
  ltiAdminRoutes,
  userRoutes,
  tokenRoutes,
  sessionRoutes,
];

/** A route names a path of this app. Behind a proxy, a client needs the public URL's path before it. */
async function prefixLocation(request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const location = reply.getHeader('location');
  if (typeof location === 'string') {
    reply.header('location', new URL(`${request.context.publicUrl}${location}`).pathname);
  }
}

/** A scope of its own, so that zod's compilers reach no plugin that brings plain JSON Schema. */
export async function restRoutes(
  app: FastifyInstance,
  { store, gate }: { store: Store; gate: Gate },
): Promise<void> {
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  await app.register(healthRoutes, { store });
  await app.register(signInRoute, { store });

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
      v1.addHook('onSend', prefixLocation);
      for (const routes of ROUTES) {
        await v1.register(routes);
      }
      await v1.register(liveRoutes, { gate });
    },
    { prefix: '/v1' },
  );
}
