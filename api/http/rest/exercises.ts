import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import {
  exerciseDetailSchema,
  exerciseSummarySchema,
} from '../../../grader/catalog/public-view.ts';
import { pageSchema } from '../../classroom/core/paging.ts';
import {
  exerciseQuerySchema,
  getExercise,
  listExercises,
} from '../../classroom/exercises/exercises.ts';
import {
  getPublication,
  isSettled,
  newExerciseSchema,
  publicationSchema,
  startPublication,
} from '../../classroom/exercises/publications.ts';
import { restoreExercise, withdrawExercise } from '../../classroom/exercises/withdrawal.ts';
import { NO_CONTENT, noContent, operationsOf } from './operation.ts';
import { flag, idParameter, slugParameter, waitQuery } from './parameters.ts';

const operation = operationsOf('Exercises');

const publishOperation = operation(
  'publishExercise',
  'Verify an exercise, and publish it to your courses (instructors)',
  {
    description: 'It waits for the outcome by default. The status is 202 if the wait ends first.',
    querystring: waitQuery(120),
    body: newExerciseSchema,
    response: { 200: publicationSchema, 202: publicationSchema },
  },
);

export const exerciseRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post('/exercises', publishOperation, async ({ context, body, query }, reply) => {
    const id = await startPublication(context, body);
    const publication = await getPublication(context, id, query.wait);
    return reply
      .code(isSettled(publication) ? 200 : 202)
      .header('location', `/v1/publications/${id}`)
      .send(publication);
  });

  app.get(
    '/publications/:id',
    operation('getPublication', 'Get the outcome of publishing an exercise', {
      params: idParameter,
      querystring: waitQuery(0),
      response: { 200: publicationSchema },
    }),
    (request) => getPublication(request.context, request.params.id, request.query.wait),
  );

  app.get(
    '/exercises',
    operation('listExercises', 'List exercises, by slug', {
      querystring: exerciseQuerySchema.extend({
        withdrawn: flag(exerciseQuerySchema.shape.withdrawn.description),
      }),
      response: { 200: pageSchema(exerciseSummarySchema) },
    }),
    (request) => listExercises(request.context, request.query),
  );

  app.get(
    '/exercises/:slug',
    operation('getExercise', 'Get a statement and its starter', {
      params: slugParameter,
      response: { 200: exerciseDetailSchema },
    }),
    (request) => getExercise(request.context, request.params.slug),
  );

  app.delete(
    '/exercises/:slug',
    operation(
      'withdrawExercise',
      'Take an exercise out of the catalogue (its author, or the admin)',
      {
        description: 'Assignments that hold it keep it. Restoring or publishing it brings it back.',
        params: slugParameter,
        response: NO_CONTENT,
      },
    ),
    ({ context, params }, reply) => noContent(reply, withdrawExercise(context, params.slug)),
  );

  app.post(
    '/exercises/:slug/restore',
    operation('restoreExercise', 'Bring back a withdrawn exercise (its author, or the admin)', {
      params: slugParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, restoreExercise(context, params.slug)),
  );
};
