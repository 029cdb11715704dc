import type { FastifyRequest } from 'fastify';
import { GraphQLError } from 'graphql';
import { failureOf, type Failure } from '../plumbing/failure.ts';

/** An error that is safe to send, with the `code` and `status` that REST would give. */
export function toClientError(error: unknown, request: FastifyRequest): GraphQLError {
  if (error instanceof GraphQLError) {
    const { originalError, nodes, path } = error;
    if (originalError && path) {
      const { message, extensions } = toClientError(originalError, request);
      return new GraphQLError(message, { nodes, path, extensions });
    }
    // An error in the document itself, or one that has been through here.
    return new GraphQLError(error.message, {
      nodes,
      source: error.source,
      positions: error.positions,
      path,
      extensions: { code: 'INVALID', status: 400, ...error.extensions },
    });
  }
  return asClientError(failureOf(error, request));
}

export function asClientError({ reason, status, message, faults }: Failure): GraphQLError {
  const code = reason.toUpperCase().replace('-', '_');
  return new GraphQLError(message, {
    extensions: { code, status, ...(faults.length > 0 && { errors: faults }) },
  });
}
