import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Readable } from 'node:stream';
import type Docker from 'dockerode';
import { pack } from 'tar-stream';
import { z } from 'zod';
import { contentHash, jailSources, packagePath } from '../package-files.ts';
import type { Progress } from './engine.ts';
import { VALGRIND_COMMANDS } from './valgrind-commands.ts';

export const DEFAULT_BASE_IMAGE = 'debian:12-slim';

/** Docker is phasing out `error`, in favour of `errorDetail`. */
const buildEvent = z.object({
  stream: z.string().optional(),
  error: z.string().optional(),
  errorDetail: z.object({ message: z.string().default('The build failed.') }).optional(),
});

async function archive(files: Map<string, Buffer>): Promise<Readable> {
  const tar = pack();
  for (const [name, content] of files) {
    // A fixed time, so that Docker's layer cache recognises unchanged files.
    tar.entry({ name, mtime: new Date(0) }, content);
  }
  tar.finalize();
  return Readable.from([await buffer(tar)]);
}

function followBuild(
  docker: Docker,
  output: NodeJS.ReadableStream,
  progress: Progress,
): Promise<void> {
  return new Promise((resolve, reject) => {
    docker.modem.followProgress(
      output,
      (error) => (error ? reject(error) : resolve()),
      (raw: unknown) => {
        const event = buildEvent.safeParse(raw).data;
        const failure = event?.errorDetail?.message ?? event?.error;
        if (failure !== undefined) {
          reject(new Error(failure));
        } else if (event?.stream?.trim()) {
          progress(event.stream.trim());
        }
      },
    );
  });
}

export function sandboxImageFiles(): Map<string, Buffer> {
  const commands = Object.values(VALGRIND_COMMANDS).map((command) => `${command.join(' ')}\n`);
  return jailSources()
    .set('Dockerfile', readFileSync(packagePath('docker/sandbox.Dockerfile')))
    .set('valgrind-commands', Buffer.from(commands.join('')));
}

/** Builds an image unless it is there, and returns its tag. That is a hash of its sources, so it is never stale. */
export async function ensureImage(
  docker: Docker,
  { name, files, baseImage }: { name: string; files: Map<string, Buffer>; baseImage: string },
  progress: Progress,
): Promise<string> {
  const tag = `${name}:${contentHash([...files, ['base', baseImage]]).slice(0, 16)}`;
  const existing = await docker.listImages({ filters: { reference: [tag] } });
  if (existing.length > 0) {
    return tag;
  }

  progress(`Building the image ${tag} from ${baseImage}. This takes a minute or two, once.`);
  try {
    const output = await docker.buildImage(await archive(files), {
      t: tag,
      buildargs: { BASE: baseImage },
      // An engine that serves only jails may have no bridge network.
      networkmode: 'host',
      forcerm: true,
    });
    await followBuild(docker, output, progress);
    // However a failure was worded, it leaves no image.
    await docker.getImage(tag).inspect();
  } catch (error) {
    throw new Error(
      `The sandbox image could not be built from ${baseImage}. If the Docker engine cannot ` +
        'reach a registry, set POINTERLAB_BASE_IMAGE to a Debian 12 image that it already has. ' +
        'To do without Docker, set POINTERLAB_SANDBOX=local.',
      { cause: error },
    );
  }
  return tag;
}
