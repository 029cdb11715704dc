import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { slugSchema } from '../catalog/manifest.ts';
import { exerciseDetailSchema, exerciseSummarySchema } from '../catalog/public-view.ts';
import { exerciseQuerySchema, getExercise, listExercises } from '../classroom/exercises.ts';
import {
  getPublication,
  isSettled,
  newExerciseSchema,
  publicationSchema,
  startPublication,
} from '../classroom/publications.ts';
import { pageSchema } from '../classroom/values.ts';
import { idParameter, waitQuery } from './parameters.ts';

const tags = ['Exercises'];

const publishSchema = {
  tags,
  operationId: 'publishExercise',
  summary: 'Verify an exercise, and publish it to your courses (instructors)',
  description: 'It waits for the outcome by default. The status is 202 if the wait ends first.',
  querystring: waitQuery(120),
  body: newExerciseSchema,
  response: { 200: publicationSchema, 202: publicationSchema },
};

export const exerciseRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post('/exercises', { schema: publishSchema }, async ({ context, body, query }, reply) => {
    const id = await startPublication(context, body);
    const publication = await getPublication(context, id, query.wait);
    return reply
      .code(isSettled(publication) ? 200 : 202)
      .header('location', `/v1/publications/${id}`)
      .send(publication);
  });

  app.get(
    '/publications/:id',
    {
      schema: {
        tags,
        operationId: 'getPublication',
        summary: 'Get the outcome of publishing an exercise',
        params: idParameter,
        querystring: waitQuery(0),
        response: { 200: publicationSchema },
      },
    },
    (request) => getPublication(request.context, request.params.id, request.query.wait),
  );

  app.get(
    '/exercises',
    {
      schema: {
        tags,
        operationId: 'listExercises',
        summary: 'List exercises, by slug',
        querystring: exerciseQuerySchema,
        response: { 200: pageSchema(exerciseSummarySchema) },
      },
    },
    (request) => listExercises(request.context, request.query),
  );

  app.get(
    '/exercises/:slug',
    {
      schema: {
        tags,
        operationId: 'getExercise',
        summary: 'Get a statement and its starter',
        params: z.object({ slug: slugSchema }),
        response: { 200: exerciseDetailSchema },
      },
    },
    (request) => getExercise(request.context, request.params.slug),
  );
};
