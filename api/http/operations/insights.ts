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
import { COSTS } from './costs.ts';
import { load } from './loaders.ts';
import { COURSE, MEMBER, operation } from './operation.ts';

/** Only in GraphQL, where it gathers a course's insights under one field. */
export const insightsSchema = z.object({ courseId: z.uuid() }).meta({ id: 'Insights' });

const ONE_FOR_EACH_EXERCISE = { ...COSTS.insight, ...COSTS.columns };

export const insightOperations = {
  getExerciseInsights: operation({
    summary: 'Pass rates, attempts to pass and the cases that fail most (staff)',
    route: 'GET /courses/:id/insights/exercises',
    path: COURSE,
    query: insightFilterSchema,
    output: z.array(exerciseInsightSchema),
    run: (context, { courseId, ...filter }) => getExerciseInsights(context, courseId, filter),
    graphql: { on: insightsSchema, name: 'exercises', cost: ONE_FOR_EACH_EXERCISE },
  }),
  countMisconceptions: operation({
    summary: 'Count misconceptions. What caught the most students comes first (staff)',
    details:
      'For the submissions behind a count, list submissions with its filters and the role `student`.',
    route: 'GET /courses/:id/insights/misconceptions',
    path: COURSE,
    query: misconceptionCountQuerySchema,
    output: pageSchema(misconceptionCountSchema),
    run: (context, { courseId, ...query }) => countMisconceptions(context, courseId, query),
    graphql: { on: insightsSchema, name: 'misconceptions', cost: COSTS.insight },
  }),
  listStudentsShowing: operation({
    summary: 'List the students behind a count (staff)',
    route: 'GET /courses/:id/insights/misconceptions/students',
    path: COURSE,
    query: pageQuerySchema.extend(misconceptionFilterSchema.shape),
    output: pageSchema(memberSchema),
    run: (context, { courseId, cursor, limit, ...showing }) =>
      listMembers(context, { courseId, cursor, limit, showing }),
  }),
  listStuck: operation({
    summary: 'Who has tried an exercise several times, lately, and never passed it (staff)',
    route: 'GET /courses/:id/insights/stuck',
    path: COURSE,
    query: stuckQuerySchema,
    output: pageSchema(stuckStudentSchema),
    run: (context, { courseId, ...query }) => listStuck(context, courseId, query),
    graphql: { on: insightsSchema, name: 'stuck', cost: COSTS.insight },
  }),
  getClassMastery: operation({
    summary: "The class's mastery of each concept, the weakest first (staff)",
    details: 'Over the exercises that have opened.',
    route: 'GET /courses/:id/insights/mastery',
    path: COURSE,
    query: insightFilterSchema,
    output: z.array(conceptMasterySchema),
    run: (context, { courseId, ...filter }) => getClassMastery(context, courseId, filter),
    graphql: { on: insightsSchema, name: 'mastery', cost: ONE_FOR_EACH_EXERCISE },
  }),
  getMemberMastery: operation({
    summary:
      "One student's mastery in the course, the weakest concept first (staff, or the student)",
    route: 'GET /courses/:id/members/:userId/mastery',
    path: MEMBER,
    output: z.array(conceptMasterySchema),
    run: getMemberMastery,
    graphql: { on: memberSchema, name: 'mastery', cost: COSTS.columns, run: load.mastery },
  }),
};
