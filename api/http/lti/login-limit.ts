// Anyone may start a login, and each stores a ticket, so they are counted by address.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { counted } from '../../../common/pictures/text.ts';
import type { AccessSettings } from '../../classroom/accounts/authentication.ts';
import { Refusal } from '../../classroom/core/refusal.ts';

/** A lecture hall shares an address. */
const TIMES_A_USERS_LIMIT = 10;

export function limitLogins(
  app: FastifyInstance,
  { userLimits }: AccessSettings,
): (request: FastifyRequest, reply: FastifyReply) => Promise<void> {
  const count = app.createRateLimit({
    keyGenerator: ({ ip }) => ip,
    max: TIMES_A_USERS_LIMIT * userLimits.requestsPerMinute,
    timeWindow: 60_000,
  });
  return async (request, reply) => {
    const limit = await count(request);
    if (!limit.isAllowed && limit.isExceeded) {
      reply.header('retry-after', limit.ttlInSeconds);
      throw new Refusal(
        'too-many',
        `Too many people are signing in at once. Try again in ${counted(limit.ttlInSeconds, 'second')}.`,
      );
    }
  };
}
