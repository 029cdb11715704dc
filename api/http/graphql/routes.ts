// Serves /graphql over HTTP and WebSocket.
import type { FastifyError, FastifyInstance, FastifyRequest } from 'fastify';
import { GraphQLError, getOperationAST, Kind, print, validate, type DocumentNode } from 'graphql';
import mercurius from 'mercurius';
import { z } from 'zod';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { Store } from '../../database/store.ts';
import { failureOfRequest } from '../plumbing/failure.ts';
import type { Gate } from '../plumbing/gate.ts';
import { asClientError, toClientError } from './errors.ts';
import { parseWithinLimits, requireWithinLimits } from './limits.ts';
import { buildSchema } from './schema.ts';
import { createSession, type GraphqlContext, type Session } from './session.ts';

declare module 'mercurius' {
  interface MercuriusContext extends GraphqlContext {
    /** Over a WebSocket, each subscription is a request of its own. */
    newSession?: (initialPayload: unknown) => Session;
    _connectionInit?: unknown;
  }
}

const KEEP_ALIVE_MS = 20_000;
/** For each address. A class that shares one loses nothing, since a token lifts the limit. */
const ANONYMOUS_PER_MINUTE = 300;

const headersSchema = z.record(z.string(), z.unknown());

/** A browser cannot set a WebSocket's headers, so clients put them in the first message. */
function authorizationIn(payload: unknown): string | undefined {
  const outer = headersSchema.safeParse(payload).data ?? {};
  const headers = { ...outer, ...headersSchema.safeParse(outer['headers']).data };
  const [, value] =
    Object.entries(headers).find(([name]) => name.toLowerCase() === 'authorization') ?? [];
  return typeof value === 'string' ? value : undefined;
}

/** The schema is as public as the OpenAPI document, so asking only for it takes no token. */
function asksOnlyForSchema({ definitions }: DocumentNode): boolean {
  return definitions
    .filter((node) => node.kind === Kind.OPERATION_DEFINITION)
    .flatMap(({ selectionSet }) => selectionSet.selections)
    .every((node) => node.kind === Kind.FIELD && node.name.value.startsWith('__'));
}

const requestSchema = z.object({ query: z.string(), operationName: z.string().nullish() });

/** Mercurius would take JSON for a parsed document, and fail on an operation that is not there. */
function documentOf({ method, query, body }: FastifyRequest): DocumentNode {
  const { data } = requestSchema.safeParse(method === 'POST' ? body : query);
  if (!data) {
    throw new Refusal('invalid', 'Send JSON with a `query`, or try the API at /graphiql.');
  }
  const document = parseWithinLimits(data.query);
  if (!getOperationAST(document, data.operationName)) {
    throw new Refusal('invalid', '`operationName` must name one operation of the document.');
  }
  return document;
}

/** What is wrong with the request as it was sent, if that is what stopped it. */
function mistakesIn(error: FastifyError): GraphQLError[] | undefined {
  if (error instanceof GraphQLError) {
    return [error];
  }
  const { statusCode: status = 500, message } = error;
  if (status >= 500) {
    return undefined;
  }
  // Mercurius gathers a document's errors in one.
  const gathered: unknown[] = 'errors' in error && Array.isArray(error.errors) ? error.errors : [];
  const inDocument = gathered.filter((one) => one instanceof GraphQLError);
  return inDocument.length > 0
    ? inDocument
    : [new GraphQLError(message, { extensions: { status } })];
}

export async function graphqlRoutes(
  app: FastifyInstance,
  { store, gate }: { store: Store; gate: Gate },
): Promise<void> {
  app.addHook('onSend', async (_, reply) => void reply.header('cache-control', 'no-store'));
  app.setErrorHandler(async (error: FastifyError, request, reply) => {
    const mistakes = mistakesIn(error)?.map((mistake) => toClientError(mistake, request));
    const errors = mistakes ?? [asClientError(await failureOfRequest(error, reply, store))];
    const status = Number(errors[0]?.extensions['status']);
    return reply
      .code(status)
      .headers(status === 401 ? { 'www-authenticate': 'Bearer' } : {})
      .send({ errors });
  });

  const countAnonymous = app.createRateLimit({
    keyGenerator: ({ ip }) => ip,
    max: ANONYMOUS_PER_MINUTE,
    timeWindow: 60_000,
  });

  app.addHook('preHandler', async (request, reply) => {
    if ('ws' in request && request.ws === true) {
      return;
    }
    if (asksOnlyForSchema(documentOf(request))) {
      const limit = await countAnonymous(request);
      if (limit.isAllowed || !limit.isExceeded) {
        return;
      }
      if (request.headers.authorization === undefined) {
        reply.header('retry-after', limit.ttlInSeconds);
        throw new Refusal(
          'too-many',
          'This address has asked for the schema too often. Send a token, or wait a minute.',
        );
      }
    }
    await gate.admit(request, reply);
  });

  await app.register(mercurius, {
    schema: buildSchema(),
    ide: false,
    errorHandler: false,
    // It would keep a thousand documents, of whatever size.
    cache: false,
    graphql: { validateOptions: { maxErrors: 20 } },
    context: (request) => ({ session: createSession(gate, request, async () => request.context) }),
    errorFormatter({ data = null, errors }, context) {
      const request = context.session.request;
      return {
        statusCode: 200,
        response: { data, errors: errors.map((error) => toClientError(error, request).toJSON()) },
      };
    },
    subscription: {
      keepAlive: KEEP_ALIVE_MS,
      context(socket, request) {
        const closing = new AbortController();
        socket.once('close', () => closing.abort());
        function newSession(payload: unknown): Session {
          const authorization = authorizationIn(payload) ?? request.headers.authorization;
          return createSession(
            gate,
            request,
            () => gate.admit(request, undefined, authorization),
            authorization,
          );
        }
        return { session: newSession(undefined), newSession, closed: closing.signal };
      },
    },
  });

  app.graphql.addHook('preExecution', async (schema, document, _, variables) => {
    requireWithinLimits(schema, document, variables);
  });

  // Mercurius neither limits nor validates the document of a subscription.
  app.graphql.addHook('preSubscriptionExecution', async (schema, document, context) => {
    context.session = context.newSession?.(context._connectionInit) ?? context.session;
    try {
      await context.session.context();
      const [error] = validate(schema, parseWithinLimits(print(document)));
      if (error) {
        throw error;
      }
    } catch (error) {
      throw toClientError(error, context.session.request);
    }
  });
}
