import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Duplex, PassThrough } from 'node:stream';
import type Docker from 'dockerode';
import { z } from 'zod';
import { dockerClient } from './docker-client.ts';
import { DEFAULT_BASE_IMAGE, ensureImage, sandboxImageFiles } from './docker-image.ts';
import { jailLabels, removeContainer, removeOrphans } from './docker-orphans.ts';
import { JAIL_LIMITS, JAIL_USER, type Engine, type Jail, type Progress } from './engine.ts';

export interface DockerSettings {
  baseImage?: string | undefined;
  /** An OCI runtime that the engine knows, such as gVisor's `runsc`. */
  runtime?: string | undefined;
}

const EXIT_WAIT_MS = 2000;
const REQUEST_TIMEOUT_MS = 60_000;

const hostInfo = z.object({
  NCPU: z.number(),
  MemoryLimit: z.boolean().default(false),
  SwapLimit: z.boolean().default(false),
  PidsLimit: z.boolean().default(false),
  CpuCfsQuota: z.boolean().default(false),
});
type HostInfo = z.infer<typeof hostInfo>;

function caveatsOf(host: HostInfo): string[] {
  const limits: [boolean, string][] = [
    [host.MemoryLimit, 'memory'],
    [host.SwapLimit, 'swap'],
    [host.PidsLimit, 'the number of processes'],
    [host.CpuCfsQuota, 'the number of cores used'],
  ];
  return limits
    .filter(([enforced]) => !enforced)
    .map(([, limit]) => `This Docker engine has no cgroup controller to limit ${limit}.`);
}

function confinement(host: HostInfo, runtime: string | undefined): Docker.HostConfig {
  return {
    AutoRemove: true,
    NetworkMode: 'none',
    CapDrop: ['ALL'],
    SecurityOpt: ['no-new-privileges'],
    ReadonlyRootfs: true,
    Tmpfs: { '/tmp': `rw,exec,nosuid,nodev,mode=1777,size=${JAIL_LIMITS.diskBytes}` },
    IpcMode: 'private',
    ShmSize: JAIL_LIMITS.diskBytes,
    // The supervisor must be PID 1, whatever the engine's default.
    Init: false,
    Memory: JAIL_LIMITS.memoryBytes,
    MemorySwap: JAIL_LIMITS.memoryBytes,
    NanoCpus: host.CpuCfsQuota ? Math.min(JAIL_LIMITS.cores, host.NCPU) * 1e9 : 0,
    PidsLimit: JAIL_LIMITS.processes,
    Ulimits: [{ Name: 'nofile', Soft: 1024, Hard: 1024 }],
    // The streams carry students' work, which has no place in the engine's logs.
    LogConfig: { Type: 'none', Config: {} },
    Runtime: runtime,
  };
}

// container.attach would send its options as a request body, which can end up on the jail's stdin.
function hijack(docker: Docker, container: Docker.Container): Promise<Duplex> {
  const request = {
    path: `/containers/${container.id}/attach?`,
    method: 'POST',
    options: { stream: true, stdin: true, stdout: true, stderr: true },
    file: Buffer.alloc(0),
    hijack: true,
    isStream: true,
    openStdin: true,
    statusCodes: { 200: true },
  };
  return new Promise((resolve, reject) => {
    docker.modem.dial(request, (error, connection: unknown) =>
      connection instanceof Duplex ? resolve(connection) : reject(error),
    );
  });
}

async function attach(
  docker: Docker,
  container: Docker.Container,
  remove: () => Promise<void>,
): Promise<Jail> {
  const connection = await hijack(docker, container);
  const stdout = new PassThrough();
  const stderr = new PassThrough();
  docker.modem.demuxStream(connection, stdout, stderr);
  // It can break before the jail has even started. That too shows as its close.
  connection.on('error', () => {});
  connection.once('end', () => connection.destroy());
  connection.once('close', () => {
    stderr.end();
    stdout.end();
  });
  return {
    stdin: connection,
    stdout,
    stderr,
    async destroy() {
      // The supervisor exits at the end of its input, which costs the engine less than a kill.
      if (!connection.destroyed) {
        connection.end();
        await once(connection, 'close', { signal: AbortSignal.timeout(EXIT_WAIT_MS) }).catch(
          () => {},
        );
      }
      connection.destroy();
      await remove();
    },
  };
}

export async function openDockerEngine(
  settings: DockerSettings,
  progress: Progress,
): Promise<Engine> {
  const docker = dockerClient(REQUEST_TIMEOUT_MS);
  const host = hostInfo.parse(await docker.info());
  const image = await ensureImage(
    dockerClient(),
    {
      name: 'pointerlab-sandbox',
      files: sandboxImageFiles(),
      baseImage: settings.baseImage ?? DEFAULT_BASE_IMAGE,
    },
    progress,
  );

  /** The names of this process's jails that could not be removed, as when the engine was down. */
  const leftOver = new Set<string>();

  async function remove(name: string): Promise<void> {
    leftOver.add(name);
    await removeContainer(docker.getContainer(name));
    leftOver.delete(name);
  }

  function create(name: string): Promise<Docker.Container> {
    return docker.createContainer({
      name,
      Image: image,
      Hostname: 'pointerlab',
      User: `${JAIL_USER}:${JAIL_USER}`,
      Labels: jailLabels(process.pid),
      NetworkDisabled: true,
      OpenStdin: true,
      // Closes the supervisor's stdin when this process dies, which ends the jail.
      StdinOnce: true,
      AttachStdin: true,
      AttachStdout: true,
      AttachStderr: true,
      HostConfig: confinement(host, settings.runtime),
    });
  }

  async function start(): Promise<Jail> {
    // Named here, so that it can be removed even if the engine's answer is lost.
    const name = `pointerlab-jail-${randomUUID()}`;
    let jail: Jail | undefined;
    try {
      const container = await create(name);
      jail = await attach(docker, container, () => remove(name));
      await container.start();
      return jail;
    } catch (error) {
      // The first error says more, and the sweep tries the removal again.
      await (jail?.destroy() ?? remove(name)).catch(() => {});
      throw error;
    }
  }

  return {
    name: 'docker',
    caveats: caveatsOf(host),
    start,
    async removeOrphans() {
      for (const name of leftOver) {
        await remove(name);
      }
      return removeOrphans(docker);
    },
  };
}
