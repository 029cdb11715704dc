// Writes a migration for what has changed in prisma/schema.prisma since the last commit.
// Usage: npm run migration -- NAME
import { spawnSync } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import { SchemaEngine, type DiffTarget } from '@prisma/schema-engine-wasm';
import { startEmbedded } from '../api/database/embedded.ts';
import { packagePath } from '../sandbox/package-files.ts';

const SCHEMA = 'prisma/schema.prisma';

function target(content: string): DiffTarget {
  return content === ''
    ? { tag: 'empty' }
    : { tag: 'schemaDatamodel', files: [{ path: SCHEMA, content }] };
}

/** The engine insists on a database, although it compares only the two schemas. */
async function sqlBetween(before: string, after: string, url: string): Promise<string> {
  const adapter = bindMigrationAwareSqlAdapterFactory(
    new PrismaPg({ connectionString: url, allowExitOnIdle: true }),
  );
  const engine = await SchemaEngine.new({ datamodels: [[SCHEMA, after]] }, () => {}, adapter);
  const { stdout, exitCode } = await engine.diff({
    from: target(before),
    to: target(after),
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? '' : (stdout ?? '');
}

async function writeMigration(name: string): Promise<string> {
  const before = spawnSync('git', ['show', `HEAD:${SCHEMA}`], {
    cwd: packagePath(),
    encoding: 'utf8',
  }).stdout;
  const after = await readFile(packagePath(SCHEMA), 'utf8');
  const scratch = await mkdtemp(join(tmpdir(), 'pointerlab-migration-'));
  const postgres = await startEmbedded(scratch, () => {});
  const sql = await sqlBetween(before, after, postgres.url).finally(async () => {
    await postgres.stop();
    await rm(scratch, { recursive: true });
  });
  if (sql === '') {
    return 'The schema needs no migration.';
  }
  const stamp = new Date().toISOString().replaceAll(/\D/g, '').slice(0, 14);
  const folder = packagePath('prisma/migrations', `${stamp}_${name}`);
  await mkdir(folder);
  await writeFile(join(folder, 'migration.sql'), sql);
  return `Wrote ${folder}`;
}

const [name = ''] = process.argv.slice(2);
console.log(/^[a-z0-9_]+$/.test(name) ? await writeMigration(name) : 'Give a name in snake_case.');
