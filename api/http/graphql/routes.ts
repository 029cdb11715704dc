// Serves /graphql over HTTP and WebSocket.
import type { IncomingMessage } from 'node:http';
import websocket, { type WebSocket } from '@fastify/websocket';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { GraphQLError, type DocumentNode, type GraphQLSchema } from 'graphql';
import mercurius, { type MercuriusContext } from 'mercurius';
import { z } from 'zod';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { Store } from '../../database/store.ts';
import { failureOfRequest } from '../plumbing/failure.ts';
import type { Gate } from '../plumbing/gate.ts';
import { wordsFor } from '../plumbing/sizes.ts';
import { forgetText, formatErrors, formatFailure } from './errors.ts';
import { createRequester, type GraphqlContext, type Requester } from './requester.ts';
import { asksOnlyForSchema, readRequest, requireRunnable } from './requests.ts';
import { buildSchema } from './schema.ts';
import { guardSocket } from './sockets.ts';

declare module 'mercurius' {
  interface MercuriusContext extends GraphqlContext {
    /** Over a WebSocket, each operation is a request of its own. */
    newRequester?: () => Requester;
  }
}

const KEEP_ALIVE_MS = 20_000;
const LARGEST_MESSAGE_BYTES = 1024 * 1024;

/** For each address. A class that shares one loses nothing, since a token lifts the limit. */
const ANONYMOUS_PER_MINUTE = 300;

/** In a query string, `variables` is JSON text. */
function sentIn({ method, query, body }: FastifyRequest): unknown {
  const { data } = z.looseObject({ variables: z.string() }).safeParse(query);
  try {
    return method === 'POST'
      ? body
      : data
        ? { ...data, variables: JSON.parse(data.variables || 'null') as unknown }
        : query;
  } catch {
    throw new Refusal('invalid', '`variables` is not valid JSON.');
  }
}

/** What is wrong with the request as it was sent, if that is what stopped it. */
function requestErrorsIn(error: FastifyError, request: FastifyRequest): GraphQLError[] | undefined {
  if (error instanceof GraphQLError) {
    return [error];
  }
  // Mercurius, too, gathers a document's errors in one.
  const gathered: unknown[] = 'errors' in error && Array.isArray(error.errors) ? error.errors : [];
  const inDocument = gathered.filter((one) => one instanceof GraphQLError);
  if (inDocument.length > 0) {
    return inDocument;
  }
  const { statusCode: status = 500 } = error;
  return status < 500
    ? [new GraphQLError(wordsFor(error, request), { extensions: { status } })]
    : undefined;
}

export async function graphqlRoutes(
  app: FastifyInstance,
  { store, gate }: { store: Store; gate: Gate },
): Promise<void> {
  const schema = buildSchema();
  app.addHook('onSend', async (_, reply) => void reply.header('cache-control', 'no-store'));

  app.setErrorHandler(async (error: FastifyError, request, reply) => {
    const requestErrors = requestErrorsIn(error, request);
    const errors = requestErrors
      ? formatErrors(requestErrors, request)
      : [formatFailure(await failureOfRequest(error, reply, store))];
    const status = Number(errors[0]?.extensions?.['status']);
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

  async function mayGoWithoutToken(request: FastifyRequest, reply: FastifyReply): Promise<boolean> {
    const limit = await countAnonymous(request);
    if (limit.isAllowed || !limit.isExceeded) {
      return true;
    }
    if (request.headers.authorization === undefined) {
      reply.header('retry-after', limit.ttlInSeconds);
      throw new Refusal(
        'too-many',
        'This address has asked for the schema too often. Send a token, or wait a minute.',
      );
    }
    return false;
  }

  await app.register(websocket, { options: { maxPayload: LARGEST_MESSAGE_BYTES } });
  const upgrades = new WeakMap<IncomingMessage, FastifyRequest>();
  app.addHook('preValidation', async (request, reply) => {
    if (request.ws) {
      upgrades.set(request.raw, request);
      return;
    }
    const asked = readRequest(sentIn(request));
    if (!(asksOnlyForSchema(asked) && (await mayGoWithoutToken(request, reply)))) {
      await gate.admit(request, reply);
    }
    requireRunnable(schema, asked);
    // The specification lets it be null, and mercurius does not.
    if (request.body instanceof Object && 'extensions' in request.body) {
      request.body.extensions ??= {};
    }
  });

  const requesterMakers = new WeakMap<WebSocket, () => Requester>();
  await app.register(mercurius, {
    schema,
    ide: false,
    errorHandler: false,
    // It would keep a thousand documents, of whatever size.
    cache: false,
    context: (request) => ({
      requester: createRequester(request, () => gate.recheck(request), request.context),
    }),
    errorFormatter: ({ data = null, errors }, { requester }) => ({
      statusCode: 200,
      response: { data, errors: formatErrors(errors, requester.request) },
    }),
    subscription: {
      keepAlive: KEEP_ALIVE_MS,
      fullWsTransport: true,
      context(socket) {
        const closing = new AbortController();
        socket.once('close', () => closing.abort());
        const newRequester = requesterMakers.get(socket);
        return { requester: newRequester?.(), newRequester, closed: closing.signal };
      },
    },
  });

  app.websocketServer.on('connection', (socket: WebSocket, upgrade) => {
    const request = upgrades.get(upgrade);
    if (request) {
      requesterMakers.set(socket, guardSocket(socket, request, { gate, schema }));
    }
  });

  async function begin(
    _: GraphQLSchema,
    document: DocumentNode,
    context: MercuriusContext,
  ): Promise<void> {
    forgetText(document);
    context.requester = context.newRequester?.() ?? context.requester;
  }
  app.graphql.addHook('preExecution', begin);
  app.graphql.addHook('preSubscriptionExecution', begin);
}
