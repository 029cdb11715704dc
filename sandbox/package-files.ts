import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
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

/** SHA-256, in hex, of named contents in the order given. */
export function contentHash(contents: Iterable<readonly [string, Buffer | string]>): string {
  const hash = createHash('sha256');
  for (const [name, content] of contents) {
    hash.update(`${name}\0${Buffer.byteLength(content)}\0`).update(content);
  }
  return hash.digest('hex');
}
