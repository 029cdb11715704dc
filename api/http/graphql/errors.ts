import type { FastifyRequest } from 'fastify';
import {
  GraphQLError,
  visit,
  type ASTNode,
  type DocumentNode,
  type GraphQLFormattedError,
  type SourceLocation,
} from 'graphql';
import { failureOf, type Failure } from '../plumbing/failure.ts';
import { brief } from '../plumbing/sizes.ts';

const MOST_ERRORS = 50;
const MOST_LOCATIONS = 5;

const locations = new WeakMap<ASTNode, SourceLocation>();

/**
 * graphql-js finds an error's line by reading the text from its start, for each node of each error.
 * A long document with many errors would take minutes, so the lines are noted here instead.
 */
export function forgetText(document: DocumentNode): DocumentNode {
  visit(document, {
    enter(node) {
      if (node.loc) {
        const { line, column } = node.loc.startToken;
        locations.set(node, { line, column });
        Reflect.deleteProperty(node, 'loc');
      }
    },
  });
  return document;
}

export function formatFailure({ reason, status, message, faults }: Failure): GraphQLFormattedError {
  const code = reason.toUpperCase().replace('-', '_');
  return { message, extensions: { code, status, ...(faults.length > 0 && { errors: faults }) } };
}

/** An error that is safe to send, with the `code` and `status` that REST would give. */
function formatError(error: unknown, request: FastifyRequest): GraphQLFormattedError {
  if (!(error instanceof GraphQLError)) {
    return formatFailure(failureOf(error, request));
  }
  const { originalError, nodes, path, message, extensions } = error;
  const places = error.locations ?? nodes?.flatMap((node) => locations.get(node) ?? []);
  return {
    // With no path it is an error in the document itself.
    ...(originalError && path
      ? formatError(originalError, request)
      : { message: brief(message), extensions: { code: 'INVALID', status: 400, ...extensions } }),
    ...(places?.length && { locations: places.slice(0, MOST_LOCATIONS) }),
    ...(path && { path }),
  };
}

export function formatErrors(
  errors: readonly unknown[],
  request: FastifyRequest,
): GraphQLFormattedError[] {
  return errors.slice(0, MOST_ERRORS).map((error) => formatError(error, request));
}

/** For an error that ends a subscription, which mercurius sends as it is. */
export function toClientError(error: unknown, request: FastifyRequest): GraphQLError {
  const { message, extensions } = formatError(error, request);
  return new GraphQLError(message, { extensions });
}
