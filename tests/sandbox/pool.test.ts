import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { dockerClient } from '../../sandbox/engines/docker-client.ts';
import {
  DEFAULT_BASE_IMAGE,
  ensureImage,
  sandboxImageFiles,
} from '../../sandbox/engines/docker-image.ts';
import { jailLabels, removeContainer } from '../../sandbox/engines/docker-orphans.ts';
import { JAIL_LIMITS, type Jail } from '../../sandbox/engines/engine.ts';
import { connect } from '../../sandbox/protocol/supervisor.ts';
import { createPool } from '../../sandbox/run/pool.ts';
import { start } from '../support/command.ts';
import { freshDatabase } from '../support/database.ts';
import { engineNamed } from '../support/sandbox.ts';

async function watchedEngine() {
  const engine = await engineNamed('local');
  const jails: Jail[] = [];
  async function startJail() {
    const jail = await engine.start();
    jails.push(jail);
    return jail;
  }
  return { jails, engine: { ...engine, start: startJail } };
}

test('jails are started in advance, used once, replaced, and all gone at the close', async () => {
  const { engine, jails } = await watchedEngine();
  const pool = createPool(engine, { size: 2 });
  await expect.poll(() => jails.length).toBe(2);
  const used = [await pool.use(async (jail) => jail), await pool.use(async (jail) => jail)];
  expect(used[0]).not.toBe(used[1]);
  await Promise.all(used.map(({ ended }) => ended));
  await pool.close();
  expect(jails.map(({ stdin }) => stdin.destroyed)).toEqual([true, true, true, true]);
});

test('a jail that died while it waited is not handed out', async () => {
  const { engine, jails } = await watchedEngine();
  const pool = createPool(engine, { size: 1, expectedUses: 1 });
  await expect.poll(() => jails.length).toBe(1);
  await jails[0]?.destroy();
  await expect.poll(() => jails[0]?.stderr.closed).toBe(true);
  expect(await pool.use(async (jail) => jail.isAlive())).toBe(true);
  expect(jails).toHaveLength(2);
  await pool.close();
});

test('a local jail that is destroyed at any point of its start leaves no process', async () => {
  const engine = await engineNamed('local');
  const jails: Jail[] = [];
  for (let round = 0; round < 200; round += 1) {
    const jail = await engine.start();
    jails.push(jail);
    jail.stderr.resume();
    // A timer is too coarse for the moment between bubblewrap's fork and its word to the child.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, (round % 50) / 10);
    await jail.destroy();
  }
  // Every process of a jail holds this stream open.
  await expect.poll(() => jails.filter(({ stderr }) => !stderr.closed).length).toBe(0);
});

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** Each live process's parent, by process id. */
function parents(): Map<number, number> {
  const rows = readdirSync('/proc').map((id) =>
    /^(\d+) .*\) [^Z] (\d+)/.exec(readOrEmpty(`/proc/${id}/stat`)),
  );
  return new Map(rows.flatMap((row) => (row ? [[Number(row[1]), Number(row[2])] as const] : [])));
}

function descendants(pid: number | undefined, all = parents()): number[] {
  return [...all].flatMap(([child, parent]) =>
    parent === pid ? [child, ...descendants(child, all)] : [],
  );
}

async function startWorker(engine: string) {
  const env = {
    DATABASE_URL: await freshDatabase(),
    POINTERLAB_SANDBOX: engine,
    POINTERLAB_CONCURRENCY: '2',
  };
  const worker = start(['worker'], { env });
  await worker.waitFor(/is grading/);
  return worker;
}

test('local jails end with a worker that is killed', async () => {
  const worker = await startWorker('local');
  // For each of two jails: bubblewrap, the supervisor and two harnesses.
  await expect.poll(() => descendants(worker.pid).length).toBe(8);
  const jailed = descendants(worker.pid);
  await worker.stop('SIGKILL');
  await expect.poll(() => jailed.filter((pid) => parents().has(pid))).toEqual([]);
});

describe.skipIf(!inject('hasDocker'))('Docker', () => {
  const docker = dockerClient();
  const ownedBy = (pid: number | undefined) =>
    docker.listContainers({ all: true, filters: { label: [`pointerlab.owner.pid=${pid}`] } });

  test('jails are confined as documented, and end with a worker that is killed', async () => {
    const worker = await startWorker('docker');
    await expect
      .poll(async () => (await ownedBy(worker.pid)).map(({ State }) => State))
      .toEqual(['running', 'running']);
    const [jail] = await ownedBy(worker.pid);
    const { HostConfig, Mounts } = await docker.getContainer(jail?.Id ?? '').inspect();
    expect(HostConfig).toMatchObject({
      NetworkMode: 'none',
      Privileged: false,
      CapDrop: ['ALL'],
      ReadonlyRootfs: true,
      IpcMode: 'private',
      Memory: JAIL_LIMITS.memoryBytes,
      PidsLimit: JAIL_LIMITS.processes,
    });
    expect(Mounts).toEqual([]);
    await worker.stop('SIGKILL');
    await expect.poll(() => ownedBy(worker.pid)).toEqual([]);
  });

  test("the sweep removes a dead process's jails, and nobody else's containers", async () => {
    const engine = await engineNamed('docker');
    const Image = await ensureImage(
      docker,
      {
        name: 'pointerlab-sandbox',
        files: sandboxImageFiles(),
        baseImage: process.env['POINTERLAB_BASE_IMAGE'] || DEFAULT_BASE_IMAGE,
      },
      () => {},
    );
    const deadPid = spawnSync('true').pid;
    const labels = {
      orphan: jailLabels(deadPid),
      ofALiveProcess: jailLabels(process.pid),
      ofAnotherHost: { ...jailLabels(deadPid), 'pointerlab.owner.host': 'elsewhere' },
      notOurs: {},
    };
    const ids = new Map<string, string>();
    for (const [name, Labels] of Object.entries(labels)) {
      const container = await docker.createContainer({ Image, Labels, NetworkDisabled: true });
      onTestFinished(() => removeContainer(container));
      ids.set(container.id, name);
    }
    await engine.removeOrphans();
    const left = (await docker.listContainers({ all: true })).flatMap(
      ({ Id }) => ids.get(Id) ?? [],
    );
    expect(left.toSorted()).toEqual(['notOurs', 'ofALiveProcess', 'ofAnotherHost']);
  });
});

test('a halted job ends at once, and its jail only when it is destroyed', async () => {
  const marker = `halted-${process.pid}`;
  const isRunning = () =>
    spawnSync('grep', ['-aqs', `sleep(600) # ${marker}`, ...commandLines()]).status === 0;
  const commandLines = () =>
    readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) ? `/proc/${name}/cmdline` : []));
  const jail = await connect(await engineNamed('local'));
  const command = [
    '/usr/bin/gdb',
    '-batch',
    '-ex',
    `python import time; time.sleep(600) # ${marker}`,
  ];
  const limits = {
    cpuMs: 9000,
    asleepMs: 6e5,
    wallMs: 6e5,
    memoryBytes: 2 ** 29,
    outputBytes: 999,
  };
  const job = jail.run({ command, files: {}, limits }).catch(() => 'no reply');
  await expect.poll(isRunning).toBe(true);
  jail.halt();
  await expect.poll(isRunning).toBe(false);
  expect(jail.isAlive()).toBe(true);
  await jail.destroy();
  expect(await job).toBe('no reply');
});
