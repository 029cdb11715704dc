// Reads the source files of a folder, and follows no link in it.
import { lstat, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isLitter, isSource, UnusableAnswer } from '../../common/answer-paths.ts';
import type { FileSet } from '../../common/files.ts';
import { requireFewEntries, requireFewSources } from './limits.ts';

async function sourcePathsIn(root: string): Promise<string[]> {
  const folders = [''];
  const paths: string[] = [];
  let seen = 0;
  for (const folder of folders) {
    const entries = await readdir(join(root, folder), { withFileTypes: true });
    seen += entries.length;
    requireFewEntries(seen);
    for (const entry of entries.filter(({ name }) => !isLitter(name))) {
      const path = folder + entry.name;
      if (entry.isSymbolicLink()) {
        throw new UnusableAnswer(`${path} is a link. Put the file itself in the folder.`);
      }
      if (entry.isDirectory()) {
        folders.push(`${path}/`);
      } else if (entry.isFile() && isSource(path)) {
        paths.push(path);
      }
    }
  }
  return paths.toSorted();
}

export async function readFolder(root: string): Promise<FileSet<Buffer>> {
  const paths = await sourcePathsIn(root);
  const found = await Promise.all(paths.map((path) => lstat(join(root, path))));
  requireFewSources(found.map(({ size }) => size));
  const sources: FileSet<Buffer> = {};
  for (const path of paths) {
    sources[path] = await readFile(join(root, path));
  }
  return sources;
}
