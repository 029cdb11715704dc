import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { slugSchema } from '../catalog/manifest.ts';
import { exerciseDetailSchema, exerciseSummarySchema } from '../catalog/public-view.ts';
import { exerciseQuerySchema, getExercise, listExercises } from '../classroom/exercises.ts';
import { pageSchema } from '../classroom/values.ts';

const tags = ['Exercises'];

export const exerciseRoutes: FastifyPluginAsyncZod = async (app) => {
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
