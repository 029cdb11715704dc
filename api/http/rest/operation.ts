import type { FastifyReply, FastifySchema } from 'fastify';
import { z } from 'zod';

type Describe = <Schema extends FastifySchema>(
  operationId: string,
  summary: string,
  schema: Schema,
) => { schema: Schema };

/** Gives a route its schema, with the name and summary that it has in the OpenAPI document. */
export function operationsOf(tag: string): Describe {
  return (operationId, summary, schema) => ({
    schema: { tags: [tag], operationId, summary, ...schema },
  });
}

export const NO_CONTENT = { 204: z.null() };

export async function noContent(reply: FastifyReply, work: Promise<void>): Promise<null> {
  await work;
  reply.code(204);
  return null;
}

/** For a list that is always short, in the shape of a page. */
export async function wholeList<Item>(
  items: Promise<Item[]>,
): Promise<{ items: Item[]; nextCursor: null }> {
  return { items: await items, nextCursor: null };
}
