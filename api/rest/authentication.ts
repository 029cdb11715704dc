import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance } from 'fastify';
import { limitsFor, type Context } from '../classroom/access.ts';
import { authenticate } from '../classroom/authentication.ts';
import { Refusal } from '../classroom/refusal.ts';
import type { Store } from '../database/store.ts';
import type { Settings } from '../settings.ts';

declare module 'fastify' {
  interface FastifyRequest {
    context: Context;
  }
}

export type AccessSettings = Pick<Settings, 'adminToken' | 'userLimits'>;

/** Every route in this scope needs a token, and is counted against its user before a body is read. */
export async function requireTokens(
  app: FastifyInstance,
  store: Store,
  settings: AccessSettings,
): Promise<void> {
  app.decorateRequest('context');
  app.addHook('onRequest', async (request) => {
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (token === undefined) {
      throw new Refusal(
        'unauthenticated',
        'Send a token in the header "Authorization: Bearer TOKEN".',
      );
    }
    const actor = await authenticate(store, token, settings.adminToken);
    request.context = { store, actor, limits: limitsFor(actor, settings.userLimits) };
  });

  await app.register(rateLimit, {
    // By user and never by address: a whole class can sit behind one.
    keyGenerator: (request) => request.context.actor.id,
    max: (request) => request.context.limits.requestsPerMinute,
    timeWindow: 60_000,
    cache: 100_000,
    errorResponseBuilder: (_, { max, after }) =>
      new Refusal('too-many', `You may send ${max} requests a minute. Try again in ${after}.`),
  });
}
