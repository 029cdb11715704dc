// Makes the route of each operation.
import type { FastifyInstance, FastifyRequest, FastifySchema } from 'fastify';
import { z } from 'zod';
import { pageSchema } from '../../classroom/core/paging.ts';
import { OPERATIONS } from '../operations/all.ts';
import type { Args, Operation } from '../operations/operation.ts';
import { descriptionOf, mapShape, unwrap } from '../operations/zod-parts.ts';
import { sendPlainText, wantsPlainText } from './plain-text.ts';

const recordSchema = z.record(z.string(), z.unknown()).catch({});
const storedSchema = z.object({ id: z.string() });

/** Named with no value, it is on. */
export function flag(field: z.core.$ZodType): z.ZodType<boolean> {
  return z
    .stringbool({ truthy: ['true', '1', ''], falsy: ['false', '0'] })
    .default(false)
    .describe(descriptionOf(field) ?? '');
}

/** A query string holds only text. */
function fromText(field: z.core.$ZodType): z.core.$ZodType {
  const { inner } = unwrap(field);
  if (inner instanceof z.ZodBoolean) {
    return flag(field);
  }
  if (inner instanceof z.ZodArray) {
    return z
      .preprocess((list) => (typeof list === 'string' ? list.split(',') : list), field)
      .describe(`${descriptionOf(field) ?? ''} Put commas between them.`.trim());
  }
  return field;
}

function queryString(query: z.ZodObject): z.ZodObject {
  return query.extend(mapShape(query.shape, fromText));
}

function headerName(argument: string): string {
  return argument.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Gives the values of an object the names in `to`, in place of those in `from`. */
function renamed<Value>(
  values: Record<string, Value>,
  from: string[],
  to: string[],
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) => {
      const other = to[from.indexOf(name)];
      return other === undefined ? [] : [[other, value]];
    }),
  );
}

function responsesOf({ output, status = 200, queued }: Operation): Record<number, z.ZodType> {
  if (!output) {
    return { 204: z.null() };
  }
  const schema = output instanceof z.ZodArray ? pageSchema(output.element) : output;
  return queued ? { 200: schema, 202: schema } : { [status]: schema };
}

/** How the OpenAPI document presents an operation. */
export function headingOf(
  tag: string,
  operationId: string,
  operation: Pick<Operation, 'summary' | 'details' | 'queued' | 'inWords'>,
): FastifySchema {
  const { summary, details, queued, inWords } = operation;
  const sentences = [
    details,
    queued && 'The status is 202 if the wait ends before it is finished.',
    inWords && 'With `Accept: text/plain`, the reply is in words, for a terminal.',
  ];
  return {
    tags: [tag],
    operationId,
    summary,
    description: sentences.filter(Boolean).join(' ') || undefined,
  };
}

function addRoute(
  app: FastifyInstance,
  route: string,
  heading: FastifySchema,
  operation: Operation,
): void {
  const { path, headers, query, body, input, output, queued, status = 200, run } = operation;
  const { inWords, takesSubmitTokens = false } = operation;
  const [method = '', url = ''] = route.split(' ');
  const pathArgs = Object.keys(path ?? {});
  const parameters = url.match(/(?<=:)\w+/g) ?? [];
  const headerArgs = Object.keys(headers ?? {});
  const headerNames = headerArgs.map(headerName);

  function argsOf(request: FastifyRequest): Args {
    return {
      ...(query && recordSchema.parse(request.query)),
      ...(input ? { input: request.body } : body && recordSchema.parse(request.body)),
      ...renamed(request.headers, headerNames, headerArgs),
      ...renamed(recordSchema.parse(request.params), parameters, pathArgs),
    };
  }

  app.route({
    method,
    url,
    config: { hasPlainText: inWords !== undefined, takesSubmitTokens },
    schema: {
      ...heading,
      ...(operation.takesForms && { consumes: ['application/json', 'multipart/form-data'] }),
      ...(path && { params: z.object(renamed(path, pathArgs, parameters)) }),
      ...(headers && { headers: z.looseObject(renamed(headers, headerArgs, headerNames)) }),
      ...(query && { querystring: queryString(query) }),
      ...((input ?? body) && { body: input ?? body }),
      response: responsesOf(operation),
    },
    async handler(request, reply) {
      const result = await run(request.context, argsOf(request));
      if (!output) {
        return reply.code(204).send(null);
      }
      if (queued) {
        const where = queued.at ? `/v1${queued.at}/${storedSchema.parse(result).id}` : request.url;
        // Behind a proxy, a client needs the public URL's path before ours.
        const address = `${request.context.publicUrl}${where}`;
        reply.header('location', new URL(address).pathname);
      }
      reply.code(queued && !queued.isFinished(result) ? 202 : status);
      if (inWords && wantsPlainText(request)) {
        return sendPlainText(reply, await inWords(request.context, result));
      }
      return reply.send(Array.isArray(result) ? { items: result, nextCursor: null } : result);
    },
  });
}

export async function operationRoutes(app: FastifyInstance): Promise<void> {
  for (const { heading, name, operation } of OPERATIONS) {
    if (operation.route) {
      addRoute(app, operation.route, headingOf(heading, name, operation), operation);
    }
  }
}
