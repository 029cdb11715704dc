// Builds the HTTP app. Listening is up to the caller.
import { randomUUID } from 'node:crypto';
import helmet from '@fastify/helmet';
import fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { Registry } from 'prom-client';
import type { AccessSettings } from '../classroom/accounts/authentication.ts';
import type { Store } from '../database/store.ts';
import type { Settings } from '../settings.ts';
import { graphqlRoutes } from './graphql/routes.ts';
import { ltiRoutes } from './lti/routes.ts';
import { measureRequests } from './metrics/requests.ts';
import { metricsRoutes } from './metrics/routes.ts';
import { pageRoutes } from './pages/routes.ts';
import { closeInTime } from './plumbing/closing.ts';
import { createGate } from './plumbing/gate.ts';
import { allowOrigins } from './plumbing/other-origins.ts';
import { LARGEST_REQUEST_BYTES, requireFewValues } from './plumbing/sizes.ts';
import { serveOpenApi } from './rest/openapi.ts';
import { errorHandler, sendProblem } from './rest/problems.ts';
import { restRoutes } from './rest/routes.ts';
import { ssoRoutes } from './sso/routes.ts';

export async function buildApp(
  store: Store,
  settings: AccessSettings &
    Partial<Pick<Settings, 'metricsToken' | 'trustedProxies' | 'corsOrigins'>>,
  log: FastifyBaseLogger,
  registry = new Registry(),
): Promise<FastifyInstance> {
  const handleError = errorHandler(store);
  const app = fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    trustProxy: settings.trustedProxies ?? [],
    bodyLimit: LARGEST_REQUEST_BYTES,
    // The time to send a request, not to answer it.
    requestTimeout: 60_000,
    frameworkErrors: (error, request, reply) => void handleError(error, request, reply),
  });
  app.setErrorHandler(handleError);
  app.setNotFoundHandler((request, reply) =>
    sendProblem(
      reply,
      404,
      `There is no ${request.method} route at this path. /docs lists the routes.`,
    ),
  );

  // The route's pattern and not the address, in which a careless client might have put a token.
  app.addHook('onResponse', async (request, reply) => {
    const { method, routeOptions } = request;
    const userId = (request as Partial<typeof request>).context?.actor.id;
    const ms = Math.round(reply.elapsedTime);
    request.log.info(
      { method, route: routeOptions.url, status: reply.statusCode, ms, userId },
      'answered',
    );
  });

  app.addHook('preValidation', async ({ body }) => requireFewValues(body));

  measureRequests(app, registry);
  closeInTime(app, store.notifications);

  // TLS ends at a proxy, if anywhere, so it is the proxy's place to insist on it.
  await app.register(helmet, {
    strictTransportSecurity: false,
    contentSecurityPolicy: {
      directives: {
        upgradeInsecureRequests: null,
        fontSrc: ["'self'", 'data:'],
        styleSrc: ["'self'", "'unsafe-inline'"],
      },
    },
  });
  await allowOrigins(app, settings.corsOrigins ?? []);
  await serveOpenApi(app, settings.publicUrl);
  const gate = await createGate(app, store, settings);
  await app.register(restRoutes, { store, gate, settings });
  await app.register(graphqlRoutes, { store, gate });
  await app.register(ltiRoutes, { store, settings, prefix: '/lti' });
  if (settings.oidc) {
    await app.register(ssoRoutes, { store, settings, oidc: settings.oidc, prefix: '/sso' });
  }
  await app.register(metricsRoutes, { store, gate, registry, token: settings.metricsToken });
  await app.register(pageRoutes);
  return app;
}
