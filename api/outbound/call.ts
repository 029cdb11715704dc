// Every HTTP call that Pointerlab makes: through the guard, and limited in time and size.
import { once } from 'node:events';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { VERSION } from '../version.ts';
import { vet, type OutboundPolicy, type Resolver } from './guard.ts';

export interface Call {
  url: string;
  method: 'GET' | 'POST' | 'PUT';
  headers: Record<string, string>;
  body?: string;
  /** For the whole call, redirects included. */
  seconds: number;
  /** Reading stops here. */
  largestBytes: number;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
  isCutShort: boolean;
}

const MOST_REDIRECTS = 3;

async function readAnswer(response: IncomingMessage, largestBytes: number): Promise<Answer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > largestBytes) {
      break;
    }
  }
  return {
    status: response.statusCode ?? 0,
    headers: response.headers,
    body: Buffer.concat(chunks).toString('utf8', 0, largestBytes),
    isCutShort: size > largestBytes,
  };
}

async function sendOnce(
  { url, method, headers, body, largestBytes }: Call,
  addresses: Awaited<ReturnType<typeof vet>>,
  signal: AbortSignal,
): Promise<Answer> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = {
      method,
      headers: { 'user-agent': `Pointerlab/${VERSION}`, ...headers },
      signal,
      agent: false,
      autoSelectFamily: true,
      lookup: (_host, _options, found) => found(null, addresses),
    } satisfies http.RequestOptions & { autoSelectFamily: boolean };
    const client = new URL(url).protocol === 'https:' ? https : http;
    client.request(url, options, resolve).on('error', reject).end(body);
  });
  return readAnswer(response, largestBytes);
}

/** Other redirects would turn a POST into a GET, and lose its body. */
function redirectOf(call: Call, { status, headers }: Answer): Call | undefined {
  const followed = call.method === 'GET' ? [301, 302, 303, 307, 308] : [307, 308];
  if (!followed.includes(status) || headers.location === undefined) {
    return undefined;
  }
  const url = new URL(headers.location, call.url);
  const { authorization: _, ...withoutToken } = call.headers;
  const isSameOrigin = url.origin === new URL(call.url).origin;
  return { ...call, url: url.href, headers: isSameOrigin ? call.headers : withoutToken };
}

async function follow(
  first: Call,
  policy: OutboundPolicy,
  signal: AbortSignal,
  resolve: Resolver | undefined,
): Promise<Answer> {
  let call = first;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects += 1) {
    const answer = await sendOnce(call, await vet(new URL(call.url), policy, resolve), signal);
    const next = redirectOf(call, answer);
    if (!next) {
      return answer;
    }
    call = next;
  }
  throw new Error(`It redirected more than ${MOST_REDIRECTS} times.`);
}

/** Any status is an answer. It throws `Forbidden` for a refused address, and an Error for no answer. */
export async function callOut(
  call: Call,
  policy: OutboundPolicy,
  resolve?: Resolver,
): Promise<Answer> {
  const signal = AbortSignal.timeout(call.seconds * 1000);
  // Resolving a name cannot be cancelled, so the deadline is raced as well as passed on.
  const timeUp = once(signal, 'abort').then(() => {
    throw signal.reason;
  });
  try {
    return await Promise.race([follow(call, policy, signal, resolve), timeUp]);
  } catch (cause) {
    throw signal.aborted
      ? new Error(`There was no answer in ${call.seconds} s.`, { cause })
      : cause;
  }
}

/** The wait that a busy server asks for, in seconds. */
export function retryAfter({ headers }: Answer): number {
  const value = headers['retry-after'] ?? '';
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return seconds > 0 ? seconds : 0;
}

/** A failed call in words. Failing to reach any of several addresses has no message of its own. */
export function reasonFor(error: unknown): string {
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  return (first instanceof Error ? first.message : String(first))
    .replaceAll(/\p{Cc}/gu, ' ')
    .slice(0, 500);
}
