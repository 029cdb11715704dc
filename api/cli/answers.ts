// Reads what the command line names: files, folders and zips.
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import pMap from 'p-map';
import { UnusableAnswer } from '../../common/answer-paths.ts';
import type { FileSet } from '../../common/files.ts';
import type { Exercise } from '../../grader/catalog/exercise.ts';
import { sourceNameSchema } from '../../grader/catalog/manifest.ts';
import { takeAnswer, takeProgram } from '../../grader/intake/take.ts';
import {
  uploadOfFile,
  uploadOfFiles,
  uploadOfFolder,
  type Upload,
} from '../../grader/intake/upload.ts';
import { readInput, textOrBytes, type Item } from './batch.ts';

const READS_AT_ONCE = 16;

type Lone = Extract<Upload, { kind: 'lone' }> & { path: string };

async function readUpload(path: string): Promise<Upload> {
  const stats = await stat(path).catch(() => undefined);
  return stats?.isDirectory()
    ? uploadOfFolder(path)
    : uploadOfFile(await readInput(path), basename(path));
}

/** One answer that cannot be taken does not stop the rest of a class. */
async function itemOf(
  name: string,
  take: () => FileSet<Buffer> | Promise<FileSet<Buffer>>,
): Promise<Item> {
  try {
    return { name, files: await take() };
  } catch (error) {
    if (error instanceof UnusableAnswer) {
      return { name, files: {}, problem: error.message };
    }
    throw error;
  }
}

/** Each path is one answer. */
export function readAnswers(paths: string[], exercise: Exercise): Promise<Item[]> {
  return pMap(
    paths,
    (path) => itemOf(path, async () => takeAnswer(await readUpload(path), exercise)),
    { concurrency: READS_AT_ONCE },
  );
}

function together(files: Lone[]): Item {
  const names = new Set(files.map(({ name }) => name));
  const odd = files.find(
    ({ name }) => !sourceNameSchema.safeParse(name).success || !names.delete(name),
  );
  if (odd) {
    throw new Error(
      `${odd.path}: the files of one program need different, plain names that end in .c or .h.`,
    );
  }
  return {
    name: files.map(({ path }) => path).join(' '),
    files: takeProgram(uploadOfFiles(files.map(({ name, content }) => [name, content]))),
  };
}

function hasMain({ content }: Lone): boolean {
  const text = textOrBytes(content);
  return typeof text === 'string' && /\bmain\s*\(/.test(text);
}

/** Files with a single `main` among them are one program. Otherwise each is a program of its own. */
function programsIn(files: Lone[]): Item[] {
  const headers = files.filter(({ name }) => name.endsWith('.h'));
  const others = files.filter((file) => !headers.includes(file));
  if (others.length === 0 && headers.length > 0) {
    throw new Error('A header cannot run by itself. Name a .c file too.');
  }
  if (others.filter(hasMain).length === 1 && files.length > 1) {
    return [together(files)];
  }
  return others.map((file) =>
    headers.length === 0
      ? { name: file.path, files: takeProgram(file) }
      : together([file, ...headers]),
  );
}

/** The programs among the plain files, and then one for each folder or zip. */
export async function readPrograms(paths: string[]): Promise<Item[]> {
  const plain: Lone[] = [];
  const packed: Item[] = [];
  for (const path of paths) {
    const reading = readUpload(path);
    const upload = await reading.catch(() => undefined);
    if (upload?.kind === 'lone') {
      plain.push({ ...upload, path });
    } else {
      packed.push(await itemOf(path, async () => takeProgram(await reading)));
    }
  }
  return [...programsIn(plain), ...packed];
}
