import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { pageSchema } from '../../classroom/core/paging.ts';
import {
  courseSessionsSchema,
  endCourseSessions,
  endSessions,
} from '../../classroom/sign-in/revocation.ts';
import { sessionSchema, signOut } from '../../classroom/sign-in/sessions.ts';
import {
  courseLinksSchema,
  issueCourseSignInLinks,
  issueSignInLink,
  signIn,
  signInLinkSchema,
  signInSchema,
} from '../../classroom/sign-in/sign-in-links.ts';
import type { Store } from '../../database/store.ts';
import { NO_CONTENT, noContent, operationsOf, wholeList } from './operation.ts';
import { idParameter } from './parameters.ts';

const operation = operationsOf('Signing in');

/** The one route under /v1 that takes no token, since it is how a browser gets one. */
export const signInRoute: FastifyPluginAsyncZod<{ store: Store }> = async (app, { store }) => {
  app.post(
    '/v1/sessions',
    {
      bodyLimit: 1024,
      ...operation('signIn', 'Spend a sign-in link, for a token', {
        security: [],
        body: signInSchema,
        response: { 201: sessionSchema },
      }),
    },
    async ({ body }, reply) =>
      reply
        .code(201)
        .header('cache-control', 'no-store')
        .send(await signIn(store, body.secret)),
  );
};

export const sessionRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/users/:id/sign-in-links',
    operation('issueSignInLink', 'Issue a sign-in link for yourself, or for anyone (admin)', {
      params: idParameter,
      response: { 201: signInLinkSchema },
    }),
    async ({ context, params }, reply) =>
      reply.code(201).send(await issueSignInLink(context, params.id)),
  );

  app.post(
    '/courses/:id/sign-in-links',
    operation('issueCourseSignInLinks', "Issue sign-in links for a course's members (staff)", {
      params: idParameter,
      body: courseLinksSchema,
      response: { 201: pageSchema(signInLinkSchema) },
    }),
    async ({ context, params, body }, reply) =>
      reply.code(201).send(await wholeList(issueCourseSignInLinks(context, params.id, body))),
  );

  app.delete(
    '/sessions/current',
    operation('signOut', 'End the session whose token this is', { response: NO_CONTENT }),
    ({ context }, reply) => noContent(reply, signOut(context)),
  );

  app.delete(
    '/users/:id/sessions',
    operation('endSessions', "End a user's sessions and unused links (the user, or the admin)", {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, endSessions(context, params.id)),
  );

  app.delete(
    '/courses/:id/sessions',
    operation('endCourseSessions', "End members' sessions and unused links (instructors)", {
      description: 'Only those that are limited to this course.',
      params: idParameter,
      querystring: courseSessionsSchema,
      response: NO_CONTENT,
    }),
    ({ context, params, query }, reply) =>
      noContent(reply, endCourseSessions(context, params.id, query)),
  );
};
