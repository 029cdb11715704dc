import { slugSchema } from '../../../../grader/catalog/manifest.ts';
import { waitSchema } from '../../../classroom/core/values.ts';
import {
  getPublication,
  newExerciseSchema,
  publicationSchema,
  startPublication,
} from '../../../classroom/exercises/publications.ts';
import { restoreExercise, withdrawExercise } from '../../../classroom/exercises/withdrawal.ts';
import { command, mutation } from '../fields.ts';

export const exerciseMutations = {
  publishExercise: mutation({
    description: 'Verify an exercise, and publish it to your courses. For instructors.',
    args: { input: newExerciseSchema, wait: waitSchema(120) },
    type: publicationSchema,
    resolve: async (context, { input, wait }) =>
      getPublication(context, await startPublication(context, input), wait),
  }),
  withdrawExercise: command(
    'Take it out of the catalogue until it is restored or published. For its author and the admin.',
    { slug: slugSchema },
    (context, { slug }) => withdrawExercise(context, slug),
  ),
  restoreExercise: command(
    'Bring back a withdrawn exercise. For its author and the admin.',
    { slug: slugSchema },
    (context, { slug }) => restoreExercise(context, slug),
  ),
};
