// Runs a private Postgres from a data folder, for as long as this process lives.
import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { chmod, chown, lchown, mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '../../sandbox/engines/engine.ts';
import { fillOnce } from '../../sandbox/package-files.ts';
import { Connection } from './connection.ts';
import { choosePostgres, type PostgresPrograms } from './postgres-programs.ts';

export interface EmbeddedPostgres {
  url: string;
  /** Settles when Postgres has stopped, asked to or not. */
  ended: Promise<unknown>;
  stop(): Promise<void>;
}

const USER = 'pointerlab';

// Stops Postgres when stdin closes, so that it does not outlive even a SIGKILL of this process.
const STOP_WITH_PARENT =
  'exec 3<&0; "$@" & server=$!; { read _ <&3; kill -INT $server; } & wait $server';

function layout(dataFolder: string): Record<'cluster' | 'password' | 'log', string> {
  const cluster = resolve(dataFolder, 'postgres');
  return { cluster, password: `${cluster}.password`, log: `${cluster}.log` };
}

// Postgres's own account may be barred from the folders above its data, as under /root. So it is
// handed the folder already open, as descriptor 4, and /proc/self/fd leads there directly.
function launch(
  { account }: PostgresPrograms,
  folder: string,
  [program = '', ...args]: string[],
  files: { stdin: 'pipe' | 'ignore'; log: number; password?: number },
): ChildProcess {
  const opened = openSync(folder, 'r');
  try {
    return spawn(program, args, {
      cwd: '/',
      env: {
        PATH: '/usr/bin:/bin',
        LC_ALL: 'C',
        TZ: 'UTC',
        PGDATA: account ? '/proc/self/fd/4' : folder,
      },
      stdio: [files.stdin, files.log, files.log, files.password ?? 'ignore', opened],
      // Out of reach of Ctrl-C: it must stop last.
      detached: true,
      ...account,
    });
  } finally {
    closeSync(opened);
  }
}

async function failure(what: string, logPath: string): Promise<Error> {
  const lastLines = (await readFile(logPath, 'utf8')).trim().split('\n').slice(-6).join('\n');
  return new Error(`${what} The end of ${logPath}:\n${lastLines}`);
}

async function createCluster(
  programs: PostgresPrograms,
  dataFolder: string,
  scratch: string,
  log: number,
): Promise<void> {
  const paths = layout(dataFolder);
  if (!existsSync(paths.password)) {
    await writeFile(paths.password, randomBytes(24).toString('hex'), { mode: 0o600, flag: 'wx' });
  }
  if (programs.account) {
    await chown(scratch, programs.account.uid, programs.account.gid);
    await chown(paths.password, programs.account.uid, programs.account.gid);
  }
  const password = openSync(paths.password, 'r');
  const options = [
    `--username=${USER}`,
    '--pwfile=/dev/fd/3',
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
  ];
  const initdb = launch(programs, scratch, [join(programs.folder, 'initdb'), ...options], {
    stdin: 'ignore',
    log,
    password,
  });
  closeSync(password);
  await once(initdb, 'exit');
  if (initdb.exitCode !== 0) {
    throw await failure('The database could not be created.', paths.log);
  }
}

/** A copy from a backup can have another owner or wider permissions, and Postgres refuses both. */
async function claimCluster({ account }: PostgresPrograms, cluster: string): Promise<void> {
  await chmod(cluster, 0o700);
  if (account && (await stat(cluster)).uid !== account.uid) {
    // The folder itself last, so that the next start finishes what an interrupted one began.
    for (const path of [...(await readdir(cluster, { recursive: true })), '.']) {
      await lchown(join(cluster, path), account.uid, account.gid);
    }
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = server.address();
  await once(server.close(), 'close');
  return typeof address === 'object' && address ? address.port : 0;
}

/** The address of the embedded Postgres that is serving this data folder now, if one is. */
export async function findEmbedded(dataFolder: string): Promise<string | undefined> {
  const paths = layout(dataFolder);
  try {
    const [, , , port] = (await readFile(join(paths.cluster, 'postmaster.pid'), 'utf8')).split(
      '\n',
    );
    const password = await readFile(paths.password, 'utf8');
    const url = `postgresql://${USER}:${password}@127.0.0.1:${Number(port)}/postgres`;
    const client = new Connection({ connectionString: url });
    await client.connect();
    await client.end();
    return url;
  } catch {
    return undefined;
  }
}

async function startServer(
  programs: PostgresPrograms,
  dataFolder: string,
  log: number,
): Promise<EmbeddedPostgres | undefined> {
  const port = await freePort();
  const settings = [
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'log_checkpoints=off',
  ];
  const postgres = [
    join(programs.folder, 'postgres'),
    '-p',
    String(port),
    ...settings.flatMap((one) => ['-c', one]),
  ];
  const wrapper = launch(
    programs,
    layout(dataFolder).cluster,
    ['/bin/sh', '-c', STOP_WITH_PARENT, 'sh', ...postgres],
    { stdin: 'pipe', log },
  );
  const ended = once(wrapper, 'exit');
  async function stop(): Promise<void> {
    wrapper.stdin?.destroy();
    await ended;
  }

  while (wrapper.exitCode === null && wrapper.signalCode === null) {
    const url = await findEmbedded(dataFolder);
    if (url?.includes(`:${port}/`)) {
      return { url, ended, stop };
    }
    await Promise.race([sleep(25), ended]);
  }
  await stop();
  return undefined;
}

export function programsFor(dataFolder: string, progress: Progress): Promise<PostgresPrograms> {
  return choosePostgres(layout(dataFolder).cluster, progress);
}

export async function startEmbedded(
  dataFolder: string,
  progress: Progress,
  chosen?: PostgresPrograms,
): Promise<EmbeddedPostgres> {
  const programs = chosen ?? (await programsFor(dataFolder, progress));
  const paths = layout(dataFolder);
  await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  const log = openSync(paths.log, 'a', 0o600);
  try {
    await fillOnce(paths.cluster, (scratch) => {
      progress(`Creating the database in ${paths.cluster}`);
      return createCluster(programs, dataFolder, scratch, log);
    });
    await claimCluster(programs, paths.cluster);
    // After a crash, the last Postgres may still be on its way out.
    for (let attempt = 1; attempt <= 20; attempt += 1) {
      const started = await startServer(programs, dataFolder, log);
      if (started) {
        return started;
      }
      if (attempt > 2 && (await findEmbedded(dataFolder))) {
        throw new Error(
          `Another Pointerlab is using ${resolve(dataFolder)}. Stop it, or choose another folder with --data.`,
        );
      }
      await sleep(500);
    }
    throw await failure('The embedded Postgres did not start.', paths.log);
  } finally {
    closeSync(log);
  }
}
