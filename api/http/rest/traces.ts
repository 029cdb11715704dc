import type { FastifyReply } from 'fastify';
import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Context } from '../../classroom/core/access.ts';
import { isFinished } from '../../classroom/core/values.ts';
import { newRunSchema } from '../../classroom/submissions/runs.ts';
import {
  caseTraceSchema,
  getTrace,
  pictureOf,
  pictureQuerySchema,
  startCaseTrace,
  startTrace,
  tracingSchema,
  type Tracing,
} from '../../classroom/submissions/traces.ts';
import { operationsOf } from './operation.ts';
import { idParameter, JSON_OR_FORM, waitQuery } from './parameters.ts';

const operation = operationsOf('Traces');

const starting = {
  description: 'It waits for the trace by default. The status is 202 if the wait ends first.',
  querystring: waitQuery(60),
  response: { 200: tracingSchema, 202: tracingSchema },
};

async function awaited(
  context: Context,
  reply: FastifyReply,
  id: string,
  seconds: number,
): Promise<Tracing> {
  const tracing = await getTrace(context, id, seconds);
  reply.code(isFinished(tracing) ? 200 : 202).header('location', `/v1/traces/${id}`);
  return tracing;
}

export const traceRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/traces',
    operation('startTrace', 'Record the memory of any C program, line by line', {
      ...starting,
      consumes: JSON_OR_FORM,
      body: newRunSchema,
    }),
    async ({ context, body, query }, reply) =>
      awaited(context, reply, await startTrace(context, body), query.wait),
  );

  app.post(
    '/submissions/:id/traces',
    operation('traceSubmission', 'Record a visible case of a submission', {
      ...starting,
      params: idParameter,
      body: caseTraceSchema,
    }),
    async ({ context, params, body, query }, reply) =>
      awaited(context, reply, await startCaseTrace(context, params.id, body), query.wait),
  );

  app.get(
    '/traces/:id',
    operation('getTrace', 'Get a trace from the last day', {
      params: idParameter,
      querystring: waitQuery(0),
      response: { 200: tracingSchema },
    }),
    ({ context, params, query }) => getTrace(context, params.id, query.wait),
  );

  app.get(
    '/traces/:id/picture.svg',
    operation('getPicture', 'Draw one step', {
      params: idParameter,
      querystring: pictureQuerySchema,
      produces: ['image/svg+xml'],
      response: { 200: z.string() },
    }),
    async ({ context, params, query }, reply) => {
      const { svg } = await pictureOf(await getTrace(context, params.id, 0), query);
      reply.type('image/svg+xml; charset=utf-8');
      return svg;
    },
  );
};
