// What mercurius leaves unchecked on a WebSocket: who holds it, and what they send.
import type { WebSocket } from '@fastify/websocket';
import type { FastifyRequest } from 'fastify';
import type { GraphQLSchema } from 'graphql';
import { z } from 'zod';
import type { Context } from '../../classroom/core/access.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { Gate } from '../plumbing/gate.ts';
import { requireFewValues } from '../plumbing/sizes.ts';
import { formatErrors } from './errors.ts';
import { createRequester, type Requester } from './requester.ts';
import { InvalidRequest, readRequest, requireRunnable } from './requests.ts';

const AUTHENTICATE_WITHIN_MS = 10_000;

/** The close codes of the graphql-transport-ws protocol. */
const CLOSE = { badMessage: 4400, unauthorized: 4401, secondInit: 4429 };

/** The older protocol, graphql-ws, says `start`. */
const OPERATION_MESSAGES = ['subscribe', 'start'];

const messageSchema = z.object({
  type: z.string(),
  id: z.union([z.string().max(200), z.number()]).nullish(),
  payload: z.unknown().optional(),
});
const headersSchema = z.record(z.string(), z.unknown());

/** A browser cannot set a WebSocket's headers, so clients put them in the first message. */
function authorizationIn(payload: unknown): string | undefined {
  const outer = headersSchema.safeParse(payload).data ?? {};
  const headers = { ...outer, ...headersSchema.safeParse(outer['headers']).data };
  const [, value] =
    Object.entries(headers).find(([name]) => name.toLowerCase() === 'authorization') ?? [];
  return typeof value === 'string' ? value : undefined;
}

function parseMessage(text: string): z.infer<typeof messageSchema> | undefined {
  try {
    return messageSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** While Postgres is down a token cannot be checked, and the socket gets more time. */
function closeUnlessAuthenticated(socket: WebSocket, authenticate: () => Promise<unknown>): void {
  const timer = setInterval(() => {
    authenticate().then(
      () => clearInterval(timer),
      (error: unknown) =>
        error instanceof Refusal && socket.close(CLOSE.unauthorized, 'Send a valid token.'),
    );
  }, AUTHENTICATE_WITHIN_MS);
  socket.once('close', () => clearInterval(timer));
}

/**
 * Stands between a socket and mercurius, whose hooks come only after it has parsed a message.
 * Returns a function that makes the requester of one operation.
 */
export function guardSocket(
  socket: WebSocket,
  request: FastifyRequest,
  { gate, schema }: { gate: Gate; schema: GraphQLSchema },
): () => Requester {
  let authorization = request.headers.authorization;
  let isInitialised = false;
  const authenticate = (): Promise<Context> => gate.recheck(request, authorization);
  closeUnlessAuthenticated(socket, authenticate);

  async function mayPass(text: string): Promise<boolean> {
    const { type, id, payload } = parseMessage(text) ?? {};
    if (type === undefined) {
      socket.close(CLOSE.badMessage, 'A message must be a JSON object with a type.');
    } else if (type === 'connection_init') {
      if (isInitialised) {
        socket.close(CLOSE.secondInit, 'The connection is already initialised.');
      }
      isInitialised = true;
      authorization = authorizationIn(payload) ?? authorization;
    } else if (OPERATION_MESSAGES.includes(type)) {
      try {
        await gate.admit(request, undefined, authorization);
        requireFewValues(payload);
        requireRunnable(schema, readRequest(payload));
      } catch (error) {
        const errors = formatErrors(
          error instanceof InvalidRequest ? error.errors : [error],
          request,
        );
        socket.send(JSON.stringify({ type: 'error', id, payload: errors }));
        return false;
      }
    }
    return socket.readyState === socket.OPEN;
  }

  // Messages keep their order, and no more are read while some wait.
  const emit = socket.emit.bind(socket);
  let checked = Promise.resolve();
  let waiting = 0;
  socket.emit = (event: string, ...args: unknown[]): boolean => {
    if (event !== 'message') {
      return emit(event, ...args);
    }
    waiting += 1;
    socket.pause();
    checked = checked.then(async () => {
      if (socket.readyState === socket.OPEN && (await mayPass(String(args[0])))) {
        emit(event, ...args);
      }
      waiting -= 1;
      return waiting === 0 ? socket.resume() : undefined;
    });
    return true;
  };

  return () => createRequester(request, authenticate);
}
