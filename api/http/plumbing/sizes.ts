// Keeps a bad request cheap to refuse, and its refusal short.
import type { FastifyError, FastifyRequest } from 'fastify';
import { Refusal, type Fault } from '../../classroom/core/refusal.ts';

const KIB = 1024;
export const LARGEST_REQUEST_BYTES = 4 * KIB * KIB;

/** Far more than any operation takes. Validation would have a complaint to make of each. */
const MOST_VALUES = 20_000;
const LONGEST_MESSAGE = 1000;

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Buffer.isBuffer(value);
}

/** A message can quote what was sent. It keeps its end, which often holds the reason. */
export function brief(message: string, longest = LONGEST_MESSAGE): string {
  return message.length <= longest
    ? message
    : `${message.slice(0, longest / 2)}…${message.slice(-longest / 2)}`.toWellFormed();
}

export function briefFault(fault: Fault): Fault {
  return { ...fault, field: brief(fault.field, 100), message: brief(fault.message) };
}

export function requireFewValues(json: unknown): void {
  let left = MOST_VALUES;
  const pending: [field: string | undefined, value: unknown][] = [[undefined, json]];
  for (const [field, value] of pending) {
    if (isContainer(value)) {
      left -= Array.isArray(value) ? value.length : Object.keys(value).length;
      if (left < 0) {
        const name = brief(field ?? 'body', 100);
        throw new Refusal('invalid', `${name}: has more than ${MOST_VALUES} values`, name);
      }
      for (const [key, inner] of Object.entries(value)) {
        pending.push([field ?? key, inner]);
      }
    }
  }
}

const PLAINER_WORDS: Record<string, string> = {
  FST_ERR_CTP_INVALID_MEDIA_TYPE:
    'Set the Content-Type header to application/json, or send a multipart form.',
  FST_ERR_CTP_INVALID_JSON_BODY: 'The body is not valid JSON.',
  FST_ERR_CTP_INVALID_CONTENT_LENGTH: 'The body does not match its Content-Length.',
};

/** Why fastify itself turned a request down. */
export function wordsFor({ code, message }: FastifyError, request: FastifyRequest): string {
  if (code !== 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return PLAINER_WORDS[code] ?? brief(message);
  }
  const kib = request.routeOptions.bodyLimit / KIB;
  const limit = kib < KIB ? `${kib} KiB` : `${kib / KIB} MiB`;
  return `The request is larger than ${limit}, which is the limit at this address.`;
}
