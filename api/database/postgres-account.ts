// Postgres refuses to run as root, so under root it gets a system account of its own.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Progress } from '../../sandbox/engines/engine.ts';

const run = promisify(execFile);
const SYSTEM_USER = 'pointerlab';

export interface Account {
  uid: number;
  gid: number;
}

async function findAccount(): Promise<Account | undefined> {
  const entry = await run('getent', ['passwd', SYSTEM_USER]).catch(() => undefined);
  const [, , uid, gid] = entry?.stdout.split(':') ?? [];
  return entry && { uid: Number(uid), gid: Number(gid) };
}

/** Undefined when Postgres can run as whoever runs this process. */
export async function ensurePostgresAccount(progress: Progress): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) {
    return undefined;
  }
  const existing = await findAccount();
  if (existing) {
    return existing;
  }
  progress(`Postgres will not run as root, so adding the system user "${SYSTEM_USER}" for it.`);
  const options = [
    '--system',
    '--no-create-home',
    '--home-dir',
    '/nonexistent',
    '--shell',
    '/usr/sbin/nologin',
  ];
  await run('/usr/sbin/useradd', [...options, SYSTEM_USER]);
  return findAccount();
}
