import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { progressSchema } from '../../../grader/tutor/learner.ts';
import { misconceptionSchema } from '../../../grader/tutor/misconceptions.ts';
import { pageSchema } from '../../classroom/core/paging.ts';
import {
  getHints,
  hintsQuerySchema,
  hintsSchema,
  revealHint,
} from '../../classroom/tutoring/hints.ts';
import {
  getMisconception,
  listMisconceptions,
  misconceptionQuerySchema,
} from '../../classroom/tutoring/misconceptions.ts';
import { getProgress } from '../../classroom/tutoring/progress.ts';
import { operationsOf } from './operation.ts';
import { idParameter, slugParameter } from './parameters.ts';

const operation = operationsOf('Tutoring');

export const tutoringRoutes: FastifyPluginAsyncZod = async (app) => {
  app.get(
    '/misconceptions',
    operation('listMisconceptions', 'List the misconceptions, with their lessons', {
      querystring: misconceptionQuerySchema,
      response: { 200: pageSchema(misconceptionSchema) },
    }),
    (request) => listMisconceptions(request.query),
  );

  app.get(
    '/misconceptions/:id',
    operation('getMisconception', 'Get one misconception', {
      params: z.object({ id: slugSchema }),
      response: { 200: misconceptionSchema },
    }),
    (request) => getMisconception(request.params.id),
  );

  app.get(
    '/exercises/:slug/hints',
    operation('getHints', 'Get the hints that you have revealed', {
      params: slugParameter,
      querystring: hintsQuerySchema,
      response: { 200: hintsSchema },
    }),
    ({ context, params, query }) => getHints(context, { ...params, ...query }),
  );

  app.put(
    '/exercises/:slug/hints/:number',
    operation('revealHint', 'Reveal the next hint. This is recorded', {
      params: slugParameter.extend({ number: z.coerce.number().int().min(1) }),
      querystring: hintsQuerySchema,
      response: { 200: hintsSchema },
    }),
    ({ context, params: { slug, number }, query }) =>
      revealHint(context, { slug, ...query }, number),
  );

  app.get(
    '/users/:id/progress',
    operation('getProgress', 'Get mastery, recurring misconceptions and what to do next', {
      params: idParameter,
      response: { 200: progressSchema },
    }),
    (request) => getProgress(request.context, request.params.id),
  );
};
