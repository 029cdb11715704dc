import { PrismaPg } from '@prisma/adapter-pg';
import type { PgBoss } from 'pg-boss';
import type { Logger } from 'pino';
import { openClock, type Clock } from './clock.ts';
import { Connection, KEPT_CONNECTIONS } from './connection.ts';
import { PrismaClient } from './generated/client.ts';
import { migrate } from './migrate.ts';
import { openNotifications, type Notifications } from './notifications.ts';
import { outageFinder, type Outage } from './outages.ts';
import { openQueue } from './queue.ts';
import { statementNamer } from './statements.ts';

/** All that lives in Postgres: the tables, the queue and the notifications. */
export interface Store {
  prisma: PrismaClient;
  boss: PgBoss;
  notifications: Notifications;
  clock: Clock;
  /** Why nothing can be stored now, if that is so. */
  findOutage(): Promise<Outage | undefined>;
  close(): Promise<void>;
}

/** Prisma's default of 2 seconds would turn a deadline's burst of submissions into errors. */
const PATIENCE_MS = 30_000;

export async function openStore(url: string, log: Logger): Promise<Store> {
  for (const migration of await migrate(url)) {
    log.debug({ migration }, 'applied a migration');
  }
  const prisma = new PrismaClient({
    adapter: new PrismaPg(
      {
        Client: Connection,
        connectionString: url,
        max: 10,
        min: KEPT_CONNECTIONS,
        connectionTimeoutMillis: PATIENCE_MS,
        // The adapter reads and writes times as if the server's zone were UTC. Compiling a query
        // takes longer than any of ours runs. A host that vanishes must not keep a course locked.
        options: '-c TimeZone=UTC -c jit=off -c idle_in_transaction_session_timeout=60s',
      },
      { statementNameGenerator: statementNamer() },
    ),
    transactionOptions: { maxWait: PATIENCE_MS, timeout: PATIENCE_MS },
  });
  const boss = await openQueue(url, log);
  const notifications = await openNotifications(url);
  const clock = await openClock(prisma);

  return {
    prisma,
    boss,
    notifications,
    clock,
    findOutage: outageFinder(prisma),
    async close() {
      clock.close();
      await notifications.close();
      await boss.stop({ graceful: false });
      await prisma.$disconnect();
    },
  };
}
