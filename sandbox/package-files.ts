import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';

const root = dirname(createRequire(import.meta.url).resolve('pointerlab/package.json'));

/** A path in the package, whether this code runs from its source or from dist/. */
export function packagePath(...segments: string[]): string {
  return join(root, ...segments);
}

/** Every file under a folder, by relative path, in a stable order. */
export function readFolder(folder: string): Map<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .toSorted();
  return new Map(paths.map((path) => [relative(folder, path), readFileSync(path)]));
}

/** All that supervisor/build.sh reads, by its path in sandbox/. */
export function jailSources(): Map<string, Buffer> {
  const files = ['supervisor', 'tracer/runtime'].flatMap((folder) =>
    [...readFolder(packagePath('sandbox', folder))].map(
      ([name, content]) => [`${folder}/${name}`, content] as const,
    ),
  );
  return new Map(files);
}

/** SHA-256, in hex, of named contents in the order given. */
export function contentHash(contents: Iterable<readonly [string, Buffer | string]>): string {
  const hash = createHash('sha256');
  for (const [name, content] of contents) {
    hash.update(`${name}\0${Buffer.byteLength(content)}\0`).update(content);
  }
  return hash.digest('hex');
}

export function userCacheFolder(): string {
  return join(process.env['XDG_CACHE_HOME'] || join(homedir(), '.cache'), 'pointerlab');
}

/** Fills a folder unless it exists. It appears whole or not at all, even if two processes race. */
export async function fillOnce(
  folder: string,
  fill: (scratch: string) => Promise<void>,
): Promise<void> {
  if (existsSync(folder)) {
    return;
  }
  await mkdir(dirname(folder), { recursive: true });
  const scratch = await mkdtemp(`${folder}.partial-`);
  try {
    await fill(scratch);
    await rename(scratch, folder);
  } catch (error) {
    if (!existsSync(folder)) {
      throw error;
    }
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
