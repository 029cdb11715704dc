// A database that answers, and can store nothing.
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { startApp, type TestApp } from '../support/app.ts';
import { scratchFolder } from '../support/command.ts';
import { query } from '../support/database.ts';

const onServer = (sql: string) => query(inject('postgresUrl'), sql);

/** Random, so that Postgres cannot compress it into a page that it already has. */
const newSource = () =>
  `// ${Buffer.from(crypto.getRandomValues(new Uint8Array(60_000))).toString('hex')}`;

async function answers({ admin }: TestApp) {
  const input = { exercise: 'twice', source: newSource() };
  const [ready, submitted] = [
    await admin.get('/readyz'),
    await admin.post('/v1/submissions', input),
  ];
  const mutation = 'mutation($input: SubmitInput!) { submit(input: $input) { id } }';
  return {
    statuses: [ready.statusCode, submitted.statusCode, (await admin.get('/v1/me')).statusCode],
    graphql: (await admin.graphql(mutation, { input })).errors?.[0].extensions.code,
    details: [ready.json().detail, submitted.json().detail],
  };
}

const WELL = { statuses: [200, 202, 200], graphql: undefined, details: [undefined, undefined] };
const unwell = (words: string) => ({
  statuses: [503, 503, 200],
  graphql: 'UNAVAILABLE',
  details: [expect.stringContaining(words), expect.stringContaining(words)],
});

test('a read-only database is not ready, and still answers reads', async () => {
  await using service = await startApp();
  const name = service.url.split('/').at(-1);
  await onServer(`ALTER DATABASE ${name} SET default_transaction_read_only = on`);
  await onServer(
    `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`,
  );
  await expect.poll(() => answers(service)).toEqual(unwell('read-only'));
});

// Only root can make a small disk.
test.runIf(process.getuid?.() === 0)('a full disk is not ready, until room is made', async () => {
  const disk = await scratchFolder();
  execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=24m,mode=1777', 'tmpfs', disk]);
  onTestFinished(async () => {
    await onServer('DROP DATABASE IF EXISTS cramped WITH (FORCE)');
    await onServer('DROP TABLESPACE IF EXISTS cramped');
    spawnSync('umount', ['--lazy', disk]);
  });
  // Postgres must own the folder, so it makes it.
  await onServer(`COPY (SELECT WHERE false) TO PROGRAM 'mkdir ${disk}/space'`);
  await onServer(`CREATE TABLESPACE cramped LOCATION '${disk}/space'`);
  await onServer('CREATE DATABASE cramped TABLESPACE cramped');
  await using service = await startApp(
    {},
    undefined,
    inject('postgresUrl').replace(/postgres$/, 'cramped'),
  );
  expect(await answers(service)).toEqual(WELL);

  const filler = join(disk, 'filler');
  expect(() => writeFileSync(filler, Buffer.alloc(24 * 1024 * 1024))).toThrow('ENOSPC');
  expect(await answers(service)).toEqual(unwell('disk is full'));
  rmSync(filler);
  expect(await answers(service)).toEqual(WELL);
});
