// Turns what a classroom function threw into words that are safe to send, for every door alike.
import type { FastifyBaseLogger, FastifyReply } from 'fastify';
import { Refusal, type Fault, type Reason } from '../../classroom/core/refusal.ts';
import { isGone } from '../../database/gone.ts';
import { outageBehind, type Outage } from '../../database/outages.ts';
import type { Store } from '../../database/store.ts';
import { brief, briefFault } from './sizes.ts';

export interface Failure {
  reason: Reason | 'internal' | 'unavailable';
  status: number;
  message: string;
  faults: Fault[];
}

const STATUS_OF: Record<Reason, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  unusable: 422,
  'too-many': 429,
};

/** One refusal can list many faults. */
const LONGEST_REFUSAL = 4000;

const OUTAGES: Record<Outage, string> = {
  unreachable: 'The database cannot be reached.',
  full: "The database's disk is full, so nothing can be stored.",
  'read-only': 'The database is read-only, so nothing can be stored.',
};

export function unavailable(outage: Outage): Failure {
  const message = `${OUTAGES[outage]} Try again shortly.`;
  return { reason: 'unavailable', status: 503, message, faults: [] };
}

/** Anything but a refusal is logged, and its message is kept from the client. */
export function failureOf(
  error: unknown,
  request: { id: string; log: FastifyBaseLogger },
): Failure {
  if (error instanceof Refusal) {
    const { reason, message, faults } = error;
    return {
      reason,
      status: STATUS_OF[reason],
      message: brief(message, LONGEST_REFUSAL),
      faults: faults.map(briefFault),
    };
  }
  request.log.error({ err: error }, 'the request failed');
  if (isGone(error)) {
    return failureOf(
      new Refusal('conflict', 'Something that this request needs has just been deleted.'),
      request,
    );
  }
  const outage = outageBehind(error);
  if (outage) {
    return unavailable(outage);
  }
  const message = `Something went wrong on our side. The log has it under the request id ${request.id}.`;
  return { reason: 'internal', status: 500, message, faults: [] };
}

/** The same for a whole request. During an outage, it is told to try again. */
export async function failureOfRequest(
  error: unknown,
  reply: FastifyReply,
  store: Store,
): Promise<Failure> {
  const failure = failureOf(error, reply.request);
  const outage = failure.reason === 'internal' && (await store.findOutage());
  if (outage || failure.reason === 'unavailable') {
    reply.header('retry-after', '5');
  }
  return outage ? unavailable(outage) : failure;
}
