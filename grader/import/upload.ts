// Reads exercises from one uploaded file, without touching the disk.
import { basename, dirname, join } from 'node:path';
import { AnswerTooLarge, isLitter, listed, nameOf } from '../../common/answer-paths.ts';
import type { FileSet } from '../../common/files.ts';
import { filesIn, storedForm } from '../catalog/data-files.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import { readExercise } from '../catalog/files.ts';
import { MANIFEST } from '../catalog/read-manifest.ts';
import { isZip, readZip, type Selection } from '../intake/zip.ts';
import { ImportError, type Imported } from './imported.ts';
import { freeName } from './names.ts';
import { readText, VPL_CASES } from './read.ts';
import { sourceText } from './source-file.ts';
import { treeOf } from './tree.ts';
import { readUnityFolder } from './unity-folder.ts';

const LARGEST_MIB = 32;
const LONGEST_PATH = 500;

export interface Uploaded extends Pick<Imported, 'name' | 'notes'> {
  slug: string;
  /** As an exercise's files are stored and sent. */
  files: FileSet | null;
}

const EVERY_FILE: Selection = {
  // Exercism keeps an exercise's solution and its task in these two.
  takes: (path) =>
    path.length <= LONGEST_PATH && !isLitter(path.replaceAll(/(?<=^|\/)\.(meta|docs)\//g, '')),
  requireFew(sizes) {
    if (sizes.reduce((sum, size) => sum + size, 0) > LARGEST_MIB * 1024 * 1024) {
      throw new AnswerTooLarge(`Its files come to more than ${LARGEST_MIB} MiB.`);
    }
  },
};

function readZipped(root: string, files: FileSet<Buffer>): Imported[] {
  const paths = Object.keys(files).toSorted();
  const named = (pattern: (name: string) => boolean): string[] =>
    paths.filter((path) => pattern(nameOf(path).toLowerCase()));
  const folders = named((name) => name === MANIFEST).map(dirname);
  if (folders.length > 0) {
    // One inside another would only repeat its files.
    const outermost = folders.filter(
      (one) =>
        !folders.some((other) => other !== one && (other === '.' || one.startsWith(`${other}/`))),
    );
    return outermost.map((folder) => ({
      name: basename(join(root, folder)),
      files: folder === '.' ? files : filesIn(files, folder),
      notes: [],
    }));
  }
  const tree = treeOf(root, files);
  const isBank = (path: string): boolean => files[path]?.includes('<quiz') ?? false;
  const sources = [
    ...named((name) => name === VPL_CASES),
    ...named((name) => name.endsWith('.xml')).filter(isBank),
  ].map((path) => join(root, path));
  return sources.length > 0
    ? sources.flatMap((path) => readText(path, tree.text(path)))
    : readUnityFolder(root, tree);
}

/** One that does not load is handed over as it is, since its author can mend it. */
function settled(slug: string, { name, files, notes }: Imported): Uploaded {
  if (!files) {
    return { name, slug, files: null, notes };
  }
  const read = (path: string): Buffer => Buffer.from(files[path] ?? '');
  const paths = Object.keys(files).filter((path) => !isLitter(path));
  try {
    const sizeOf = (path: string): number => Buffer.byteLength(files[path] ?? '');
    const { files: kept, ignored } = readExercise(slug, {
      paths,
      read,
      sizeOf,
      isLinked: () => false,
    });
    const left = ignored.length > 0 ? [`Left out, as no part of it: ${listed(ignored)}.`] : [];
    return { name, slug, files: kept, notes: [...notes, ...left] };
  } catch (error) {
    if (!(error instanceof ExerciseError)) {
      throw error;
    }
    return {
      name,
      slug,
      files: Object.fromEntries(paths.map((path) => storedForm(path, read(path)))),
      notes: [...notes, `It does not load yet. ${error.file}: ${error.problem}`],
    };
  }
}

/** Throws an ImportError, or for a zip an UnusableAnswer, if the upload is at fault. */
export async function readUpload(fileName: string, content: Buffer): Promise<Uploaded[]> {
  // From the root, so that no exercise is named after a folder of this machine.
  const path = join('/', nameOf(fileName));
  const found = isZip(content)
    ? readZipped(
        join('/', basename(path).replace(/\.zip$/i, '') || 'Exercise'),
        await readZip(content, EVERY_FILE),
      )
    : readText(path, sourceText('this file', content));
  if (found.length === 0) {
    throw new ImportError('it holds no exercise.');
  }
  const slugs = new Set<string>();
  return found.map((one) => {
    const slug = freeName(one.name, 'exercise', (name) => slugs.has(name));
    slugs.add(slug);
    return settled(slug, one);
  });
}
