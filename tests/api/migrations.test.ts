import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hashAddress } from '../../api/classroom/accounts/addresses.ts';
import { migrate } from '../../api/database/migrate.ts';
import { packagePath } from '../../sandbox/package-files.ts';
import { scratchFolder } from '../support/command.ts';
import { freshDatabase, query } from '../support/database.ts';

const FIRST = { '1_first/migration.sql': 'CREATE TABLE first (id int);' };

/** Applies the migrations that come before the one of this name. */
async function migrateUntil(url: string, name: string) {
  const names = readdirSync(packagePath('prisma/migrations')).toSorted();
  const earlier = names
    .slice(
      0,
      names.findIndex((one) => one.endsWith(`_${name}`)),
    )
    .map((one) => `${one}/migration.sql`)
    .map((path) => [path, readFileSync(packagePath('prisma/migrations', path))]);
  await migrate(url, await scratchFolder(Object.fromEntries(earlier)));
}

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

test('a stored address opens its course only for someone who has no other', async () => {
  const url = await freshDatabase();
  await migrateUntil(url, 'sign_in_by_address');
  const [one, two] = ['a', 'b'].map((end) => `00000000-0000-7000-8000-00000000000${end}`);
  await query(
    url,
    `INSERT INTO "User" (id, name, email) VALUES ('${one}', 'A', 'Éa@Example.org'), ('${two}', 'B', 'b@example.org');
    INSERT INTO "Course" (id, title) VALUES ('${one}', 'A'), ('${two}', 'B');
    INSERT INTO "Membership" ("courseId", "userId", role)
    VALUES ('${one}', '${one}', 'student'), ('${one}', '${two}', 'student'), ('${two}', '${two}', 'student')`,
  );
  await migrate(url);
  expect(await query(url, 'TABLE "ConfirmedAddress"')).toMatchObject([
    { userId: one, courseId: one, addressHash: hashAddress('Éa@example.org') },
  ]);
});

test('a result from before there were regrades stays the one that stands', async () => {
  const url = await freshDatabase();
  await migrateUntil(url, 'gradebook');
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

test('a stored source becomes a set of one file, byte for byte, and is erased with its owner', async () => {
  const url = await freshDatabase();
  await migrateUntil(url, 'file_sets');
  const id = '00000000-0000-7000-8000-00000000000a';
  await query(
    url,
    `INSERT INTO "User" (id, name) VALUES ('${id}', 'Sample');
    INSERT INTO "ExerciseVersion" (id, slug, hash, files) VALUES ('${id}', 'twice', 'abc', '{}');
    INSERT INTO "Submission" (id, "userId", slug, "versionId", variant, source) VALUES ('${id}', '${id}', 'twice', '${id}', 0, '\\xfffe7800');
    INSERT INTO "Run" (id, "userId", source, stdin) VALUES ('${id}', '${id}', '\\xe90d0a', '')`,
  );
  await migrate(url);
  const files = async () => [
    ...(await query(url, 'SELECT * FROM "SubmissionFile"')),
    ...(await query(url, 'SELECT * FROM "RunFile"')),
  ];
  expect(await files()).toEqual([
    { submissionId: id, name: 'submission.c', content: Buffer.from('fffe7800', 'hex') },
    { runId: id, name: 'submission.c', content: Buffer.from('e90d0a', 'hex') },
  ]);
  await query(url, 'DELETE FROM "User"');
  expect(await files()).toEqual([]);
});
