// Lets pages on other origins call the API. It sets no cookie, so a page has only the token that it sends.
import cors, { type FastifyCorsOptions } from '@fastify/cors';
import type { FastifyInstance, FastifyRequest } from 'fastify';

/** Not the pages, the metrics or LTI, which does use cookies. */
const API_PATH = /^\/(v1\/|(graphql|openapi\.json)(\?|$))/;

/** Chromium keeps the answer to a preflight for no longer. */
const PREFLIGHT_SECONDS = 7200;

/** Call it before the routes. A browser opens a WebSocket from any origin without asking. */
export async function allowOrigins(app: FastifyInstance, origins: string[]): Promise<void> {
  if (origins.length === 0) {
    return;
  }
  await app.register(cors, {
    delegator: async ({ url }: FastifyRequest): Promise<FastifyCorsOptions> => ({
      origin: API_PATH.test(url) && origins,
      methods: ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'],
      exposedHeaders: '*',
      maxAge: PREFLIGHT_SECONDS,
      // Its refusal would be plain text, where every other error is a problem document.
      strictPreflight: false,
    }),
  });
}
