import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import {
  createUser,
  getUser,
  listUsers,
  newUserSchema,
  userQuerySchema,
  userSchema,
} from '../classroom/users.ts';
import { pageSchema } from '../classroom/values.ts';
import { idParameter } from './parameters.ts';

const tags = ['Users'];

export const userRoutes: FastifyPluginAsyncZod = async (app) => {
  app.get(
    '/me',
    {
      schema: {
        tags,
        operationId: 'getMe',
        summary: 'Get the user that the token belongs to',
        response: { 200: userSchema },
      },
    },
    ({ context }) => getUser(context, context.actor.id),
  );

  app.post(
    '/users',
    {
      schema: {
        tags,
        operationId: 'createUser',
        summary: 'Create a user (admin)',
        body: newUserSchema,
        response: { 201: userSchema },
      },
    },
    async (request, reply) => reply.code(201).send(await createUser(request.context, request.body)),
  );

  app.get(
    '/users',
    {
      schema: {
        tags,
        operationId: 'listUsers',
        summary: 'List users, newest first (admin)',
        querystring: userQuerySchema,
        response: { 200: pageSchema(userSchema) },
      },
    },
    (request) => listUsers(request.context, request.query),
  );

  app.get(
    '/users/:id',
    {
      schema: {
        tags,
        operationId: 'getUser',
        summary: 'Get a user',
        params: idParameter,
        response: { 200: userSchema },
      },
    },
    (request) => getUser(request.context, request.params.id),
  );
};
