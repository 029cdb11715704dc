import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import {
  issuedTokenSchema,
  issueToken,
  listTokens,
  newTokenSchema,
  revokeToken,
  tokenSchema,
} from '../classroom/tokens.ts';
import { pageQuerySchema, pageSchema } from '../classroom/values.ts';
import { idParameter } from './parameters.ts';

const tags = ['Tokens'];

export const tokenRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/users/:id/tokens',
    {
      schema: {
        tags,
        operationId: 'issueToken',
        summary: 'Issue a token (admin)',
        params: idParameter,
        body: newTokenSchema,
        response: { 201: issuedTokenSchema },
      },
    },
    async ({ context, params, body }, reply) =>
      reply.code(201).send(await issueToken(context, params.id, body)),
  );

  app.get(
    '/users/:id/tokens',
    {
      schema: {
        tags,
        operationId: 'listTokens',
        summary: "List a user's tokens, without their secrets",
        params: idParameter,
        querystring: pageQuerySchema,
        response: { 200: pageSchema(tokenSchema) },
      },
    },
    (request) => listTokens(request.context, request.params.id, request.query),
  );

  app.delete(
    '/tokens/:id',
    {
      schema: {
        tags,
        operationId: 'revokeToken',
        summary: 'Revoke a token',
        params: idParameter,
        response: { 204: z.null() },
      },
    },
    async (request, reply) => {
      await revokeToken(request.context, request.params.id);
      return reply.code(204).send(null);
    },
  );
};
