import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../../sandbox/package-files.ts';

/** Our own bundle, since the page that comes with mercurius loads from another host. */
export async function graphiqlRoutes(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, {
    root: packagePath('dist/web/graphiql'),
    prefix: '/graphiql/',
  });
  // Relative, so that it also holds under a proxy's path.
  app.get('/graphiql', { schema: { hide: true } }, (_, reply) => reply.redirect('graphiql/'));
}
