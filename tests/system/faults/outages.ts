// A Postgres and a Docker engine that a scenario may stop, since nobody else uses them.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type Docker from 'dockerode';
import { startEmbedded } from '../../../api/database/embedded.ts';
import { dockerClient } from '../../../sandbox/engines/docker-client.ts';
import { removeContainer } from '../../../sandbox/engines/docker-orphans.ts';
import { startRelay } from './relay.ts';

export interface Stoppable {
  /** For DATABASE_URL or DOCKER_HOST. */
  address: string;
  stop(): Promise<void>;
  start(): Promise<void>;
}

export interface StoppableDocker extends Omit<Stoppable, 'stop'> {
  client: Docker;
  /** Ends the jails of this worker, and leaves it without an engine. */
  stop(workerPid: number): Promise<void>;
}

export function containersOf(docker: Docker, pid: number): Promise<Docker.ContainerInfo[]> {
  return docker.listContainers({ all: true, filters: { label: [`pointerlab.owner.pid=${pid}`] } });
}

/** It really stops and starts. The relay is there only because it comes back on another port. */
export async function ownPostgres(cleanup: AsyncDisposableStack): Promise<Stoppable> {
  const folder = await mkdtemp(join(tmpdir(), 'pointerlab-faults-'));
  cleanup.defer(() => rm(folder, { recursive: true }));
  let postgres = await startEmbedded(folder, () => {});
  cleanup.defer(() => postgres.stop());
  const target = () => ({ host: '127.0.0.1', port: Number(new URL(postgres.url).port) });
  const relay = cleanup.use(await startRelay(target()));
  return {
    address: Object.assign(new URL(postgres.url), { port: relay.port }).href,
    stop: () => postgres.stop(),
    async start() {
      postgres = await startEmbedded(folder, () => {});
      relay.pointAt(target());
    },
  };
}

/** The quick form of an outage: the shared engine runs on, behind a relay that is cut. */
export async function relayedDocker(cleanup: AsyncDisposableStack): Promise<StoppableDocker> {
  const { protocol, pathname, hostname, port } = new URL(
    process.env['DOCKER_HOST'] || 'unix:///var/run/docker.sock',
  );
  const target = protocol === 'unix:' ? { path: pathname } : { host: hostname, port: Number(port) };
  const relay = cleanup.use(await startRelay(target));
  const client = dockerClient();
  return {
    address: `tcp://127.0.0.1:${relay.port}`,
    client,
    async stop(workerPid) {
      relay.pointAt(undefined);
      const running = (await containersOf(client, workerPid)).filter(
        (one) => one.State === 'running',
      );
      await Promise.all(running.map(({ Id }) => removeContainer(client.getContainer(Id))));
    },
    start: async () => relay.pointAt(target),
  };
}
