// Puts imported exercises on disk, each in a new folder.
import { lstatSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ExerciseError } from '../catalog/exercise-error.ts';
import { loadExercise } from '../catalog/folders.ts';
import type { Imported } from './imported.ts';
import { freeName, isPlainPath } from './names.ts';

export interface Written extends Pick<Imported, 'name' | 'notes'> {
  /** None if it was skipped. The last note then says why. */
  folder: string | undefined;
}

/** An exercise that does not load is taken away again. */
export async function writeImported(
  parent: string,
  { name, files, notes }: Imported,
): Promise<Written> {
  const skipped = (...why: string[]): Written => ({
    name,
    folder: undefined,
    notes: [...notes, ...why],
  });
  if (!files) {
    return skipped();
  }
  const odd = Object.keys(files).find((path) => !isPlainPath(path));
  if (odd !== undefined) {
    return skipped(`${JSON.stringify(odd)} is not a plain name for a file.`);
  }

  await mkdir(parent, { recursive: true });
  const exists = (slug: string): boolean =>
    lstatSync(join(parent, slug), { throwIfNoEntry: false }) !== undefined;
  const [wanted, slug] = [
    freeName(name, 'exercise', () => false),
    freeName(name, 'exercise', exists),
  ];
  const folder = join(parent, slug);
  // This fails if the folder has appeared since, so nothing of anyone else's is ever removed.
  await mkdir(folder);
  try {
    for (const [path, content] of Object.entries(files)) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), content, { flag: 'wx' });
    }
    await loadExercise(folder);
  } catch (error) {
    await rm(folder, { recursive: true });
    if (error instanceof ExerciseError) {
      return skipped(`It would not load. ${error.file}: ${error.problem}`);
    }
    throw error;
  }
  const renamed = slug === wanted ? [] : [`${wanted} is already there, so this one is ${slug}.`];
  return { name, folder, notes: [...renamed, ...notes] };
}
