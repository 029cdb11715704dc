import pMap from 'p-map';
import { ExerciseError } from '../../grader/catalog/exercise-error.ts';
import type { Exercise } from '../../grader/catalog/exercise.ts';
import type { Catalog } from '../../grader/catalog/folders.ts';
import { prepare } from '../../grader/grading/prepare.ts';
import type { Progress } from '../../sandbox/engines/engine.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { hasAnswerKey, publish } from '../classroom/exercises/versions.ts';
import type { Store } from '../database/store.ts';

/**
 * Publishes each exercise, and returns what was wrong with those that it had to leave as they
 * were. With a pool, a new version is tried against its solution first. The built-in ones are
 * known to be sound, so their keys are left until they are needed and the start stays quick.
 */
export async function publishCatalog(
  store: Store,
  { exercises, builtIn }: Catalog,
  options: { pool: Pool | undefined; concurrency: number; progress: Progress },
): Promise<ExerciseError[]> {
  const { pool, concurrency, progress } = options;
  const problems: ExerciseError[] = [];

  async function publishOne(exercise: Exercise): Promise<void> {
    try {
      const isUntried = pool && !builtIn.has(exercise) && !(await hasAnswerKey(store, exercise));
      if (isUntried) {
        progress(`Publishing ${exercise.slug}`);
      }
      await publish(store, exercise, isUntried ? (await prepare(pool, exercise)).key : undefined);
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
