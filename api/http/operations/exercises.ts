import {
  exerciseDetailSchema,
  exerciseSummarySchema,
} from '../../../grader/catalog/public-view.ts';
import { getShownPublication } from '../../classroom/authoring/shown-problems.ts';
import { pageSchema } from '../../classroom/core/paging.ts';
import {
  exerciseQuerySchema,
  getExercise,
  listExercises,
} from '../../classroom/exercises/exercises.ts';
import {
  isSettled,
  newExerciseSchema,
  publicationSchema,
  startPublication,
} from '../../classroom/exercises/publications.ts';
import { setWithdrawal } from '../../classroom/exercises/withdrawal.ts';
import { ID, operation, SLUG, waitQuery } from './operation.ts';

export const exerciseOperations = {
  publishExercise: operation({
    summary: 'Verify an exercise, and publish it to your courses (instructors)',
    details:
      "Under the slug of an exercise that your course assigns, it is that course's own version.",
    route: 'POST /exercises',
    query: waitQuery(120),
    input: newExerciseSchema,
    output: publicationSchema,
    creates: true,
    queued: { at: '/publications', isFinished: isSettled },
    run: async (context, { input, wait }) =>
      getShownPublication(context, await startPublication(context, input), wait),
  }),
  getPublication: operation({
    summary: 'Get the outcome of publishing an exercise',
    route: 'GET /publications/:id',
    path: ID,
    query: waitQuery(0),
    output: publicationSchema,
    run: (context, { id, wait }) => getShownPublication(context, id, wait),
    graphql: { name: 'publication' },
  }),
  listExercises: operation({
    summary: 'List exercises, by slug',
    route: 'GET /exercises',
    query: exerciseQuerySchema,
    output: pageSchema(exerciseSummarySchema),
    run: listExercises,
    graphql: { name: 'exercises', output: pageSchema(exerciseDetailSchema) },
  }),
  getExercise: operation({
    summary: 'Get a statement and its starter',
    route: 'GET /exercises/:slug',
    path: SLUG,
    output: exerciseDetailSchema,
    run: (context, { slug }) => getExercise(context, slug),
    graphql: { name: 'exercise' },
  }),
  withdrawExercise: operation({
    summary: 'Take an exercise out of the catalogue (its author, or the admin)',
    details: 'Assignments that hold it keep it. Restoring or publishing it brings it back.',
    route: 'DELETE /exercises/:slug',
    path: SLUG,
    run: (context, { slug }) => setWithdrawal(context, slug, new Date()),
  }),
  restoreExercise: operation({
    summary: 'Bring back a withdrawn exercise (its author, or the admin)',
    route: 'POST /exercises/:slug/restore',
    path: SLUG,
    run: (context, { slug }) => setWithdrawal(context, slug, null),
  }),
};
