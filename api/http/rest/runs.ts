import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { isFinished } from '../../classroom/core/values.ts';
import { getRun, newRunSchema, runSchema, startRun } from '../../classroom/submissions/runs.ts';
import { operationsOf } from './operation.ts';
import { idParameter, JSON_OR_FORM, waitQuery } from './parameters.ts';

const operation = operationsOf('Runs');

const startOperation = operation('startRun', 'Run any C program under the checkers, ungraded', {
  description: 'It waits for the report by default. The status is 202 if the wait ends first.',
  consumes: JSON_OR_FORM,
  querystring: waitQuery(60),
  body: newRunSchema,
  response: { 200: runSchema, 202: runSchema },
});

export const runRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post('/runs', startOperation, async ({ context, body, query }, reply) => {
    const id = await startRun(context, body);
    const run = await getRun(context, id, query.wait);
    return reply
      .code(isFinished(run) ? 200 : 202)
      .header('location', `/v1/runs/${id}`)
      .send(run);
  });

  app.get(
    '/runs/:id',
    operation('getRun', 'Get a run from the last day', {
      params: idParameter,
      querystring: waitQuery(0),
      response: { 200: runSchema },
    }),
    (request) => getRun(request.context, request.params.id, request.query.wait),
  );
};
