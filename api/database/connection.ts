import { Client, type ClientConfig } from 'pg';

/** On a host that is short of cores, signing in to a sound Postgres can take over ten seconds. */
export const CONNECT_TIMEOUT_MS = 30_000;
/** A pool keeps this many open when idle, or a grade after a quiet spell would wait for new ones. */
export const KEPT_CONNECTIONS = 3;

/**
 * A client whose loss only fails its queries. pg also emits the loss as an event, which ends the
 * process if nobody listens, and nobody does while a pool passes a client from one user to the next.
 */
export class Connection extends Client {
  constructor(config: ClientConfig = {}) {
    super({ connectionTimeoutMillis: CONNECT_TIMEOUT_MS, keepAlive: true, ...config });
    this.on('error', () => {});
  }
}
