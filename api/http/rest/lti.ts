import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { pageSchema } from '../../classroom/core/paging.ts';
import {
  createInvitation,
  createPlatform,
  deletePlatform,
  invitationSchema,
  listPlatforms,
  newPlatformSchema,
  platformChangesSchema,
  platformSchema,
  updatePlatform,
} from '../../classroom/lms/platforms.ts';
import {
  listSigningKeys,
  rotateSigningKey,
  rotationSchema,
  signingKeySchema,
} from '../../classroom/lms/signing-keys.ts';
import {
  getLmsSync,
  listPassbacks,
  lmsSyncSchema,
  passbackQuerySchema,
  passbackSchema,
  requestRosterSync,
  resendGrades,
  resendSchema,
} from '../../classroom/lms/sync-status.ts';
import { NO_CONTENT, noContent, operationsOf, wholeList } from './operation.ts';
import { idParameter } from './parameters.ts';

const operation = operationsOf('LTI');
const keys = { 200: pageSchema(signingKeySchema) };

export const ltiAdminRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/lti/invitations',
    operation(
      'createLtiInvitation',
      'Make an address with which one LMS can register itself (admin)',
      { response: { 201: invitationSchema } },
    ),
    async ({ context }, reply) => reply.code(201).send(await createInvitation(context)),
  );

  app.post(
    '/lti/platforms',
    operation('createLtiPlatform', 'Register an LMS by hand (admin)', {
      body: newPlatformSchema,
      response: { 201: platformSchema },
    }),
    async ({ context, body }, reply) => reply.code(201).send(await createPlatform(context, body)),
  );

  app.get(
    '/lti/platforms',
    operation('listLtiPlatforms', 'List the registrations (admin)', {
      response: { 200: pageSchema(platformSchema) },
    }),
    ({ context }) => wholeList(listPlatforms(context)),
  );

  app.patch(
    '/lti/platforms/:id',
    operation('updateLtiPlatform', 'Change or disable a registration (admin)', {
      params: idParameter,
      body: platformChangesSchema,
      response: { 200: platformSchema },
    }),
    ({ context, params, body }) => updatePlatform(context, params.id, body),
  );

  app.delete(
    '/lti/platforms/:id',
    operation('deleteLtiPlatform', 'Delete a registration that has no courses (admin)', {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, deletePlatform(context, params.id)),
  );

  app.get(
    '/lti/keys',
    operation('listSigningKeys', 'List the signing keys (admin)', { response: keys }),
    ({ context }) => wholeList(listSigningKeys(context)),
  );

  app.post(
    '/lti/keys',
    operation('rotateSigningKey', 'Add a key, which takes over in an hour (admin)', {
      body: rotationSchema,
      response: keys,
    }),
    ({ context, body }) => wholeList(rotateSigningKey(context, body)),
  );

  app.get(
    '/courses/:id/lms',
    operation('getLmsSync', 'See how grades and the roster stand with the LMS (staff)', {
      params: idParameter,
      response: { 200: lmsSyncSchema },
    }),
    ({ context, params }) => getLmsSync(context, params.id),
  );

  app.get(
    '/courses/:id/lms/passbacks',
    operation('listPassbacks', 'List the grades for the LMS, those with a problem first (staff)', {
      params: idParameter,
      querystring: passbackQuerySchema,
      response: { 200: pageSchema(passbackSchema) },
    }),
    ({ context, params, query }) => listPassbacks(context, params.id, query),
  );

  app.post(
    '/courses/:id/lms/resend',
    operation('resendGrades', 'Send now the grades that have not arrived (instructors)', {
      params: idParameter,
      body: resendSchema,
      response: { 202: lmsSyncSchema },
    }),
    async ({ context, params, body }, reply) =>
      reply.code(202).send(await resendGrades(context, params.id, body)),
  );

  app.post(
    '/courses/:id/lms/roster-sync',
    operation('syncRoster', "Fetch the LMS's roster now (instructors)", {
      params: idParameter,
      response: { 202: lmsSyncSchema },
    }),
    async ({ context, params }, reply) =>
      reply.code(202).send(await requestRosterSync(context, params.id)),
  );
};
