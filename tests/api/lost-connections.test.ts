import { Client } from 'pg';
import pino from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '../../api/database/store.ts';
import { freshDatabase } from '../support/database.ts';

const POOL_SIZE = 10;
const BLOCKED = `FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'SELECT pg_advisory_xact%'`;

test('a connection that is lost as it passes to a waiting transaction does not end the process', async () => {
  const url = await freshDatabase();
  const store = await openStore(url, pino({ level: 'silent' }));
  onTestFinished(() => store.close());
  const admin = new Client({ connectionString: url });
  await admin.connect();
  onTestFinished(() => admin.end());
  const uncaught = vi.fn<() => void>();
  process.on('uncaughtExceptionMonitor', uncaught);
  onTestFinished(() => void process.off('uncaughtExceptionMonitor', uncaught));

  await admin.query('SELECT pg_advisory_lock(1)');
  const queries = Array.from({ length: POOL_SIZE }, () =>
    store.prisma.$executeRaw`SELECT pg_advisory_xact_lock_shared(1)`.then(() => 'answered'),
  );
  await expect
    .poll(async () => (await admin.query(`SELECT 1 ${BLOCKED}`)).rowCount)
    .toBe(POOL_SIZE);
  const waiting = store.prisma.$transaction(async () => {}).catch(() => {});
  await admin.query('SELECT 1');

  const ending = admin.query(`DO $$ BEGIN
    PERFORM pg_advisory_unlock(1);
    WHILE EXISTS (SELECT ${BLOCKED} AND state <> 'idle') LOOP
      PERFORM pg_sleep(0.01), pg_stat_clear_snapshot();
    END LOOP;
    PERFORM pg_terminate_backend(pid) ${BLOCKED};
  END $$`);
  // While this process is held up, each answer and Postgres's farewell gather in one read.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
  await Promise.all([ending, waiting]);

  expect(new Set(await Promise.all(queries))).toEqual(new Set(['answered']));
  await expect.poll(() => store.findOutage()).toBeUndefined();
  expect(uncaught).not.toHaveBeenCalled();
});
