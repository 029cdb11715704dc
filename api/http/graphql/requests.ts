// Checks a request before mercurius runs it, whether it came over HTTP or a WebSocket.
import {
  coerceInputValue,
  getOperationAST,
  GraphQLError,
  isInputType,
  Kind,
  typeFromAST,
  validate,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { z } from 'zod';
import { Refusal } from '../../classroom/core/refusal.ts';
import { parseWithinLimits, requireWithinLimits } from './limits.ts';

const MOST_ERRORS = 20;

const requestSchema = z.object({
  query: z.string(),
  operationName: z.string().nullish(),
  variables: z.record(z.string(), z.unknown()).nullish(),
});

export interface GraphqlRequest {
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables: Record<string, unknown>;
}

/** What is wrong with a request as it was sent. */
export class InvalidRequest extends Error {
  readonly errors: readonly GraphQLError[];

  constructor(errors: readonly GraphQLError[]) {
    super(errors[0]?.message);
    this.errors = errors;
  }
}

/** Mercurius would take JSON for a parsed document, and fail on an operation that is not there. */
export function readRequest(sent: unknown): GraphqlRequest {
  const { data } = requestSchema.safeParse(sent);
  if (!data) {
    throw new Refusal(
      'invalid',
      'Send JSON with a `query` and perhaps an object of `variables`, or try the API at /graphiql.',
    );
  }
  const document = parseWithinLimits(data.query);
  const operation = getOperationAST(document, data.operationName);
  if (!operation) {
    throw new Refusal('invalid', '`operationName` must name one operation of the document.');
  }
  return { document, operation, variables: data.variables ?? {} };
}

/** The schema is as public as the OpenAPI document, so asking only for it takes no token. */
export function asksOnlyForSchema({ document }: GraphqlRequest): boolean {
  return document.definitions
    .filter((node) => node.kind === Kind.OPERATION_DEFINITION)
    .flatMap(({ selectionSet }) => selectionSet.selections)
    .every((node) => node.kind === Kind.FIELD && node.name.value.startsWith('__'));
}

/** graphql-js would quote the whole of an object in its complaint about each key of it. */
function requireValidVariables(schema: GraphQLSchema, request: GraphqlRequest): void {
  const errors: GraphQLError[] = [];
  for (const node of request.operation.variableDefinitions ?? []) {
    const name = node.variable.name.value;
    const type = typeFromAST(schema, node.type);
    if (isInputType(type) && Object.hasOwn(request.variables, name)) {
      coerceInputValue(request.variables[name], type, (path, _, { message }) => {
        const where = path.length > 0 ? ` at "${[name, ...path].join('.')}"` : '';
        const words = `Variable "$${name}" got invalid value${where}; ${message}`;
        if (errors.push(new GraphQLError(words, { nodes: node })) === MOST_ERRORS) {
          throw new InvalidRequest(errors);
        }
      });
    }
  }
  if (errors.length > 0) {
    throw new InvalidRequest(errors);
  }
}

export function requireRunnable(schema: GraphQLSchema, request: GraphqlRequest): void {
  const errors = validate(schema, request.document, undefined, { maxErrors: MOST_ERRORS });
  if (errors.length > 0) {
    throw new InvalidRequest(errors);
  }
  requireValidVariables(schema, request);
  requireWithinLimits(schema, request.document, request.variables);
}
