// The pages' only way to the server: the public GraphQL and REST API.
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { getOperationAST, OperationTypeNode, print } from 'graphql';
import { createClient, type Client } from 'graphql-ws';
import { z } from 'zod/mini';
import { keyFor, retireKey } from './idempotency.ts';
import { endSession, sessionStore } from './session.ts';

/** Scripts are served from /assets/, so this also holds under a proxy's path. */
export const SITE = new URL(/* @vite-ignore */ '..', import.meta.url);

const LONGEST_RETRY_WAIT_MS = 10_000;

export interface Fault {
  /** As the API names it, such as `input.dueAt`. */
  field: string;
  message: string;
}

/** Its message is for the user. A status of 0 means that no answer came. */
export class ApiError extends Error {
  readonly status: number;
  /** Each thing that was wrong with the request, such as the rows of a roster. */
  readonly faults: string[];
  /** The same, each with the field that it is in. */
  readonly fieldFaults: Fault[];

  constructor(status: number, message: string, faults: Fault[] = []) {
    super(message);
    this.status = status;
    this.faults = faults.map((fault) => fault.message);
    this.fieldFaults = faults;
  }

  /** Whether the same request might work in a moment. */
  get isPassing(): boolean {
    return this.status === 0 || this.status >= 500;
  }

  get endedSession(): boolean {
    return this.status === 401;
  }

  /** Whether the page may be showing something that is no longer so. */
  get isConflict(): boolean {
    return this.status === 409;
  }

  /** Whether the request itself was judged, so that neither waiting nor signing in again helps. */
  get isFinal(): boolean {
    return !this.isPassing && !this.endedSession && this.status !== 429;
  }
}

const faultsSchema = z.array(z.object({ field: z.string(), message: z.string() }));
const errorsSchema = z.array(
  z.object({
    message: z.string(),
    extensions: z.optional(z.partial(z.object({ status: z.number(), errors: faultsSchema }))),
  }),
);
const problemSchema = z.partial(z.object({ detail: z.string(), errors: z.unknown() }));

function refusal(status: number, message: string, faults?: Fault[]): ApiError {
  if (status === 401) {
    endSession();
    return new ApiError(status, 'Your session has ended.');
  }
  return new ApiError(status, message, faults);
}

function firstOf(errors: unknown): ApiError | undefined {
  const [error] = errorsSchema.safeParse(errors).data ?? [];
  return error && refusal(error.extensions?.status ?? 400, error.message, error.extensions?.errors);
}

function authorization(token = sessionStore.get()?.token): Record<string, string> {
  return token ? { authorization: `Bearer ${token}` } : {};
}

interface Sending {
  signal?: AbortSignal;
  asNobody?: boolean;
  /** Another than the open session's. */
  token?: string;
  /** The idempotency key. */
  key?: string;
  method?: 'POST' | 'PUT';
  /** It is finished even if the page is closed. */
  keepalive?: boolean;
}

/** With a body it is a POST or a PUT, of a form or else of JSON. */
export async function send(
  path: string,
  body?: object,
  { signal, asNobody, token, key, method = 'POST', keepalive }: Sending = {},
): Promise<Response> {
  const isForm = body instanceof FormData;
  const reply = await fetch(new URL(path, SITE), {
    ...(body && { method, body: isForm ? body : JSON.stringify(body) }),
    headers: {
      ...(!asNobody && authorization(token)),
      ...(body && !isForm && { 'content-type': 'application/json' }),
      ...(key && { 'idempotency-key': key }),
    },
    signal,
    keepalive,
  }).catch(() => {
    throw new ApiError(0, 'Pointerlab cannot be reached. Check your connection, and try again.');
  });
  if (reply.ok) {
    return reply;
  }
  const { detail, errors } = problemSchema.safeParse(await reply.json().catch(() => {})).data ?? {};
  const message = detail ?? `Pointerlab answered ${reply.status}. Try again shortly.`;
  if (asNobody || token) {
    throw new ApiError(reply.status, message);
  }
  const faults = faultsSchema.safeParse(errors).data;
  throw (detail === undefined && firstOf(errors)) || refusal(reply.status, message, faults);
}

export async function ask<Result, Variables>(
  operation: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  signal?: AbortSignal,
  token?: string,
): Promise<Result> {
  const definition = getOperationAST(operation);
  const mutation =
    definition?.operation === OperationTypeNode.MUTATION ? definition.name?.value : undefined;
  const sending = { signal, token, key: mutation && keyFor(mutation) };
  const reply = await send('graphql', { query: print(operation), variables }, sending);
  const body: unknown = await reply.json().catch(() => {
    throw new ApiError(0, 'The answer was cut short. Check your connection, and try again.');
  });
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the types are generated from the server's schema
  const { data, errors } = body as { data: Result; errors?: unknown };
  const error = firstOf(errors);
  if (mutation && (!error || error.isFinal)) {
    retireKey(mutation);
  }
  if (error) {
    throw error;
  }
  return data;
}

/** The schema lets most fields be null, for when they fail. `ask` has thrown by then. */
export function present<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) {
    throw new ApiError(404, 'It is no longer there.');
  }
  return value;
}

let socket: { token: string | undefined; client: Client } | undefined;

function socketClient(): Client {
  const token = sessionStore.get()?.token;
  if (!socket || socket.token !== token) {
    const client = createClient({
      url: new URL('graphql', SITE).href.replace(/^http/, 'ws'),
      connectionParams: authorization(),
      lazyCloseTimeout: 60_000,
      // `follow` retries, since its caller must hear of every gap.
      retryAttempts: 0,
    });
    socket = { token, client };
  }
  return socket.client;
}

/**
 * Keeps a subscription going until the returned function is called. `onGap` is told whenever
 * events may be missed, so where a proxy passes no WebSocket, callers fall back to asking.
 */
export function follow<Result, Variables extends Record<string, unknown>>(
  operation: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  { onEvent, onGap }: { onEvent: (event: Result) => void; onGap?: () => void },
): () => void {
  let isStopped = false;
  let waitMs = 1000;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let unsubscribe: () => void;

  function startAgain(): void {
    if (!isStopped && !sessionStore.get()?.hasEnded) {
      timer = setTimeout(() => {
        subscribe();
        onGap?.();
      }, waitMs);
      waitMs = Math.min(waitMs * 1.5, LONGEST_RETRY_WAIT_MS);
    }
  }
  function subscribe(): void {
    unsubscribe = socketClient().subscribe<Result>(
      { query: print(operation), variables },
      { next: ({ data }) => data && onEvent(data), error: startAgain, complete: startAgain },
    );
  }
  subscribe();
  return () => {
    isStopped = true;
    clearTimeout(timer);
    unsubscribe();
  };
}
