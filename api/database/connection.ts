import { Client, type ClientConfig } from 'pg';

/**
 * A client whose loss only fails its queries. pg also emits the loss as an event, which ends the
 * process if nobody listens, and nobody does while a pool passes a client from one user to the next.
 */
export class Connection extends Client {
  constructor(config: ClientConfig = {}) {
    super({ connectionTimeoutMillis: 10_000, keepAlive: true, ...config });
    this.on('error', () => {});
  }
}
