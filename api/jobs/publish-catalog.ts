import pMap from 'p-map';
import type { Progress } from '../../sandbox/engines/engine.ts';
import type { Pool } from '../../sandbox/engines/pool.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import type { Exercise } from '../catalog/exercise.ts';
import { hasAnswerKey, publish } from '../classroom/exercises.ts';
import type { Store } from '../database/store.ts';
import { prepare } from '../grading/prepare.ts';

/**
 * Publishes each exercise, and returns what was wrong with those that it had to leave as they
 * were. With a pool, a new version is tried against its solution first.
 */
export async function publishCatalog(
  store: Store,
  exercises: Exercise[],
  options: { pool: Pool | undefined; concurrency: number; progress: Progress },
): Promise<ExerciseError[]> {
  const { pool, concurrency, progress } = options;
  const problems: ExerciseError[] = [];

  async function publishOne(exercise: Exercise, index: number): Promise<void> {
    if (!pool || (await hasAnswerKey(store, exercise))) {
      return publish(store, exercise, undefined);
    }
    progress(`Publishing exercise ${index + 1} of ${exercises.length}: ${exercise.slug}`);
    try {
      await publish(store, exercise, (await prepare(pool, exercise)).key);
    } catch (error) {
      if (!(error instanceof ExerciseError)) {
        throw error;
      }
      problems.push(error);
    }
  }

  await pMap(exercises, publishOne, { concurrency });
  return problems;
}
