import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import {
  insightFilterSchema,
  misconceptionFilterSchema,
} from '../../classroom/courses/class-filters.ts';
import { listMembers, memberSchema } from '../../classroom/courses/members.ts';
import { exerciseInsightSchema, getExerciseInsights } from '../../classroom/insights/exercises.ts';
import {
  conceptMasterySchema,
  getClassMastery,
  getMemberMastery,
} from '../../classroom/insights/mastery.ts';
import {
  countMisconceptions,
  misconceptionCountQuerySchema,
  misconceptionCountSchema,
} from '../../classroom/insights/misconceptions.ts';
import { listStuck, stuckQuerySchema, stuckStudentSchema } from '../../classroom/insights/stuck.ts';
import { operationsOf, wholeList } from './operation.ts';
import { idParameter, memberKey, personParameter } from './parameters.ts';

const operation = operationsOf('Insights');

const countQuery = misconceptionCountQuerySchema.extend({
  by: z
    .preprocess(
      (by) => (typeof by === 'string' ? by.split(',') : by),
      misconceptionCountQuerySchema.shape.by,
    )
    .describe('Any of `exercise`, `section` and `week`, with commas between.'),
});

export const insightRoutes: FastifyPluginAsyncZod = async (app) => {
  app.get(
    '/courses/:id/insights/exercises',
    operation(
      'getExerciseInsights',
      'Pass rates, attempts to pass and the cases that fail most (staff)',
      {
        params: idParameter,
        querystring: insightFilterSchema,
        response: { 200: pageSchema(exerciseInsightSchema) },
      },
    ),
    ({ context, params, query }) => wholeList(getExerciseInsights(context, params.id, query)),
  );

  app.get(
    '/courses/:id/insights/misconceptions',
    operation('countMisconceptions', 'Count misconceptions, the commonest first (staff)', {
      description:
        'For the submissions behind a count, give its filters and `role=student` to GET /v1/submissions.',
      params: idParameter,
      querystring: countQuery,
      response: { 200: pageSchema(misconceptionCountSchema) },
    }),
    ({ context, params, query }) => countMisconceptions(context, params.id, query),
  );

  app.get(
    '/courses/:id/insights/misconceptions/students',
    operation('listStudentsShowing', 'List the students behind a count (staff)', {
      params: idParameter,
      querystring: pageQuerySchema.extend(misconceptionFilterSchema.shape),
      response: { 200: pageSchema(memberSchema) },
    }),
    ({ context, params, query: { cursor, limit, ...showing } }) =>
      listMembers(context, { courseId: params.id, cursor, limit, showing }),
  );

  app.get(
    '/courses/:id/insights/stuck',
    operation('listStuck', 'Who is stuck now, and on what (staff)', {
      params: idParameter,
      querystring: stuckQuerySchema,
      response: { 200: pageSchema(stuckStudentSchema) },
    }),
    ({ context, params, query }) => listStuck(context, params.id, query),
  );

  app.get(
    '/courses/:id/insights/mastery',
    operation('getClassMastery', "The class's mastery of each concept, the weakest first (staff)", {
      params: idParameter,
      querystring: insightFilterSchema,
      response: { 200: pageSchema(conceptMasterySchema) },
    }),
    ({ context, params, query }) => wholeList(getClassMastery(context, params.id, query)),
  );

  app.get(
    '/courses/:id/members/:userId/mastery',
    operation('getMemberMastery', "One student's mastery in the course (staff, or the student)", {
      params: personParameter,
      response: { 200: pageSchema(conceptMasterySchema) },
    }),
    ({ context, params }) => wholeList(getMemberMastery(context, memberKey(params))),
  );
};
