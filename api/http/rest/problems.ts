// Every error leaves as an RFC 9457 problem.
import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Fault } from '../../classroom/core/refusal.ts';
import type { Store } from '../../database/store.ts';
import { failureOfRequest } from '../plumbing/failure.ts';
import { briefFault, wordsFor } from '../plumbing/sizes.ts';
import { sendPlainText, wantsPlainText } from './plain-text.ts';

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    errors: z
      .array(z.object({ field: z.string(), row: z.int().optional(), message: z.string() }))
      .optional(),
  })
  .meta({ id: 'Problem', description: 'An RFC 9457 problem, sent as application/problem+json.' });

const MOST_FIELD_ERRORS = 20;

export function sendProblem(
  reply: FastifyReply,
  status: number,
  detail: string,
  errors?: Fault[],
): FastifyReply {
  if (status === 401) {
    reply.header('www-authenticate', 'Bearer');
  }
  if (status === 429 && !reply.hasHeader('retry-after')) {
    reply.header('retry-after', '5');
  }
  const title = STATUS_CODES[status] ?? 'Error';
  if (wantsPlainText(reply.request)) {
    return sendPlainText(reply.code(status), `${status < 500 ? 'Refused' : 'Failed'}: ${detail}`);
  }
  const problem: z.infer<typeof problemSchema> = {
    type: 'about:blank',
    title,
    status,
    detail,
    errors,
  };
  return reply.code(status).type('application/problem+json').send(problem);
}

function fieldErrors(error: FastifyError): Fault[] {
  return (error.validation ?? []).flatMap(({ instancePath, message = '', params }) => {
    const { keys } = params;
    if (Array.isArray(keys)) {
      return keys.map((key) => ({
        field: String(key),
        message: 'is not a field of this request',
      }));
    }
    const field =
      instancePath.slice(1).replaceAll('/', '.') || (error.validationContext ?? 'request');
    return { field, message: message.endsWith('received undefined') ? 'is required' : message };
  });
}

export function errorHandler(store: Store) {
  return async (
    error: FastifyError,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<FastifyReply> => {
    const { statusCode = 500 } = error;
    if (hasZodFastifySchemaValidationErrors(error)) {
      const errors = fieldErrors(error).slice(0, MOST_FIELD_ERRORS).map(briefFault);
      return sendProblem(
        reply,
        400,
        errors.map((one) => `${one.field}: ${one.message}`).join('; '),
        errors,
      );
    }
    if (statusCode >= 400 && statusCode < 500) {
      return sendProblem(reply, statusCode, wordsFor(error, request));
    }
    const { status, message: detail, faults } = await failureOfRequest(error, reply, store);
    return sendProblem(reply, status, detail, faults.length > 0 ? faults : undefined);
  };
}
