// The catalogue of exercises, as one actor sees it.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { detail, type ExerciseDetail } from '../../../grader/catalog/public-view.ts';
import type { Exercise as ExerciseRow, Prisma } from '../../database/generated/client.ts';
import { requireInstructor, type Context } from '../core/access.ts';
import { authoredExercises, visibleExercises } from '../core/exercise-access.ts';
import { pageQuerySchema, toPage, type Page } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { loadExercises, loadVersion } from './versions.ts';

export const exerciseQuerySchema = pageQuerySchema.extend({
  cursor: slugSchema.optional().describe('The `nextCursor` of the page before.'),
  withdrawn: z
    .boolean()
    .optional()
    .describe('Instead of the catalogue, the withdrawn exercises that you may restore.'),
});

/** The exercises that the actor may look up, practise and assign. */
export function catalogueOf(context: Context): Prisma.ExerciseWhereInput {
  return { withdrawnAt: null, ...visibleExercises(context) };
}

function restorable(context: Context): Prisma.ExerciseWhereInput {
  requireInstructor(context, 'list withdrawn exercises');
  return {
    withdrawnAt: { not: null },
    ...visibleExercises(context),
    ...authoredExercises(context),
  };
}

/** If the actor may see it, whether or not it is withdrawn. */
export function findExercise(context: Context, slug: string): Promise<ExerciseRow | null> {
  return context.store.prisma.exercise.findUnique({
    where: { slug, AND: visibleExercises(context) },
  });
}

export function noSuchExercise(slug: string, field: string): Refusal {
  return new Refusal(
    'not-found',
    `There is no exercise "${slug}". GET /v1/exercises lists them.`,
    field,
  );
}

export async function currentVersionId(
  context: Context,
  slug: string,
  field: string,
): Promise<string> {
  const exercise = await findExercise(context, slug);
  if (!exercise) {
    throw noSuchExercise(slug, field);
  }
  if (exercise.withdrawnAt) {
    throw new Refusal(
      'not-found',
      `"${slug}" has been withdrawn. It is open only in the assignments that already hold it.`,
      field,
    );
  }
  return exercise.versionId;
}

export async function getExercise(context: Context, slug: string): Promise<ExerciseDetail> {
  return detail(await loadVersion(context.store, await currentVersionId(context, slug, 'slug')));
}

export async function listExercises(
  context: Context,
  { cursor, limit, withdrawn }: z.infer<typeof exerciseQuerySchema>,
): Promise<Page<ExerciseDetail>> {
  const { store } = context;
  const rows = await store.prisma.exercise.findMany({
    where: { slug: { gt: cursor }, ...(withdrawn ? restorable(context) : catalogueOf(context)) },
    orderBy: { slug: 'asc' },
    take: limit + 1,
  });
  return toPage((await loadExercises(store, rows)).map(detail), limit, ({ slug }) => slug);
}
