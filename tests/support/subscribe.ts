import { createClient } from 'graphql-ws';

/** Subscribes over a real WebSocket. `events` fills as they come, and `ended` gives any errors. */
export function subscribe(address: string, token: string | undefined, query: string) {
  const client = createClient({
    url: `${address.replace('http', 'ws')}/graphql`,
    connectionParams: token === undefined ? {} : { Authorization: `Bearer ${token}` },
    retryAttempts: 0,
  });
  const events: ReturnType<typeof JSON.parse>[] = [];
  const { promise: ended, resolve } = Promise.withResolvers<ReturnType<typeof JSON.parse>>();
  client.subscribe(
    { query },
    {
      next: ({ data, errors }) => events.push(errors ? { errors } : Object.values(data ?? {})[0]),
      error: resolve,
      complete: () => resolve([]),
    },
  );
  return { events, ended, [Symbol.asyncDispose]: async () => client.dispose() };
}
