// Replies that are sent as they are made.
import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';

const KEEP_ALIVE_MS = 20_000;

/** The part of a route's schema that says what it streams. */
export function file(type: string): { produces: string[]; response: { 200: z.ZodType<Readable> } } {
  return { produces: [type], response: { 200: z.custom<Readable>().meta({ type: 'string' }) } };
}

/** The name is always ours, never a user's text. */
export function sendFile(
  reply: FastifyReply,
  name: string,
  type: string,
  parts: AsyncIterable<string>,
): Readable {
  reply
    .type(`${type}; charset=utf-8`)
    .header('content-disposition', `attachment; filename="${name}"`);
  return Readable.from(parts, { objectMode: false });
}

/** Aborts when the client goes, or the reply is complete. */
export function whileConnected(reply: FastifyReply): AbortSignal {
  const ending = new AbortController();
  reply.raw.once('close', () => ending.abort());
  return reply.raw.destroyed ? AbortSignal.abort() : ending.signal;
}

/** Server-sent events. The comments keep a proxy from closing a quiet stream. */
export function sendEvents(reply: FastifyReply, events: AsyncIterable<unknown>): Readable {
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
