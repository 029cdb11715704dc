// What `check`, `run` and `trace` share: read files, assess several at a time, print in order.
import { readFile, stat } from 'node:fs/promises';
import pMap, { pMapIterable } from 'p-map';
import { loneSource, type FileSet } from '../../common/files.ts';
import { decodeText } from '../../common/text-file.ts';
import type { Report } from '../../grader/grading/report.ts';
import { readSources } from '../../grader/grading/source.ts';
import { openEngine } from '../../sandbox/engines/choose.ts';
import { createPool, type Pool } from '../../sandbox/run/pool.ts';
import type { Settings } from '../settings.ts';
import { print, progress } from './terminal.ts';

export interface Item {
  name: string;
  files: FileSet<Buffer>;
}

export interface File {
  name: string;
  source: Buffer;
}

export function alone({ name, source }: File): Item {
  return { name, files: loneSource(source) };
}

const LARGEST_FILE_BYTES = 64 * 1024 * 1024;

export async function readInput(path: string): Promise<Buffer> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats || stats.isDirectory()) {
    throw new Error(stats ? `${path} is a folder, not a file.` : `There is no file ${path}.`);
  }
  if (stats.size > LARGEST_FILE_BYTES) {
    throw new Error(`${path} is larger than ${LARGEST_FILE_BYTES / 1024 / 1024} MiB.`);
  }
  return readFile(path);
}

/** Text is read as a case file is. Anything else goes in byte for byte. */
export function textOrBytes(bytes: Buffer): Buffer | string {
  try {
    return decodeText(bytes);
  } catch {
    return bytes;
  }
}

export async function readStdin(path: string | undefined): Promise<Buffer | string> {
  return path === undefined ? '' : textOrBytes(await readInput(path));
}

export function readInputs(paths: string[]): Promise<File[]> {
  return pMap(paths, async (name) => ({ name, source: await readInput(name) }), {
    concurrency: 16,
  });
}

export async function withPool<Result>(
  settings: Settings,
  expectedUses: number,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const engine = await openEngine(settings.sandbox, progress);
  const pool = createPool(engine, { size: settings.concurrency, expectedUses });
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

export interface Batch {
  items: Item[];
  assess(item: Item): Promise<Report>;
  render(name: string, report: Report, sources: FileSet): string;
  json: boolean;
  concurrency: number;
}

/** Returns the exit status: 0 if every report passed, and 1 if not. */
export async function reportInOrder(batch: Batch): Promise<number> {
  const assessed = pMapIterable(
    batch.items,
    async (item) => ({ item, report: await batch.assess(item) }),
    {
      concurrency: batch.concurrency,
      backpressure: Infinity,
    },
  );
  let status = 0;
  for await (const { item, report } of assessed) {
    if (batch.json) {
      print(JSON.stringify(report));
    } else {
      const gap = item === batch.items[0] ? '' : '\n';
      const read = readSources(item.files);
      print(gap + batch.render(item.name, report, 'sources' in read ? read.sources : {}));
    }
    status = report.verdict === 'passed' ? status : 1;
  }
  return status;
}
