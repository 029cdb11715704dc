// Folders and files to import from, on disk or from a zip.
import { readdirSync, type Dirent } from 'node:fs';
import { join, relative } from 'node:path';
import type { FileSet } from '../../common/files.ts';
import { readSourceFile, sourceText } from './source-file.ts';

export type TreeEntry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

export interface Tree {
  entries(folder: string): TreeEntry[];
  text(path: string): string;
}

export const DISK: Tree = {
  entries: (folder) => readdirSync(folder, { withFileTypes: true }),
  text: readSourceFile,
};

/** As if the files lay in the folder `root`. */
export function treeOf(root: string, files: FileSet<Buffer>): Tree {
  /** For each folder, whether each of its entries is a file. */
  const folders = new Map<string, Map<string, boolean>>();
  for (const path of Object.keys(files)) {
    const steps = path.split('/');
    let folder = root;
    for (const [depth, name] of steps.entries()) {
      const entries = folders.get(folder) ?? new Map<string, boolean>();
      folders.set(folder, entries.set(name, depth === steps.length - 1));
      folder = join(folder, name);
    }
  }
  return {
    entries: (folder) =>
      [...(folders.get(folder) ?? [])].map(([name, isFile]) => ({
        name,
        isFile: () => isFile,
        isDirectory: () => !isFile,
        isSymbolicLink: () => false,
      })),
    text(path) {
      const inside = relative(root, path);
      return sourceText(inside, files[inside] ?? Buffer.alloc(0));
    },
  };
}
