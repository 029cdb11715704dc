import { expect, test } from 'vitest';
import { migrate } from '../api/database/migrate.ts';
import { scratchFolder } from './support/command.ts';
import { freshDatabase, query } from './support/database.ts';

const FIRST = { '1_first/migration.sql': 'CREATE TABLE first (id int);' };

test('processes that start together apply each migration once', async () => {
  const url = await freshDatabase();
  const applied = (await Promise.all([migrate(url), migrate(url), migrate(url)])).flat();
  const history = await query(url, 'SELECT migration_name FROM _prisma_migrations ORDER BY 1');
  expect(applied).not.toEqual([]);
  expect(history.map((row) => row.migration_name)).toEqual(applied);
});

test('a migration that fails leaves nothing of itself', async () => {
  const url = await freshDatabase();
  const folder = await scratchFolder({
    ...FIRST,
    '2_bad/migration.sql': 'CREATE TABLE second (id int); SELECT 1 / 0;',
  });
  await expect(migrate(url, folder)).rejects.toThrow('division by zero');
  expect(
    await query(url, `SELECT to_regclass('first')::text AS first, to_regclass('second') AS second`),
  ).toEqual([{ first: 'first', second: null }]);
});

test('a database from a newer release, or an edited migration, is refused', async () => {
  const url = await freshDatabase();
  await migrate(url, await scratchFolder(FIRST));
  await expect(migrate(url, await scratchFolder())).rejects.toThrow('a newer Pointerlab');
  await expect(migrate(url, await scratchFolder({ '1_first/migration.sql': '' }))).rejects.toThrow(
    'differs',
  );
});
