// What `check`, `run` and `trace` share: read files, assess several at a time, print in order.
import { readFile, stat } from 'node:fs/promises';
import { basename, relative } from 'node:path';
import { pMapIterable } from 'p-map';
import type { FileSet } from '../../common/files.ts';
import { decodeText } from '../../common/text-file.ts';
import { unbuiltReport } from '../../grader/grading/assess.ts';
import type { Plan } from '../../grader/grading/plan.ts';
import type { Report } from '../../grader/grading/report.ts';
import { readSources } from '../../grader/grading/source.ts';
import { openEngine } from '../../sandbox/engines/choose.ts';
import { ownFinding } from '../../sandbox/finding.ts';
import { invocationProblem, withStdin, type Invocation } from '../../sandbox/invocation.ts';
import { createPool, type Pool } from '../../sandbox/run/pool.ts';
import type { Settings } from '../settings.ts';
import { print, progress } from './terminal.ts';

export interface Item {
  name: string;
  files: FileSet<Buffer>;
  /** Why it cannot be taken, if it cannot. It then has no files. */
  problem?: string;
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

export interface InputOptions {
  stdin?: string;
  file?: string[];
}

/** A file keeps its path if that lies in the current folder, so that an argument can name it. */
async function readDataFile(path: string): Promise<[name: string, content: Buffer]> {
  const inside = relative('.', path);
  return [inside.startsWith('..') ? basename(path) : inside, await readInput(path)];
}

export async function readInvocation(args: string[], options: InputOptions): Promise<Invocation> {
  const stdin = options.stdin === undefined ? '' : textOrBytes(await readInput(options.stdin));
  const files = Object.fromEntries(await Promise.all((options.file ?? []).map(readDataFile)));
  const invocation = { ...withStdin(stdin), args, files };
  const problem = invocationProblem(invocation);
  if (problem !== undefined) {
    throw new Error(problem);
  }
  return invocation;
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
  plan: Plan;
  assess(item: Item): Promise<Report>;
  render(name: string, report: Report, sources: FileSet): string;
  json: boolean;
  concurrency: number;
}

function reportOn(item: Item, batch: Batch): Promise<Report> {
  return item.problem === undefined
    ? batch.assess(item)
    : unbuiltReport(batch.plan, {}, [ownFinding('unusable-answer', item.problem)], null);
}

/** Returns the exit status: 0 if every report passed, and 1 if not. */
export async function reportInOrder(batch: Batch): Promise<number> {
  const assessed = pMapIterable(
    batch.items,
    async (item) => ({ item, report: await reportOn(item, batch) }),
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
