import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import {
  getSource,
  getSubmission,
  listSubmissions,
  newSubmissionSchema,
  submissionQuerySchema,
  submissionSchema,
  submissionSummarySchema,
  submit,
} from '../classroom/submissions.ts';
import { isFinished, lineOfText, pageSchema } from '../classroom/values.ts';
import { idParameter, JSON_OR_FORM, waitQuery } from './parameters.ts';

const tags = ['Submissions'];

const submitSchema = {
  tags,
  operationId: 'submit',
  summary: 'Submit source for grading',
  description: 'Any 2xx reply means that it is stored. The status is 202 until it is finished.',
  consumes: JSON_OR_FORM,
  headers: z.looseObject({
    'idempotency-key': lineOfText(255)
      .optional()
      .describe('A repeat of the request with the same key returns the first submission.'),
  }),
  querystring: waitQuery(0),
  body: newSubmissionSchema,
  response: { 200: submissionSchema, 202: submissionSchema },
};

export const submissionRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/submissions',
    { schema: submitSchema },
    async ({ context, body, headers, query }, reply) => {
      const id = await submit(context, body, headers['idempotency-key']);
      const submission = await getSubmission(context, id, query.wait);
      return reply
        .code(isFinished(submission) ? 200 : 202)
        .header('location', `/v1/submissions/${id}`)
        .send(submission);
    },
  );

  app.get(
    '/submissions',
    {
      schema: {
        tags,
        operationId: 'listSubmissions',
        summary: 'List submissions, newest first',
        querystring: submissionQuerySchema,
        response: { 200: pageSchema(submissionSummarySchema) },
      },
    },
    (request) => listSubmissions(request.context, request.query),
  );

  app.get(
    '/submissions/:id',
    {
      schema: {
        tags,
        operationId: 'getSubmission',
        summary: 'Get a submission and its report',
        params: idParameter,
        querystring: waitQuery(0),
        response: { 200: submissionSchema },
      },
    },
    (request) => getSubmission(request.context, request.params.id, request.query.wait),
  );

  app.get(
    '/submissions/:id/source',
    {
      schema: {
        tags,
        operationId: 'getSource',
        summary: 'Get the source of a submission, as UTF-8',
        params: idParameter,
        produces: ['text/plain'],
        response: { 200: z.string() },
      },
    },
    (request) => getSource(request.context, request.params.id),
  );
};
