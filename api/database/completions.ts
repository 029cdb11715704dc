// Lets a request wait for a grade that another process may be working out.
import { EventEmitter } from 'node:events';
import { Client } from 'pg';
import type { Prisma } from './generated/client.ts';

const CHANNEL = 'pointerlab_finished';
/** A notification can be missed while the connection is down, so waiters also look now and then. */
const LOOK_AGAIN_MS = 1000;

export interface Completions {
  /** Reads until the value is final or the time is up, and returns the last value read. */
  waitFor<Value>(
    id: string,
    seconds: number,
    read: () => Promise<Value>,
    isFinal: (value: Value) => boolean,
  ): Promise<Value>;
  /** Ends every wait at once, and all that come later. */
  close(): Promise<void>;
}

/** Delivered when the transaction commits. */
export async function announceFinished(
  transaction: Prisma.TransactionClient,
  id: string,
): Promise<void> {
  await transaction.$executeRaw`SELECT pg_notify(${CHANNEL}, ${id})`;
}

export async function listenForCompletions(url: string): Promise<Completions> {
  const events = new EventEmitter().setMaxListeners(0);
  let client: Client;
  let reconnection: NodeJS.Timeout | undefined;
  let closed = false;

  async function listen(): Promise<void> {
    client = new Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    client.on('notification', ({ payload }) => events.emit(payload ?? ''));
    client.on('error', () => {});
    client.once('end', () => {
      reconnection = closed ? undefined : setTimeout(() => void listen(), LOOK_AGAIN_MS);
    });
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
    } catch {
      await client.end();
    }
  }
  await listen();

  return {
    async waitFor(id, seconds, read, isFinal) {
      const deadline = Date.now() + seconds * 1000;
      for (;;) {
        // Listen before reading, or a grade that lands in between would go unnoticed.
        const { promise: woken, resolve: wake } = Promise.withResolvers<void>();
        const timer = setTimeout(wake, Math.max(1, Math.min(LOOK_AGAIN_MS, deadline - Date.now())));
        events.on(id, wake).on('close', wake);
        try {
          const value = await read();
          if (isFinal(value) || closed || Date.now() >= deadline) {
            return value;
          }
          await woken;
        } finally {
          clearTimeout(timer);
          events.off(id, wake).off('close', wake);
        }
      }
    },
    async close() {
      closed = true;
      clearTimeout(reconnection);
      events.emit('close');
      await client.end();
    },
  };
}
