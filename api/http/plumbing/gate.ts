// Checks a request's token and counts it against its user, for REST and GraphQL alike.
import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { counted } from '../../../common/pictures/text.ts';
import { authenticate, type AccessSettings } from '../../classroom/accounts/authentication.ts';
import type { Context } from '../../classroom/core/access.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { Store } from '../../database/store.ts';

declare module 'fastify' {
  interface FastifyRequest {
    context: Context;
  }
  interface FastifyContextConfig {
    takesSubmitTokens?: boolean;
  }
}

export interface Gate {
  /** Sets `request.context`. A subscription has no reply, and may bring its token in a message. */
  admit(request: FastifyRequest, reply?: FastifyReply, authorization?: string): Promise<Context>;
  /** Checks a token again, without counting a request. */
  recheck(request: FastifyRequest, authorization?: string): Promise<Context>;
}

/** Without POINTERLAB_URL, the address that the request came to, which is enough for a trial. */
export function publicUrlOf({ publicUrl }: AccessSettings, { headers }: FastifyRequest): string {
  // Not request.host, which would take a header that a proxy may pass on from its client.
  return publicUrl ?? URL.parse(`http://${headers.host ?? ''}`)?.origin ?? 'http://localhost';
}

/** Never the Host header, by which a stranger could have someone's link lead to a site of their own. */
export function mailedSiteOf(
  { mail, publicUrl }: AccessSettings,
  { socket: { localAddress = '127.0.0.1', localPort = 80 } }: FastifyRequest,
): string | undefined {
  const host = localAddress.includes(':') ? `[${localAddress}]` : localAddress;
  return mail && (publicUrl ?? `http://${host}:${localPort}`);
}

export async function createGate(
  app: FastifyInstance,
  store: Store,
  settings: AccessSettings,
): Promise<Gate> {
  app.decorateRequest('context');
  await app.register(rateLimit, {
    global: false,
    // By user and never by address: a whole class can sit behind one.
    keyGenerator: ({ context: { actor } }) => actor.apiKey?.id ?? actor.id,
    max: (request) => request.context.limits.requestsPerMinute,
    timeWindow: 60_000,
    cache: 100_000,
  });
  const count = app.createRateLimit();
  async function recheck(
    request: FastifyRequest,
    credential = request.headers.authorization,
  ): Promise<Context> {
    const publicUrl = publicUrlOf(settings, request);
    const context = await authenticate(store, { ...settings, publicUrl }, credential);
    if (context.actor.submitsOnly && !request.routeOptions?.config?.takesSubmitTokens) {
      throw new Refusal('forbidden', 'This token can only submit, with POST /v1/submissions.');
    }
    return { ...context, credential, mailedSite: mailedSiteOf(settings, request) };
  }

  return {
    recheck,
    async admit(request, reply, authorization) {
      const context = await recheck(request, authorization);
      request.context = context;
      const limit = await count(request);
      if (limit.isAllowed) {
        return context;
      }
      const { max, remaining, ttlInSeconds } = limit;
      reply?.headers({
        'x-ratelimit-limit': max,
        'x-ratelimit-remaining': remaining,
        'x-ratelimit-reset': ttlInSeconds,
      });
      if (limit.isExceeded) {
        reply?.header('retry-after', ttlInSeconds);
        throw new Refusal(
          'too-many',
          `You may send ${max} requests a minute. Try again in ${counted(ttlInSeconds, 'second')}.`,
        );
      }
      return context;
    },
  };
}
