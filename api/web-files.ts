// What Vite has bundled from web/.
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../sandbox/package-files.ts';

export async function webFileRoutes(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, { root: packagePath('dist/web/assets'), prefix: '/assets/' });
  // Our own GraphiQL, since the one that comes with mercurius loads from another host.
  app.get('/graphiql/', { schema: { hide: true } }, (_, reply) =>
    reply.sendFile('index.html', packagePath('dist/web/graphiql')),
  );
  // Relative, so that it also holds under a proxy's path.
  app.get('/graphiql', { schema: { hide: true } }, (_, reply) => reply.redirect('graphiql/'));
}
