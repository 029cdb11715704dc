// Applies prisma/migrations, and keeps _prisma_migrations as Prisma does. Prisma's own runner
// needs a program that is downloaded from outside npm, which a locked-down host may not reach.
import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packagePath } from '../../sandbox/package-files.ts';
import { Connection } from './connection.ts';

const PRISMA_MIGRATE_LOCK = 72707369;

const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

async function readMigrations(folder: string): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  return Promise.all(
    names.toSorted().map(async (name) => {
      const sql = await readFile(join(folder, name, 'migration.sql'), 'utf8');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    }),
  );
}

async function stillToApply(client: Connection, migrations: Migration[]): Promise<Migration[]> {
  const { rows } = await client.query<{ name: string; checksum: string }>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL',
  );
  for (const applied of rows) {
    const known = migrations.find(({ name }) => name === applied.name);
    if (!known) {
      throw new Error(
        `The database has the migration ${applied.name}, so a newer Pointerlab has used it. Upgrade this one.`,
      );
    }
    if (known.checksum !== applied.checksum) {
      throw new Error(
        `The migration ${applied.name} differs from the one that was applied to this database.`,
      );
    }
  }
  return migrations.filter(({ name }) => !rows.some((applied) => applied.name === name));
}

/** Returns the names of the migrations that it applied. Safe for several processes at once. */
export async function migrate(
  url: string,
  folder = packagePath('prisma/migrations'),
): Promise<string[]> {
  const client = new Connection({ connectionString: url });
  await client.connect().catch((cause: unknown) => {
    throw new Error('Could not connect to Postgres. Check DATABASE_URL.', { cause });
  });
  try {
    await client.query('SELECT pg_advisory_lock($1)', [PRISMA_MIGRATE_LOCK]);
    await client.query(CREATE_HISTORY);
    const pending = await stillToApply(client, await readMigrations(folder));
    for (const { name, sql, checksum } of pending) {
      await client.query('BEGIN');
      await client.query(sql);
      await client.query(
        'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
        [randomUUID(), checksum, name],
      );
      await client.query('COMMIT');
    }
    return pending.map(({ name }) => name);
  } finally {
    // This also releases the lock, and rolls back a migration that failed.
    await client.end();
  }
}
