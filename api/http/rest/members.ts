import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { pageSchema } from '../../classroom/core/paging.ts';
import { dropMember, enrolmentSchema, setMember } from '../../classroom/courses/enrolment.ts';
import {
  getMember,
  listMembers,
  memberQuerySchema,
  memberSchema,
} from '../../classroom/courses/members.ts';
import { eraseMember, erasureSchema } from '../../classroom/privacy/erasure.ts';
import { exportMember } from '../../classroom/privacy/export.ts';
import { operationsOf } from './operation.ts';
import { idParameter, memberKey, personParameter } from './parameters.ts';
import { file, sendFile } from './streams.ts';

const operation = operationsOf('Members');
const oneMember = { params: personParameter, response: { 200: memberSchema } };

export const memberRoutes: FastifyPluginAsyncZod = async (app) => {
  app.get(
    '/courses/:id/members',
    operation('listMembers', 'List the members, by name (staff)', {
      params: idParameter,
      querystring: memberQuerySchema,
      response: { 200: pageSchema(memberSchema) },
    }),
    ({ context, params, query }) => listMembers(context, { ...query, courseId: params.id }),
  );

  app.get(
    '/courses/:id/members/:userId',
    operation('getMember', 'Get a member (staff, or the member)', oneMember),
    ({ context, params }) => getMember(context, memberKey(params)),
  );

  app.put(
    '/courses/:id/members/:userId',
    operation('setMember', 'Add a member, or change their role or section (instructors)', {
      ...oneMember,
      body: enrolmentSchema,
    }),
    ({ context, params, body }) => setMember(context, memberKey(params), body),
  );

  app.delete(
    '/courses/:id/members/:userId',
    operation('dropMember', 'Drop a member, and keep their work (instructors)', oneMember),
    ({ context, params }) => dropMember(context, memberKey(params)),
  );

  app.get(
    '/courses/:id/members/:userId/data',
    operation(
      'exportMember',
      'Export all that the course holds about a member (instructors, or the member)',
      { params: personParameter, ...file('application/json') },
    ),
    async ({ context, params }, reply) =>
      sendFile(
        reply,
        `${params.userId}.json`,
        'application/json',
        await exportMember(context, memberKey(params)),
      ),
  );

  app.delete(
    '/courses/:id/members/:userId/data',
    operation('eraseMember', 'Erase it for good (instructors)', {
      params: personParameter,
      response: { 200: erasureSchema },
    }),
    ({ context, params }) => eraseMember(context, memberKey(params)),
  );
};
