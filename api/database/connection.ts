import { Client, type ClientConfig } from 'pg';

/** On a host that is short of cores, signing in to a sound Postgres can take over ten seconds. */
export const CONNECT_TIMEOUT_MS = 30_000;
/** A pool keeps this many open when idle, or a grade after a quiet spell would wait for new ones. */
export const KEPT_CONNECTIONS = 3;

/**
 * Prisma reads a row's relations all at once, even on a transaction's one connection, and pg is to
 * stop queueing queries. A query with a callback is the pool's, which sends only one at a time.
 */
function takeTurns(client: Client): void {
  let last: Promise<unknown> | undefined;
  function query(...args: unknown[]): unknown {
    const start = (): unknown => Reflect.apply(Client.prototype.query.bind(client), client, args);
    if (typeof args.at(-1) === 'function') {
      return start();
    }
    const turn = last ? last.then(start, start) : Promise.resolve(start());
    last = turn;
    return turn.finally(() => {
      last = last === turn ? undefined : last;
    });
  }
  Object.assign(client, { query });
}

/**
 * A client whose loss only fails its queries. pg also emits the loss as an event, which ends the
 * process if nobody listens, and nobody does while a pool passes a client from one user to the next.
 */
export class Connection extends Client {
  constructor(config: ClientConfig = {}) {
    super({ connectionTimeoutMillis: CONNECT_TIMEOUT_MS, keepAlive: true, ...config });
    this.on('error', () => {});
    takeTurns(this);
  }
}
