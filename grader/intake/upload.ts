// Whatever was sent, in one shape: a file, several files, a zip or a folder.
import { isSource, plainPath, UnusableAnswer } from '../../common/answer-paths.ts';
import type { FileSet } from '../../common/files.ts';
import { formatOf } from '../../common/text-file.ts';
import { readFolder } from './folder.ts';
import { requireFewSources } from './limits.ts';
import { isZip, readZip } from './zip.ts';

export type Upload =
  /** One file by itself, which is source whatever it is called. */
  | { kind: 'lone'; name: string; content: Buffer }
  /** Only the .c and .h files, by their paths. */
  | { kind: 'set'; sources: FileSet<Buffer> };

export async function uploadOfFile(content: Buffer, name = ''): Promise<Upload> {
  if (!isZip(content)) {
    return { kind: 'lone', name, content };
  }
  const sources = await readZip(content);
  if (Object.keys(sources).length === 0) {
    // An office document is a zip too, and is better called by its name.
    throw new UnusableAnswer(`The file is ${formatOf(content)}, and holds no .c or .h file.`);
  }
  return { kind: 'set', sources };
}

export function uploadOfFiles(files: Iterable<[path: string, content: Buffer]>): Upload {
  const sources: FileSet<Buffer> = {};
  for (const [sent, content] of files) {
    const path = plainPath(sent);
    if (!isSource(path)) {
      continue;
    }
    if (path in sources) {
      throw new UnusableAnswer(`${path} was sent twice.`);
    }
    sources[path] = content;
  }
  requireFewSources(Object.values(sources).map(({ length }) => length));
  return { kind: 'set', sources };
}

export async function uploadOfFolder(folder: string): Promise<Upload> {
  return { kind: 'set', sources: await readFolder(folder) };
}
