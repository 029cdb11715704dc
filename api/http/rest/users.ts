import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import {
  createUser,
  getUser,
  listUsers,
  newUserSchema,
  userQuerySchema,
  userSchema,
} from '../../classroom/accounts/users.ts';
import { pageSchema } from '../../classroom/core/paging.ts';
import { eraseUser } from '../../classroom/privacy/erasure.ts';
import { exportUser } from '../../classroom/privacy/export.ts';
import { NO_CONTENT, noContent, operationsOf } from './operation.ts';
import { idParameter } from './parameters.ts';
import { file, sendFile } from './streams.ts';

const operation = operationsOf('Users');

export const userRoutes: FastifyPluginAsyncZod = async (app) => {
  app.get(
    '/me',
    operation('getMe', 'Get the user that the token belongs to', {
      response: { 200: userSchema },
    }),
    ({ context }) => getUser(context, context.actor.id),
  );

  app.post(
    '/users',
    operation('createUser', 'Create a user (admin)', {
      body: newUserSchema,
      response: { 201: userSchema },
    }),
    async (request, reply) => reply.code(201).send(await createUser(request.context, request.body)),
  );

  app.get(
    '/users',
    operation('listUsers', 'List users, newest first (admin)', {
      querystring: userQuerySchema,
      response: { 200: pageSchema(userSchema) },
    }),
    (request) => listUsers(request.context, request.query),
  );

  app.get(
    '/users/:id',
    operation('getUser', 'Get a user', {
      params: idParameter,
      response: { 200: userSchema },
    }),
    (request) => getUser(request.context, request.params.id),
  );

  app.get(
    '/users/:id/data',
    operation('exportUser', 'Export all that is stored about a user (the user, or the admin)', {
      params: idParameter,
      ...file('application/json'),
    }),
    async ({ context, params }, reply) =>
      sendFile(
        reply,
        `${params.id}.json`,
        'application/json',
        await exportUser(context, params.id),
      ),
  );

  app.delete(
    '/users/:id',
    operation('eraseUser', 'Erase a user and all their work, for good (admin)', {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, eraseUser(context, params.id)),
  );
};
