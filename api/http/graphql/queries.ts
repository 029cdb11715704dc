import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { exerciseDetailSchema } from '../../../grader/catalog/public-view.ts';
import { misconceptionSchema } from '../../../grader/tutor/misconceptions.ts';
import { getUser, listUsers, userQuerySchema, userSchema } from '../../classroom/accounts/users.ts';
import { assignmentSchema, getAssignment } from '../../classroom/assignments/assignments.ts';
import type { Context } from '../../classroom/core/access.ts';
import { pageQuerySchema } from '../../classroom/core/paging.ts';
import { idSchema, waitSchema } from '../../classroom/core/values.ts';
import { courseSchema, getCourse, listCourses } from '../../classroom/courses/courses.ts';
import {
  exerciseQuerySchema,
  getExercise,
  listExercises,
} from '../../classroom/exercises/exercises.ts';
import { getPublication, publicationSchema } from '../../classroom/exercises/publications.ts';
import { listPlatforms, platformSchema } from '../../classroom/lms/platforms.ts';
import { listSigningKeys, signingKeySchema } from '../../classroom/lms/signing-keys.ts';
import { getRegrade, regradeSchema } from '../../classroom/regrades/regrades.ts';
import { submissionQuerySchema } from '../../classroom/submissions/lists.ts';
import { getRun, runSchema } from '../../classroom/submissions/runs.ts';
import { awaitSummary, submissionSummarySchema } from '../../classroom/submissions/submissions.ts';
import { getTrace, tracingSchema } from '../../classroom/submissions/traces.ts';
import { getHints, hintsQuerySchema, hintsSchema } from '../../classroom/tutoring/hints.ts';
import {
  getMisconception,
  listMisconceptions,
  misconceptionQuerySchema,
} from '../../classroom/tutoring/misconceptions.ts';
import { connection } from './connections.ts';
import { field, type Field } from './fields.ts';
import { COSTS } from './limits.ts';
import { submissionsOf } from './links.ts';

const ID = { id: idSchema };
const AWAITED = { id: idSchema, wait: waitSchema(0) };

/** Nullable, so that one thing that is not found leaves the rest of the reply whole. */
function lookup<Type extends z.ZodType, Shape extends z.ZodRawShape>(
  type: Type,
  args: Shape,
  resolve: (
    context: Context,
    args: z.output<z.ZodObject<Shape>>,
  ) => Promise<z.output<Type>> | z.output<Type>,
): Field<unknown> {
  return field({ type: type.nullable(), args, cost: COSTS.list, resolve });
}

export const queries: Record<string, Field<unknown>> = {
  me: field({
    description: 'Whose token this is.',
    type: userSchema,
    resolve: (context) => getUser(context, context.actor.id),
  }),
  user: lookup(userSchema, ID, (context, { id }) => getUser(context, id)),
  users: connection({
    description: 'Newest first. For the admin.',
    query: userQuerySchema,
    node: userSchema,
    resolve: listUsers,
  }),

  course: lookup(courseSchema, ID, (context, { id }) => getCourse(context, id)),
  courses: connection({
    description: 'Yours, newest first.',
    query: pageQuerySchema,
    node: courseSchema,
    resolve: listCourses,
  }),
  assignment: lookup(assignmentSchema, ID, (context, { id }) => getAssignment(context, id)),
  regrade: lookup(regradeSchema, ID, (context, { id }) => getRegrade(context, id)),

  exercise: lookup(exerciseDetailSchema, { slug: slugSchema }, (context, { slug }) =>
    getExercise(context, slug),
  ),
  exercises: connection({
    description: 'By slug.',
    query: exerciseQuerySchema,
    node: exerciseDetailSchema,
    resolve: listExercises,
  }),
  hints: lookup(hintsSchema, { slug: slugSchema, ...hintsQuerySchema.shape }, getHints),
  publication: lookup(publicationSchema, AWAITED, (context, { id, wait }) =>
    getPublication(context, id, wait),
  ),
  misconception: lookup(misconceptionSchema, { id: slugSchema }, (_, { id }) =>
    getMisconception(id),
  ),
  misconceptions: connection({
    description: "The tutor's catalogue.",
    query: misconceptionQuerySchema,
    node: misconceptionSchema,
    resolve: (_, query) => listMisconceptions(query),
  }),

  submission: lookup(submissionSummarySchema, AWAITED, (context, { id, wait }) =>
    awaitSummary(context, id, wait),
  ),
  submissions: submissionsOf(submissionQuerySchema, () => ({})),
  run: lookup(runSchema, AWAITED, (context, { id, wait }) => getRun(context, id, wait)),
  trace: field({
    type: tracingSchema.nullable(),
    args: AWAITED,
    cost: { own: 10_000 },
    resolve: (context, { id, wait }) => getTrace(context, id, wait),
  }),

  ltiPlatforms: lookup(z.array(platformSchema), {}, listPlatforms),
  signingKeys: lookup(z.array(signingKeySchema), {}, listSigningKeys),
};
