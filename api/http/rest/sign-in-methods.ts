// What the sign-in page asks for before it has a token.
import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import type { AccessSettings } from '../../classroom/accounts/authentication.ts';
import { mailRequestSchema, requestLinkMail } from '../../classroom/sign-in/mail-requests.ts';
import type { Store } from '../../database/store.ts';
import { mailedSiteOf, publicUrlOf } from '../plumbing/gate.ts';
import { headingOf } from './operations.ts';

const methodsSchema = z
  .object({
    mail: z.boolean().describe('Whether sign-in links can be mailed.'),
    singleSignOnUrl: z.string().nullable().describe('Where a browser starts single sign-on.'),
  })
  .meta({ id: 'SignInMethods' });

/** One household has a whole /64 of IPv6 addresses to choose from. */
function networkOf(ip: string): string {
  return ipaddr.isValid(ip) ? ipaddr.process(ip).toByteArray().slice(0, 8).join('.') : ip;
}

export const signInMethodRoutes: FastifyPluginAsyncZod<{
  store: Store;
  settings: AccessSettings;
}> = async (app, { store, settings }) => {
  const listing = {
    ...headingOf('Signing in', 'getSignInMethods', { summary: 'List the ways to sign in' }),
    security: [],
    response: { 200: methodsSchema },
  };
  app.get('/v1/sign-in-methods', { schema: listing }, (request) => ({
    mail: settings.mail !== undefined,
    singleSignOnUrl: settings.oidc ? `${publicUrlOf(settings, request)}/sso/start` : null,
  }));

  const mailing = {
    ...headingOf('Signing in', 'requestSignInMail', {
      summary: 'Ask for a sign-in link by mail',
      details: 'The answer is the same whether or not anyone has the address.',
    }),
    security: [],
    body: mailRequestSchema,
    response: { 202: z.object({}) },
  };
  app.post('/v1/sign-in-mails', { bodyLimit: 2048, schema: mailing }, async (request, reply) => {
    const site = mailedSiteOf(settings, request);
    await requestLinkMail(store, { ...request.body, client: networkOf(request.ip), site });
    return reply.code(202).send({});
  });
};
