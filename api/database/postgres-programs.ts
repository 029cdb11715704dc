// Chooses the Postgres for a data folder: the machine's own, and npm's copy only if it has none.
import { execFile } from 'node:child_process';
import { existsSync, globSync, realpathSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import type { Progress } from '../../sandbox/engines/engine.ts';
import { ensurePostgresAccount, type Account } from './postgres-account.ts';
import { findNpmPostgres, unpackNpmPostgres } from './postgres-from-npm.ts';

const run = promisify(execFile);
const OLDEST_MAJOR = 14;

interface Build {
  folder: string;
  major: number;
}

export interface PostgresPrograms extends Build {
  /** Where they come from, in words. */
  origin: string;
  account: Account | undefined;
}

/** Debian and Homebrew keep the server's programs off the path. A conda environment puts them on it. */
function machineFolders(): string[] {
  const path = (process.env['PATH'] ?? '').split(delimiter).filter(isAbsolute);
  return [
    ...globSync(['/usr/lib/postgresql/*/bin', '/{opt/homebrew,usr/local}/opt/postgresql*/bin']),
    ...path,
  ];
}

/** It is run, since one in root's home is there to see and yet closed to the account. */
async function runnableBuild(listed: string, account: Account | undefined): Promise<Build[]> {
  try {
    const folder = dirname(realpathSync(join(listed, 'postgres')));
    const { stdout } = await run(join(folder, 'postgres'), ['--version'], {
      cwd: '/',
      env: {},
      timeout: 30_000,
      ...account,
    });
    const major = Number(/\(PostgreSQL\) (\d+)/.exec(stdout)?.[1]);
    return major >= OLDEST_MAJOR && existsSync(join(folder, 'initdb')) ? [{ folder, major }] : [];
  } catch {
    return [];
  }
}

async function majorOf(cluster: string | undefined): Promise<number | undefined> {
  if (cluster === undefined || !existsSync(cluster)) {
    return undefined;
  }
  const path = join(cluster, 'PG_VERSION');
  const major = existsSync(path) ? Number.parseInt(await readFile(path, 'utf8'), 10) : Number.NaN;
  if (Number.isNaN(major)) {
    throw new Error(
      `${cluster} is not a whole database: its PG_VERSION is missing or damaged. Restore it from a backup, or choose another folder with --data.`,
    );
  }
  return major;
}

function noPostgres(
  cluster: string | undefined,
  major: number | undefined,
  account?: Account,
): Error {
  const access = account ? ', in a folder that every user can read' : '';
  const named = (separator: string): string =>
    major === undefined ? 'postgresql' : `postgresql${separator}${major}`;
  const usual =
    process.platform === 'darwin'
      ? `Run \`brew install ${named('@')}\``
      : `Install Debian's ${named('-')}`;
  const advice = `${usual}, or put conda-forge's ${named('=')} on PATH${access}.`;
  if (major === undefined) {
    return new Error(
      `No Postgres ${OLDEST_MAJOR} or later can be run here. ${advice} Or set DATABASE_URL.`,
    );
  }
  return new Error(
    `Only Postgres ${major} can open ${cluster}, and none can be run here. ` +
      `${advice} Or start afresh in another folder, with --data.`,
  );
}

/** A cluster that exists opens only with the major version that made it. A new one gets the newest. */
export async function choosePostgres(
  cluster: string | undefined,
  progress: Progress,
  folders = machineFolders(),
): Promise<PostgresPrograms> {
  const needed = await majorOf(cluster);
  const suits = (major: number): boolean => needed === undefined || major === needed;
  const account = await ensurePostgresAccount(progress);

  const builds = await Promise.all(folders.map((folder) => runnableBuild(folder, account)));
  const own = builds
    .flat()
    .toSorted((a, b) => b.major - a.major)
    .find(({ major }) => suits(major));
  if (own) {
    return { ...own, origin: `this machine's build in ${own.folder}`, account };
  }

  const copy = await findNpmPostgres();
  const major = Number.parseInt(copy?.version ?? '', 10);
  if (!copy || !suits(major)) {
    throw noPostgres(cluster, needed, account);
  }
  const folder = await unpackNpmPostgres(copy, progress);
  return { folder, major, origin: `the third-party build in npm's ${copy.name}`, account };
}
