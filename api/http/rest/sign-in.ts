import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { sessionSchema } from '../../classroom/sign-in/sessions.ts';
import { signIn, signInSchema } from '../../classroom/sign-in/sign-in-links.ts';
import type { Store } from '../../database/store.ts';
import { headingOf } from './operations.ts';

/** It takes no token, since it is how a browser gets one. */
export const signInRoute: FastifyPluginAsyncZod<{ store: Store }> = async (app, { store }) => {
  const schema = {
    ...headingOf('Signing in', 'signIn', { summary: 'Spend a sign-in link, for a token' }),
    security: [],
    body: signInSchema,
    response: { 201: sessionSchema },
  };
  app.post('/v1/sessions', { bodyLimit: 1024, schema }, async ({ body }, reply) =>
    reply
      .code(201)
      .header('cache-control', 'no-store')
      .send(await signIn(store, body.secret)),
  );
};
