// The baseline's container. It may run real students' code, so it is confined, it can write nothing
// on the host, and its results come back as a stream.
import { readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { extract } from 'tar-stream';
import { dockerClient } from '../../sandbox/engines/docker-client.ts';
import { ensureImage } from '../../sandbox/engines/docker-image.ts';
import { packagePath } from '../../sandbox/package-files.ts';

const MIB = 1024 * 1024;
const MEMORY_BYTES = 1024 * MIB;
const DISK_BYTES = 128 * MIB;
const MOST_PROCESSES = 64;
const NOBODY = '65534:65534';

/** Runs a command that finds `folder` at /given and prints a tar. Returns the tar's files. */
export type RunInContainer = (
  folder: string,
  command: string[],
  mostSeconds: number,
) => Promise<Map<string, Buffer>>;

async function filesIn(archive: Buffer[]): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  for await (const entry of Readable.from(archive).pipe(extract())) {
    files.set(entry.header.name.replace(/^\.\//, ''), await buffer(entry));
  }
  return files;
}

function keepingUpTo(mostBytes: number, chunks: Buffer[]): Writable {
  let bytes = 0;
  return new Writable({
    write(chunk: Buffer, _, done) {
      bytes += chunk.length;
      if (bytes <= mostBytes) {
        chunks.push(chunk);
      }
      done();
    },
  });
}

export async function freshContainers(baseImage: string): Promise<RunInContainer> {
  const docker = dockerClient();
  const files = new Map([
    ['Dockerfile', readFileSync(packagePath('bench/conventional/Dockerfile'))],
  ]);
  const image = await ensureImage(
    docker,
    { name: 'pointerlab-baseline', files, baseImage },
    console.error,
  );
  return async (folder, command, mostSeconds) => {
    const container = await docker.createContainer({
      Image: image,
      // As process 1 it cannot be stopped from within, and everything ends with it.
      Cmd: ['timeout', '--signal=KILL', String(mostSeconds), ...command],
      User: NOBODY,
      NetworkDisabled: true,
      HostConfig: {
        Binds: [`${folder}:/given:ro`],
        NetworkMode: 'none',
        CapDrop: ['ALL'],
        SecurityOpt: ['no-new-privileges'],
        ReadonlyRootfs: true,
        Tmpfs: { '/tmp': `rw,exec,nosuid,nodev,mode=1777,size=${DISK_BYTES}` },
        Init: false,
        Memory: MEMORY_BYTES,
        MemorySwap: MEMORY_BYTES,
        PidsLimit: MOST_PROCESSES,
        Ulimits: [
          { Name: 'nofile', Soft: 1024, Hard: 1024 },
          { Name: 'core', Soft: 0, Hard: 0 },
        ],
        LogConfig: { Type: 'none', Config: {} },
      },
    });
    try {
      const archive: Buffer[] = [];
      const output = await container.attach({ stream: true, stdout: true });
      docker.modem.demuxStream(output, keepingUpTo(DISK_BYTES, archive), keepingUpTo(0, []));
      await Promise.all([finished(output, { writable: false }), container.start()]);
      return await filesIn(archive);
    } finally {
      await container.remove({ force: true });
    }
  };
}
