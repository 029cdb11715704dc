import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { progressSchema } from '../../../grader/tutor/learner.ts';
import { misconceptionSchema } from '../../../grader/tutor/misconceptions.ts';
import { userSchema } from '../../classroom/accounts/users.ts';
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
import {
  listReservedExercises,
  reservedExerciseSchema,
} from '../../classroom/tutoring/reserved.ts';
import { COSTS } from './costs.ts';
import { ID, operation, SLUG } from './operation.ts';

export const tutoringOperations = {
  listMisconceptions: operation({
    summary: 'List the misconceptions, with their lessons',
    route: 'GET /misconceptions',
    query: misconceptionQuerySchema,
    output: pageSchema(misconceptionSchema),
    run: (_, query) => listMisconceptions(query),
    graphql: { name: 'misconceptions' },
  }),
  getMisconception: operation({
    summary: 'Get one misconception',
    route: 'GET /misconceptions/:id',
    path: { id: slugSchema },
    output: misconceptionSchema,
    run: (_, { id }) => getMisconception(id),
    graphql: { name: 'misconception' },
  }),
  getHints: operation({
    summary: 'Get the hints that you have revealed',
    route: 'GET /exercises/:slug/hints',
    path: SLUG,
    query: hintsQuerySchema,
    output: hintsSchema,
    run: getHints,
    graphql: { name: 'hints' },
  }),
  revealHint: operation({
    summary: 'Reveal the next hint. This is recorded',
    route: 'PUT /exercises/:slug/hints/:number',
    path: { ...SLUG, number: z.coerce.number().int().min(1) },
    query: hintsQuerySchema,
    output: hintsSchema,
    run: (context, { number, ...subject }) => revealHint(context, subject, number),
  }),
  listReservedExercises: operation({
    summary:
      'List the exercises that you cannot practise while an assignment limits attempts at them',
    route: 'GET /reserved-exercises',
    output: z.array(reservedExerciseSchema),
    run: listReservedExercises,
    graphql: { name: 'reservedExercises', cost: COSTS.insight },
  }),
  getProgress: operation({
    summary: 'Get mastery, recurring misconceptions and what to do next (the user, or the admin)',
    details: 'Over all their work, practice included.',
    route: 'GET /users/:id/progress',
    path: ID,
    output: progressSchema,
    run: (context, { id }) => getProgress(context, id),
    graphql: { on: userSchema, name: 'progress', cost: COSTS.insight },
  }),
};
