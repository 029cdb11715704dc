// Gives every operation that creates something an idempotency key, in both doors.
import { createHmac, hash } from 'node:crypto';
import { z } from 'zod';
import type { Context } from '../../classroom/core/access.ts';
import { doOnce } from '../../classroom/core/first-replies.ts';
import type { Args, Operation } from './operation.ts';

/** Any text will do, since these routes took any such header before they heeded it. */
const repeatKeySchema = z
  .string()
  .optional()
  .describe(
    'For a day, the same request with the same key and token gets the first reply, and creates nothing more.',
  );

/** The same for the same values, in whatever order their fields were sent. */
function comparable(value: unknown): unknown {
  if (Buffer.isBuffer(value)) {
    return { bytes: hash('sha256', value) };
  }
  if (Array.isArray(value)) {
    return value.map(comparable);
  }
  if (typeof value !== 'object' || value === null) {
    return value;
  }
  const fields: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(
    fields
      .map(([name, field]) => [String(name), comparable(field)] as const)
      .toSorted(([left], [right]) => (left < right ? -1 : 1)),
  );
}

function once(name: string, run: Operation['run']): Operation['run'] {
  return (context, { idempotencyKey, ...args }) => {
    if (!idempotencyKey || context.credential === undefined) {
      return run(context, args);
    }
    // How long the sender will wait is no part of what they ask for.
    const request = [name, idempotencyKey, comparable({ ...args, wait: undefined })];
    const secret = createHmac('sha256', context.credential)
      .update(JSON.stringify(request))
      .digest();
    return doOnce(context.store, secret, () => run(context, args));
  };
}

export const REPEAT_KEY = { idempotencyKey: repeatKeySchema };

/** Keeps only the id of queued work, so that a repeat tells how it stands now. Declare `REPEAT_KEY`. */
export async function startOnce(
  name: string,
  context: Context,
  args: Args,
  start: () => Promise<string>,
): Promise<string> {
  return z.string().parse(await once(name, start)(context, args));
}

export function isSafeToRepeat({ headers }: Operation): boolean {
  return headers?.['idempotencyKey'] === repeatKeySchema;
}

/** Returns any other operation as it is. */
export function madeSafeToRepeat(name: string, operation: Operation): Operation {
  const { status, creates = status === 201, headers, run, graphql } = operation;
  if (!creates) {
    return operation;
  }
  return {
    ...operation,
    headers: { ...headers, idempotencyKey: repeatKeySchema },
    run: once(name, run),
    ...(graphql?.run && { graphql: { ...graphql, run: once(`${name} field`, graphql.run) } }),
  };
}
