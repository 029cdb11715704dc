import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import {
  issuedTokenSchema,
  issueToken,
  listTokens,
  newTokenSchema,
  tokenSchema,
} from '../../classroom/accounts/tokens.ts';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import { revokeToken } from '../../classroom/sign-in/revocation.ts';
import { NO_CONTENT, noContent, operationsOf } from './operation.ts';
import { idParameter } from './parameters.ts';

const operation = operationsOf('Tokens');

export const tokenRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/users/:id/tokens',
    operation('issueToken', 'Issue a token (admin)', {
      params: idParameter,
      body: newTokenSchema,
      response: { 201: issuedTokenSchema },
    }),
    async ({ context, params, body }, reply) =>
      reply.code(201).send(await issueToken(context, params.id, body)),
  );

  app.get(
    '/users/:id/tokens',
    operation('listTokens', "List a user's tokens, without their secrets", {
      params: idParameter,
      querystring: pageQuerySchema,
      response: { 200: pageSchema(tokenSchema) },
    }),
    (request) => listTokens(request.context, request.params.id, request.query),
  );

  app.delete(
    '/tokens/:id',
    operation('revokeToken', 'Revoke a token, and all that it made for its holder', {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, revokeToken(context, params.id)),
  );
};
