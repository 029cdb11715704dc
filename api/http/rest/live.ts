import type { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { followCourse, followSubmission } from '../../classroom/submissions/live.ts';
import { submissionSummarySchema } from '../../classroom/submissions/submissions.ts';
import type { Gate } from '../plumbing/gate.ts';
import { operationsOf } from './operation.ts';
import { idParameter } from './parameters.ts';
import { file, sendEvents, whileConnected } from './streams.ts';

const operation = operationsOf('Submissions');
const stream = {
  description: 'Server-sent events. The data of each is a SubmissionSummary.',
  params: idParameter,
  ...file('text/event-stream'),
};

async function* summaries(submissions: AsyncIterable<unknown>): AsyncGenerator {
  for await (const submission of submissions) {
    yield submissionSummarySchema.parse(submission);
  }
}

export const liveRoutes: FastifyPluginAsyncZod<{ gate: Gate }> = async (app, { gate }) => {
  function sending(follow: typeof followCourse) {
    return async (
      request: FastifyRequest<{ Params: { id: string } }>,
      reply: FastifyReply,
    ): Promise<Readable> => {
      const { context, params } = request;
      const listener = {
        context,
        renew: () => gate.recheck(request),
        signal: whileConnected(reply),
      };
      return sendEvents(reply, summaries(await follow(listener, params.id)));
    };
  }

  app.get(
    '/submissions/:id/events',
    {
      ...operation('followSubmissionProgress', 'Follow a submission until it is finished', stream),
      exposeHeadRoute: false,
    },
    sending(followSubmission),
  );
  app.get(
    '/courses/:id/events',
    {
      ...operation('followCourseResults', "Follow a course's results as they come (staff)", stream),
      exposeHeadRoute: false,
    },
    sending(followCourse),
  );
};
