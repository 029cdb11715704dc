// A dockerd of the benchmark's own, which it may stop and start. It needs root.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import Docker from 'dockerode';
import { readSettings } from '../api/settings.ts';
import { dockerClient } from '../sandbox/engines/docker-client.ts';
import {
  DEFAULT_BASE_IMAGE,
  ensureImage,
  sandboxImageFiles,
} from '../sandbox/engines/docker-image.ts';
import type { StoppableDocker } from '../tests/system/faults/outages.ts';
import { until } from '../tests/system/faults/processes.ts';

export async function ownDocker(cleanup: AsyncDisposableStack): Promise<StoppableDocker> {
  const folder = await mkdtemp(join(tmpdir(), 'pointerlab-engine-'));
  const socketPath = join(folder, 'docker.sock');
  const client = new Docker({ socketPath });
  const options = [
    ['--data-root', join(folder, 'data'), '--exec-root', join(folder, 'exec')],
    ['--pidfile', join(folder, 'pid'), '--host', `unix://${socketPath}`],
    ['--bridge=none', '--iptables=false', '--ip-forward=false', '--ip-masq=false'],
    // Jails ignore the polite signal, and would finish their work in the usual 15 seconds.
    ['--shutdown-timeout=1'],
  ].flat();
  let engine: { process: ChildProcess; ended: Promise<unknown> } | undefined;

  async function start(): Promise<void> {
    const process = spawn('dockerd', options, { stdio: 'ignore' });
    engine = { process, ended: once(process, 'exit') };
    await until('dockerd answers', () => client.ping().catch(() => false));
  }
  async function stop(): Promise<void> {
    engine?.process.kill();
    await engine?.ended;
  }
  cleanup.defer(async () => {
    await stop();
    spawnSync('umount', [join(folder, 'exec/netns/default')]);
    await rm(folder, { recursive: true });
  });
  await start();

  const usual = dockerClient();
  const baseImage = readSettings().sandbox.baseImage ?? DEFAULT_BASE_IMAGE;
  const sources = { name: 'pointerlab-sandbox', files: sandboxImageFiles(), baseImage };
  const image = await ensureImage(usual, sources, console.error);
  await buffer(await client.loadImage(await usual.getImage(image).get()));
  return { address: `unix://${socketPath}`, client, stop, start };
}
