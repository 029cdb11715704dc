import { z } from 'zod';
import { requirePerson } from '../../classroom/core/access.ts';
import { pageSchema } from '../../classroom/core/paging.ts';
import { isFinished } from '../../classroom/core/values.ts';
import { startRevealingRun } from '../../classroom/submissions/hidden-cases.ts';
import { submissionQuerySchema } from '../../classroom/submissions/lists.ts';
import {
  getPinpoint,
  isUnderWay,
  pinpointSchema,
  requestPinpoint,
} from '../../classroom/submissions/pinpoints.ts';
import { newRunSchema } from '../../classroom/submissions/run-requests.ts';
import {
  ownInputQuerySchema,
  subjectOf,
  withheldFromRun,
  withheldFromRunsSchema,
} from '../../classroom/submissions/run-withholding.ts';
import { getRun, runSchema, startRun } from '../../classroom/submissions/runs.ts';
import {
  getFiles,
  getSubmission,
  getSummary,
  listResults,
  resultSchema,
  submissionSchema,
  submissionSummarySchema,
} from '../../classroom/submissions/submissions.ts';
import {
  idempotencyKeySchema,
  newSubmissionSchema,
  submit,
} from '../../classroom/submissions/submitting.ts';
import {
  caseTraceSchema,
  getTrace,
  newTraceSchema,
  startCaseTrace,
  startTrace,
  tracingSchema,
} from '../../classroom/submissions/traces.ts';
import { sourceSchema, unpack } from '../../classroom/submissions/uploads.ts';
import { load } from './loaders.ts';
import { ID, operation, waitQuery } from './operation.ts';
import { REPEAT_KEY, startOnce } from './repeats.ts';
import { submissionInWords } from './submission-text.ts';

const filesSchema = z.object({ files: z.record(z.string(), z.string()) }).meta({ id: 'Sources' });

export const submissionOperations = {
  submit: operation({
    summary: 'Submit source for grading',
    details: 'Any reply that is not an error means that it is stored.',
    route: 'POST /submissions',
    takesSubmitTokens: true,
    inWords: submissionInWords,
    takesForms: true,
    headers: { idempotencyKey: idempotencyKeySchema },
    query: waitQuery(0),
    input: newSubmissionSchema,
    output: submissionSchema,
    queued: { at: '/submissions', isFinished },
    run: async (context, { input, idempotencyKey, wait }) =>
      getSubmission(context, await submit(context, input, idempotencyKey), wait),
    graphql: {
      output: submissionSummarySchema,
      run: async (context, { input, idempotencyKey, wait }) =>
        getSummary(context, await submit(context, input, idempotencyKey), wait),
    },
  }),
  listSubmissions: operation({
    summary: 'List submissions, newest first',
    route: 'GET /submissions',
    query: submissionQuerySchema,
    output: pageSchema(submissionSummarySchema),
    run: load.submissionPage,
    graphql: { name: 'submissions', count: load.submissionCount },
  }),
  getSubmission: operation({
    summary: 'Get a submission and its report',
    route: 'GET /submissions/:id',
    inWords: submissionInWords,
    path: ID,
    query: waitQuery(0),
    output: submissionSchema,
    run: (context, { id, wait }) => getSubmission(context, id, wait),
    graphql: {
      name: 'submission',
      output: submissionSummarySchema,
      run: (context, { id, wait }) => getSummary(context, id, wait),
    },
  }),
  getSubmissionFiles: operation({
    summary: 'Get the text of each file of a submission',
    route: 'GET /submissions/:id/files',
    path: ID,
    output: filesSchema,
    run: async (context, { id }) => ({ files: await getFiles(context, id) }),
  }),
  unpack: operation({
    summary: 'Get the text of each .c and .h file in a zip. Nothing is stored',
    route: 'POST /unpack',
    takesForms: true,
    input: z.strictObject({ source: sourceSchema.describe('In a multipart form, the zip.') }),
    output: filesSchema,
    run: async (context, { input }) => {
      requirePerson(context, 'unpack files');
      return { files: await unpack(input.source) };
    },
  }),
  listResults: operation({
    summary: 'List every result of a submission, oldest first. A regrade adds one',
    route: 'GET /submissions/:id/results',
    path: ID,
    output: z.array(resultSchema),
    run: (context, { id }) => listResults(context, id),
  }),
  pinpointSubmission: operation({
    summary: 'Search for the line behind a failure',
    details: 'Asking again starts no second search, and no grade changes.',
    route: 'POST /submissions/:id/pinpoint',
    path: ID,
    query: waitQuery(60),
    output: pinpointSchema,
    queued: { isFinished: (pinpoint) => !isUnderWay(pinpoint) },
    run: (context, { id, wait }) => requestPinpoint(context, id, wait),
  }),
  getPinpoint: operation({
    summary: "Get the state of the search for a submission's line, without starting one",
    route: 'GET /submissions/:id/pinpoint',
    path: ID,
    query: waitQuery(0),
    output: pinpointSchema,
    run: (context, { id, wait }) => getPinpoint(context, id, wait),
  }),
};

export const runOperations = {
  startRun: operation({
    summary: 'Run any C program under the checkers, or an answer on its visible cases, ungraded',
    route: 'POST /runs',
    takesForms: true,
    headers: REPEAT_KEY,
    query: waitQuery(60),
    input: newRunSchema,
    output: runSchema,
    queued: { at: '/runs', isFinished },
    run: async (context, args) => {
      const id = await startOnce('startRun', context, args, () => startRun(context, args.input));
      return getRun(context, id, args.wait);
    },
  }),
  revealHiddenCases: operation({
    summary: 'Run a submission again, and show its hidden cases (those who may edit the exercise)',
    details: 'Its stored report and its grade do not change.',
    route: 'POST /submissions/:id/runs',
    path: ID,
    query: waitQuery(60),
    output: runSchema,
    queued: { at: '/runs', isFinished },
    run: async (context, { id, wait }) =>
      getRun(context, await startRevealingRun(context, id), wait),
  }),
  getRun: operation({
    summary: 'Get a run from the last day',
    route: 'GET /runs/:id',
    path: ID,
    query: waitQuery(0),
    output: runSchema,
    run: (context, { id, wait }) => getRun(context, id, wait),
    graphql: { name: 'run' },
  }),
  getWithheldFromRuns: operation({
    summary: 'Get what exams now keep from your runs and traces that have their own input',
    route: 'GET /me/withheld-from-runs',
    query: ownInputQuerySchema,
    output: withheldFromRunsSchema,
    run: async (context, { exercise }) => {
      requirePerson(context, 'run programs');
      return { withheld: await withheldFromRun(context, subjectOf(exercise)) };
    },
    graphql: { name: 'withheldFromRuns' },
  }),
};

export const traceOperations = {
  startTrace: operation({
    summary: 'Record the memory of any C program, line by line',
    route: 'POST /traces',
    takesForms: true,
    headers: REPEAT_KEY,
    query: waitQuery(60),
    input: newTraceSchema,
    output: tracingSchema,
    queued: { at: '/traces', isFinished },
    run: async (context, args) => {
      const id = await startOnce('startTrace', context, args, () =>
        startTrace(context, args.input),
      );
      return getTrace(context, id, args.wait);
    },
  }),
  traceSubmission: operation({
    summary: 'Record a case of a submission (a hidden one: those who may edit the exercise)',
    route: 'POST /submissions/:id/traces',
    path: ID,
    query: waitQuery(60),
    body: caseTraceSchema,
    output: tracingSchema,
    queued: { at: '/traces', isFinished },
    run: async (context, { id, wait, ...which }) =>
      getTrace(context, await startCaseTrace(context, id, which), wait),
  }),
  getTrace: operation({
    summary: 'Get a trace from the last day',
    route: 'GET /traces/:id',
    path: ID,
    query: waitQuery(0),
    output: tracingSchema,
    run: (context, { id, wait }) => getTrace(context, id, wait),
    graphql: { name: 'trace', cost: { own: 10_000 } },
  }),
};
