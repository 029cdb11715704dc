import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { migrate } from '../../api/database/migrate.ts';
import { packagePath } from '../../sandbox/package-files.ts';
import { scratchFolder } from '../support/command.ts';
import { freshDatabase, query } from '../support/database.ts';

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

test('a result from before there were regrades stays the one that stands', async () => {
  const url = await freshDatabase();
  const earlier = [
    '20261221042218_initial',
    '20261221051143_hints_and_misconceptions',
    '20261221052240_courses_and_publications',
  ]
    .map((name) => `${name}/migration.sql`)
    .map((path) => [path, readFileSync(packagePath('prisma/migrations', path))]);
  await migrate(url, await scratchFolder(Object.fromEntries(earlier)));
  const id = '00000000-0000-7000-8000-00000000000a';
  await query(
    url,
    `INSERT INTO "User" (id, name) VALUES ('${id}', 'Sample');
    INSERT INTO "ExerciseVersion" (id, slug, hash, files) VALUES ('${id}', 'twice', 'abc', '{}');
    INSERT INTO "Submission" (id, "userId", "versionId", variant, source, status) VALUES ('${id}', '${id}', '${id}', 0, 'x', 'graded');
    INSERT INTO "Result" ("submissionId", verdict, score, report)
      VALUES ('${id}', 'failed', 0.5, '{"cases": [{"name": "large", "outcome": "leak"}]}')`,
  );
  await migrate(url);
  expect(
    await query(
      url,
      'SELECT slug, s.score, s."failedCases", r."versionId" FROM "Submission" s JOIN "Result" r ON r.id = "resultId"',
    ),
  ).toEqual([{ slug: 'twice', score: 0.5, failedCases: ['large'], versionId: id }]);
});
