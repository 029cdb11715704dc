// The web pages, and what Vite has bundled for them from web/.
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../../../sandbox/package-files.ts';
import { appPage, sendPage } from './html.ts';

const HIDDEN = { schema: { hide: true } };

/** Every redirect is relative, so that it also holds under a proxy's path. */
export async function pageRoutes(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, {
    root: packagePath('dist/web/assets'),
    prefix: '/assets/',
    preCompressed: true,
  });
  app.get('/', HIDDEN, (_, reply) =>
    sendPage(reply, { ...appPage(), root: '.', framedBy: ["'none'"] }),
  );
  app.get('/workbench', HIDDEN, (_, reply) => reply.redirect('./#/workbench'));
  app.get('/dashboard', HIDDEN, (_, reply) => reply.redirect('./#/dashboard'));
  // Our own GraphiQL, since the one that comes with mercurius loads from another host.
  app.get('/graphiql/', HIDDEN, (_, reply) =>
    reply.sendFile('index.html', packagePath('dist/web/graphiql')),
  );
  app.get('/graphiql', HIDDEN, (_, reply) => reply.redirect('graphiql/'));
}
