// The routes that an LMS and its users' browsers reach. Errors leave as pages, for people to read.
import { readFile } from 'node:fs/promises';
import formBody from '@fastify/formbody';
import type { FastifyError, FastifyInstance } from 'fastify';
import { packagePath } from '../../../sandbox/package-files.ts';
import { publicKeySet } from '../../classroom/lms/signing-keys.ts';
import { noticePage, sendPage } from '../pages/html.ts';
import { failureOfRequest } from '../plumbing/failure.ts';
import { publicUrlOf } from '../plumbing/gate.ts';
import { wordsFor } from '../plumbing/sizes.ts';
import { canvasConfiguration } from './configuration.ts';
import { pick } from './deep-linking.ts';
import type { Door } from './door.ts';
import { launch } from './launch.ts';
import { limitLogins } from './login-limit.ts';
import { login } from './login.ts';
import { register } from './registration.ts';

const LARGEST_FORM_BYTES = 256 * 1024;
/** Link checkers send HEAD, which must not spend a ticket. */
const ROUTE = { schema: { hide: true }, bodyLimit: LARGEST_FORM_BYTES, exposeHeadRoute: false };

export async function ltiRoutes(app: FastifyInstance, { store, settings }: Door): Promise<void> {
  const door = { store, settings };
  await app.register(formBody);
  app.setErrorHandler(async (error: FastifyError, request, reply) => {
    const { statusCode = 500 } = error;
    const { status, message } =
      statusCode < 500
        ? { status: statusCode, message: wordsFor(error, request) }
        : await failureOfRequest(error, reply, store);
    request.log.warn(
      { route: request.routeOptions.url, status, reason: message },
      'an LTI request failed',
    );
    return sendPage(reply.code(status), noticePage('Pointerlab could not open', message));
  });

  app.get('/jwks', ROUTE, () => publicKeySet(store));
  app.get('/canvas.json', ROUTE, (request) => canvasConfiguration(publicUrlOf(settings, request)));
  // Unlike the pages' own assets, it is shown on other sites.
  app.get('/icon.svg', ROUTE, async (_, reply) =>
    reply
      .type('image/svg+xml')
      .headers({ 'cross-origin-resource-policy': 'cross-origin', 'cache-control': 'max-age=86400' })
      .send(await readFile(packagePath('dist/web/assets/icon.svg'))),
  );
  app.get('/register', ROUTE, (request, reply) => register(door, request, reply));
  app.route({
    ...ROUTE,
    method: ['GET', 'POST'],
    url: '/login',
    onRequest: limitLogins(app, settings),
    handler: (request, reply) => login(door, request, reply),
  });
  app.post('/launch', ROUTE, (request, reply) => launch(door, request, reply));
  app.post('/pick', ROUTE, (request, reply) => pick(door, request, reply));
  // Moodle fetches an activity's address when it is saved, and people bookmark it.
  app.get('/launch', ROUTE, (_, reply) =>
    sendPage(
      reply,
      noticePage(
        'Open this from your LMS',
        'Pointerlab signs you in when you open its activity in your course.',
      ),
    ),
  );
}
