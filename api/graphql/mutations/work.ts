// What a person does for themselves, and what the admin does with accounts.
import { z } from 'zod';
import { slugSchema } from '../../catalog/manifest.ts';
import { hintsSchema, revealHint } from '../../classroom/hints.ts';
import { eraseUser } from '../../classroom/privacy/erasure.ts';
import {
  getPublication,
  newExerciseSchema,
  publicationSchema,
  startPublication,
} from '../../classroom/publications.ts';
import { getRun, newRunSchema, runSchema, startRun } from '../../classroom/runs.ts';
import { awaitSummary, submissionSummarySchema } from '../../classroom/submissions.ts';
import { idempotencyKeySchema, newSubmissionSchema, submit } from '../../classroom/submitting.ts';
import {
  issuedTokenSchema,
  issueToken,
  newTokenSchema,
  revokeToken,
} from '../../classroom/tokens.ts';
import {
  caseTraceSchema,
  getTrace,
  startCaseTrace,
  startTrace,
  tracingSchema,
} from '../../classroom/traces.ts';
import { createUser, newUserSchema, userSchema } from '../../classroom/users.ts';
import { idSchema, waitSchema } from '../../classroom/values.ts';
import { mutation, removal } from '../fields.ts';

export const workMutations = {
  submit: mutation({
    description: 'Submit source for grading. Any reply without an error means that it is stored.',
    args: { input: newSubmissionSchema, idempotencyKey: idempotencyKeySchema, wait: waitSchema(0) },
    type: submissionSummarySchema,
    resolve: async (context, { input, idempotencyKey, wait }) =>
      awaitSummary(context, await submit(context, input, idempotencyKey), wait),
  }),
  startRun: mutation({
    description: 'Run any C program under the checkers, ungraded.',
    args: { input: newRunSchema, wait: waitSchema(60) },
    type: runSchema,
    resolve: async (context, { input, wait }) =>
      getRun(context, await startRun(context, input), wait),
  }),
  startTrace: mutation({
    description: 'Record the memory of any C program, line by line.',
    args: { input: newRunSchema, wait: waitSchema(60) },
    type: tracingSchema,
    resolve: async (context, { input, wait }) =>
      getTrace(context, await startTrace(context, input), wait),
  }),
  traceSubmission: mutation({
    description: 'Record a visible case of a submission.',
    args: { id: idSchema, ...caseTraceSchema.shape, wait: waitSchema(60) },
    type: tracingSchema,
    resolve: async (context, { id, wait, ...which }) =>
      getTrace(context, await startCaseTrace(context, id, which), wait),
  }),
  revealHint: mutation({
    description: 'Reveal the next hint. This is recorded.',
    args: { slug: slugSchema, number: z.int().min(1) },
    type: hintsSchema,
    resolve: (context, { slug, number }) => revealHint(context, slug, number),
  }),
  publishExercise: mutation({
    description: 'Verify an exercise, and publish it to your courses. For instructors.',
    args: { input: newExerciseSchema, wait: waitSchema(120) },
    type: publicationSchema,
    resolve: async (context, { input, wait }) =>
      getPublication(context, await startPublication(context, input), wait),
  }),
  createUser: mutation({
    description: 'For the admin.',
    args: { input: newUserSchema },
    type: userSchema,
    resolve: (context, { input }) => createUser(context, input),
  }),
  eraseUser: removal(
    'Erase a user and all their work, for good. For the admin.',
    { id: idSchema },
    (context, { id }) => eraseUser(context, id),
  ),
  issueToken: mutation({
    description: 'For the admin.',
    args: { userId: idSchema, input: newTokenSchema.optional() },
    type: issuedTokenSchema,
    resolve: (context, { userId, input = {} }) => issueToken(context, userId, input),
  }),
  revokeToken: removal('For its holder and the admin.', { id: idSchema }, (context, { id }) =>
    revokeToken(context, id),
  ),
};
