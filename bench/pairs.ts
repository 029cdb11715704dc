// Reads real students' work: exercise folders that hold pairs/NAME.wrong.c and pairs/NAME.mended.c.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Exercise } from '../grader/catalog/exercise.ts';
import { loadExercise } from '../grader/catalog/folders.ts';

export interface Pair {
  name: string;
  exercise: Exercise;
  wrong: Buffer;
  /** Its author's next version that passed. */
  mended: Buffer;
}

export async function readPairs(parent: string): Promise<Pair[]> {
  const pairs: Pair[] = [];
  const folders = readdirSync(parent).filter((name) => existsSync(join(parent, name, 'pairs')));
  for (const folder of folders.toSorted()) {
    const exercise = await loadExercise(join(parent, folder));
    const read = (file: string): Buffer => readFileSync(join(parent, folder, 'pairs', file));
    for (const file of readdirSync(join(parent, folder, 'pairs')).toSorted()) {
      const name = /^(.*)\.wrong\.c$/.exec(file)?.[1];
      if (name !== undefined) {
        const [wrong, mended] = [read(file), read(`${name}.mended.c`)];
        pairs.push({ name: `${folder}/${name}`, exercise, wrong, mended });
      }
    }
  }
  if (pairs.length === 0) {
    throw new Error(`${parent} has no exercise folder with a pairs/NAME.wrong.c.`);
  }
  return pairs;
}
