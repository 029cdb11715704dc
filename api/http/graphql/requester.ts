// What the resolvers of one operation share: who is asking.
import type { FastifyRequest } from 'fastify';
import type { Context } from '../../classroom/core/access.ts';

export interface Requester {
  request: FastifyRequest;
  context(): Promise<Context>;
  /** Checks the token again, as roles may have changed. */
  renew(): Promise<Context>;
}

/** Mercurius copies its context's fields, so the state is kept one level down. */
export interface GraphqlContext {
  requester: Requester;
  /** Aborts when a subscription's WebSocket closes. */
  closed?: AbortSignal;
}

export function createRequester(
  request: FastifyRequest,
  authenticate: () => Promise<Context>,
  admitted?: Context,
): Requester {
  let context = admitted && Promise.resolve(admitted);
  return {
    request,
    context: () => (context ??= authenticate()),
    renew: () => (context = authenticate()),
  };
}
