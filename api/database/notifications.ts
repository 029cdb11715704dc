// Lets one process hear of what another has committed, through LISTEN and NOTIFY.
import { EventEmitter, on } from 'node:events';
import { Connection } from './connection.ts';
import type { Prisma } from './generated/client.ts';
import { sql, type Sql } from './sql.ts';

const CHANNEL = 'pointerlab';
/** A notification can be missed while the connection is down, so watchers also look now and then. */
const LOOK_AGAIN_MS = 1000;

interface Watching {
  /** How long to wait for a message. It is asked after each look. */
  lookAgainMs?: () => number;
  concerns?: (message: string) => boolean;
}

export interface Notifications {
  /** Yields at once, then whenever the topic may have changed, until the signal or `close`. */
  watch(topic: string, signal: AbortSignal, watching?: Watching): AsyncGenerator<void>;
  /** Reads until the value is final or the time is up, and returns the last value read. */
  waitFor<Value>(
    topic: string,
    seconds: number,
    read: () => Promise<Value>,
    isFinal: (value: Value) => boolean,
  ): Promise<Value>;
  /** Every message from this call on. It ends as soon as one could be missed. */
  follow(topic: string, signal: AbortSignal): AsyncGenerator<string>;
  /** Ends every wait at once, and all that come later. */
  close(): Promise<void>;
}

/** `announce` as an expression, for a statement that does something else too. */
export function announcement(topic: string, message = ''): Sql {
  return sql`pg_notify(${CHANNEL}, ${`${topic} ${message}`})`;
}

/** Delivered when the transaction commits. A topic is an id. */
export async function announce(
  transaction: Prisma.TransactionClient,
  topic: string,
  message = '',
): Promise<void> {
  await transaction.$executeRaw`SELECT ${announcement(topic, message)}`;
}

async function* messagesOf(
  heard: AsyncIterable<unknown[]> | [],
  signal: AbortSignal,
): AsyncGenerator<string> {
  try {
    for await (const [message] of heard) {
      yield String(message);
    }
  } catch (error) {
    if (!signal.aborted) {
      throw error;
    }
  }
}

export async function openNotifications(url: string): Promise<Notifications> {
  const events = new EventEmitter().setMaxListeners(0);
  let client: Connection;
  let reconnection: NodeJS.Timeout | undefined;
  let listening = false;
  let closed = false;

  async function listen(): Promise<void> {
    client = new Connection({ connectionString: url });
    client.on('notification', ({ payload = '' }) => {
      const [topic = '', message] = payload.split(' ');
      events.emit(topic, message);
    });
    client.once('end', () => {
      listening = false;
      events.emit('lost');
      reconnection = closed ? undefined : setTimeout(() => void listen(), LOOK_AGAIN_MS);
    });
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      listening = true;
    } catch {
      await client.end();
    }
  }
  await listen();

  async function* watch(
    topic: string,
    signal: AbortSignal,
    { lookAgainMs = () => LOOK_AGAIN_MS, concerns = () => true }: Watching = {},
  ): AsyncGenerator<void> {
    for (;;) {
      // Listen before the caller reads, or a change in between would go unnoticed.
      const { promise: woken, resolve } = Promise.withResolvers<void>();
      const wake = (): void => resolve();
      const hear = (message: string): void => (concerns(message) ? wake() : undefined);
      const couldHear = listening;
      let timer: NodeJS.Timeout | undefined;
      events.on(topic, hear).on('lost', wake);
      signal.addEventListener('abort', wake);
      try {
        yield;
        if (closed || signal.aborted) {
          return;
        }
        timer = setTimeout(wake, couldHear ? lookAgainMs() : LOOK_AGAIN_MS);
        await woken;
      } finally {
        clearTimeout(timer);
        events.off(topic, hear).off('lost', wake);
        signal.removeEventListener('abort', wake);
      }
    }
  }

  return {
    watch,
    async waitFor(topic, seconds, read, isFinal) {
      const timeUp = seconds > 0 ? AbortSignal.timeout(Math.ceil(seconds * 1000)) : undefined;
      let last: [Awaited<ReturnType<typeof read>>] | undefined;
      for await (const _ of timeUp ? watch(topic, timeUp) : []) {
        last = [await read()];
        if (isFinal(last[0])) {
          break;
        }
      }
      return last ? last[0] : read();
    },
    follow(topic, signal) {
      const canHear = listening && !signal.aborted;
      return messagesOf(canHear ? on(events, topic, { signal, close: ['lost'] }) : [], signal);
    },
    async close() {
      closed = true;
      clearTimeout(reconnection);
      await client.end();
    },
  };
}
