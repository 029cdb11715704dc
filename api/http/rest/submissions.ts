import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { pageSchema } from '../../classroom/core/paging.ts';
import { isFinished } from '../../classroom/core/values.ts';
import { listSubmissions, submissionQuerySchema } from '../../classroom/submissions/lists.ts';
import {
  listResults,
  getSource,
  getSubmission,
  resultSchema,
  submissionSchema,
  submissionSummarySchema,
} from '../../classroom/submissions/submissions.ts';
import {
  idempotencyKeySchema,
  newSubmissionSchema,
  submit,
} from '../../classroom/submissions/submitting.ts';
import { operationsOf, wholeList } from './operation.ts';
import { idParameter, JSON_OR_FORM, waitQuery } from './parameters.ts';

const operation = operationsOf('Submissions');

const submitOperation = operation('submit', 'Submit source for grading', {
  description: 'Any 2xx reply means that it is stored. The status is 202 until it is finished.',
  consumes: JSON_OR_FORM,
  headers: z.looseObject({ 'idempotency-key': idempotencyKeySchema }),
  querystring: waitQuery(0),
  body: newSubmissionSchema,
  response: { 200: submissionSchema, 202: submissionSchema },
});

export const submissionRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post('/submissions', submitOperation, async ({ context, body, headers, query }, reply) => {
    const id = await submit(context, body, headers['idempotency-key']);
    const submission = await getSubmission(context, id, query.wait);
    return reply
      .code(isFinished(submission) ? 200 : 202)
      .header('location', `/v1/submissions/${id}`)
      .send(submission);
  });

  app.get(
    '/submissions',
    operation('listSubmissions', 'List submissions, newest first', {
      querystring: submissionQuerySchema,
      response: { 200: pageSchema(submissionSummarySchema) },
    }),
    (request) => listSubmissions(request.context, request.query),
  );

  app.get(
    '/submissions/:id',
    operation('getSubmission', 'Get a submission and its report', {
      params: idParameter,
      querystring: waitQuery(0),
      response: { 200: submissionSchema },
    }),
    (request) => getSubmission(request.context, request.params.id, request.query.wait),
  );

  app.get(
    '/submissions/:id/source',
    operation('getSource', 'Get the source of a submission, as UTF-8', {
      params: idParameter,
      produces: ['text/plain'],
      response: { 200: z.string() },
    }),
    (request) => getSource(request.context, request.params.id),
  );

  app.get(
    '/submissions/:id/results',
    operation('listResults', 'List every result of a submission. A regrade adds one', {
      params: idParameter,
      response: { 200: pageSchema(resultSchema) },
    }),
    ({ context, params }) => wholeList(listResults(context, params.id)),
  );
};
