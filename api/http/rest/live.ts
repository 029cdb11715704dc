import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { ID } from '../operations/operation.ts';
import { STREAMS } from '../operations/streams.ts';
import type { Gate } from '../plumbing/gate.ts';
import { producing } from './downloads.ts';
import { headingOf } from './operations.ts';

const KEEP_ALIVE_MS = 20_000;

/** Aborts when the client goes, or the reply is complete. */
function whileConnected(reply: FastifyReply): AbortSignal {
  const ending = new AbortController();
  reply.raw.once('close', () => ending.abort());
  return reply.raw.destroyed ? AbortSignal.abort() : ending.signal;
}

/** Server-sent events. The comments keep a proxy from closing a quiet stream. */
function sendEvents(reply: FastifyReply, events: AsyncIterable<unknown>): Readable {
  async function* frames(): AsyncGenerator<string> {
    const keepAlive = setInterval(() => stream.push(':\n\n'), KEEP_ALIVE_MS);
    try {
      yield ': listening\n\n';
      for await (const event of events) {
        yield `data: ${JSON.stringify(event)}\n\n`;
      }
    } finally {
      clearInterval(keepAlive);
    }
  }
  const stream = Readable.from(frames(), { objectMode: false });
  reply.type('text/event-stream').header('x-accel-buffering', 'no');
  return stream;
}

async function* parsed(schema: z.ZodType, values: AsyncIterable<unknown>): AsyncGenerator {
  for await (const value of values) {
    yield schema.parse(value);
  }
}

export const liveRoutes: FastifyPluginAsyncZod<{ gate: Gate }> = async (app, { gate }) => {
  for (const { route, operationId, summary, event, follow } of Object.values(STREAMS)) {
    const schema = {
      ...headingOf('Submissions', operationId, {
        summary,
        details: `Server-sent events. The data of each is a ${event.meta()?.id}.`,
      }),
      ...producing('text/event-stream'),
      params: z.object(ID),
    };
    app.get(route, { schema, exposeHeadRoute: false }, async (request, reply) => {
      const listener = {
        context: request.context,
        renew: () => gate.recheck(request),
        signal: whileConnected(reply),
      };
      return sendEvents(reply, parsed(event, await follow(listener, request.params.id)));
    });
  }
};
