import { z } from 'zod';
import { slugSchema } from '../../../../grader/catalog/manifest.ts';
import { idSchema, waitSchema } from '../../../classroom/core/values.ts';
import { getRun, newRunSchema, runSchema, startRun } from '../../../classroom/submissions/runs.ts';
import {
  awaitSummary,
  submissionSummarySchema,
} from '../../../classroom/submissions/submissions.ts';
import {
  idempotencyKeySchema,
  newSubmissionSchema,
  submit,
} from '../../../classroom/submissions/submitting.ts';
import {
  caseTraceSchema,
  getTrace,
  startCaseTrace,
  startTrace,
  tracingSchema,
} from '../../../classroom/submissions/traces.ts';
import { hintsQuerySchema, hintsSchema, revealHint } from '../../../classroom/tutoring/hints.ts';
import { mutation } from '../fields.ts';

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
    args: { slug: slugSchema, number: z.int().min(1), ...hintsQuerySchema.shape },
    type: hintsSchema,
    resolve: (context, { number, ...subject }) => revealHint(context, subject, number),
  }),
};
