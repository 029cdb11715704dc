import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import { previewRegrade, regradePreviewSchema } from '../../classroom/regrades/preview.ts';
import {
  applyRegrade,
  discardRegrade,
  getRegrade,
  listRegrades,
  newRegradeSchema,
  regradeSchema,
  startRegrade,
} from '../../classroom/regrades/regrades.ts';
import { NO_CONTENT, noContent, operationsOf } from './operation.ts';
import { idParameter } from './parameters.ts';

const operation = operationsOf('Regrades');
const oneRegrade = { params: idParameter, response: { 200: regradeSchema } };

export const regradeRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/assignments/:id/regrades',
    operation(
      'startRegrade',
      "Rerun an exercise's submissions. No grade changes yet (instructors)",
      { params: idParameter, body: newRegradeSchema, response: { 202: regradeSchema } },
    ),
    async ({ context, params, body }, reply) =>
      reply.code(202).send(await startRegrade(context, params.id, body)),
  );

  app.get(
    '/courses/:id/regrades',
    operation('listRegrades', 'List the regrades, newest first (staff)', {
      params: idParameter,
      querystring: pageQuerySchema,
      response: { 200: pageSchema(regradeSchema) },
    }),
    ({ context, params, query }) => listRegrades(context, params.id, query),
  );

  app.get(
    '/regrades/:id',
    operation('getRegrade', 'See how far a regrade is (staff)', oneRegrade),
    ({ context, params }) => getRegrade(context, params.id),
  );

  app.get(
    '/regrades/:id/preview',
    operation('previewRegrade', 'See who would gain and lose, once it is ready (staff)', {
      params: idParameter,
      response: { 200: regradePreviewSchema },
    }),
    ({ context, params }) => previewRegrade(context, params.id),
  );

  app.post(
    '/regrades/:id/apply',
    operation(
      'applyRegrade',
      'Let the new results count, and pin the version (instructors)',
      oneRegrade,
    ),
    ({ context, params }) => applyRegrade(context, params.id),
  );

  app.delete(
    '/regrades/:id',
    operation('discardRegrade', 'Discard a regrade that has not been applied (instructors)', {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, discardRegrade(context, params.id)),
  );
};
