// Taking an exercise out of the catalogue, and putting it back. Nothing is deleted.
import { requireInstructor, type Context } from '../core/access.ts';
import { announceToCoursesWith } from '../core/change.ts';
import { requireAuthor } from '../core/exercise-access.ts';
import { findExercise, noSuchExercise } from './exercises.ts';

/** Null restores it. */
export async function setWithdrawal(
  context: Context,
  slug: string,
  withdrawnAt: Date | null,
): Promise<void> {
  const verb = withdrawnAt ? 'withdraw' : 'restore';
  requireInstructor(context, `${verb} exercises`);
  const exercise = await findExercise(context, slug);
  if (!exercise) {
    throw noSuchExercise(slug, 'slug');
  }
  requireAuthor(context, exercise, `${verb} someone else's exercise`);
  await context.store.prisma.exercise.update({ where: { slug }, data: { withdrawnAt } });
  await announceToCoursesWith(context.store.prisma, slug);
}
