import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { ExerciseError } from '../catalog/exercise-error.ts';
import { parseExercise, type Exercise } from '../catalog/exercise.ts';
import { slugSchema } from '../catalog/manifest.ts';
import { detail, type ExerciseDetail } from '../catalog/public-view.ts';
import type { Exercise as ExerciseRow, Prisma } from '../database/generated/client.ts';
import type { Store } from '../database/store.ts';
import { answerKeySchema, type AnswerKey } from '../grading/answer-key.ts';
import { visibleExercises, type Context } from './access.ts';
import { Refusal } from './refusal.ts';
import { only, pageQuerySchema, toPage, type Page } from './paging.ts';

export const exerciseQuerySchema = pageQuerySchema.extend({
  cursor: slugSchema.optional().describe('The `nextCursor` of the page before.'),
});

/** The store, or a transaction in its place. */
type Reader = { prisma: Prisma.TransactionClient };

const filesSchema = z.record(z.string(), z.string());

/** Versions never change, so nothing here goes stale. */
const parsedVersions = new LRUCache<string, Exercise>({
  maxSize: 64 * 1024 * 1024,
  sizeCalculation: ({ files }) => Object.values(files).reduce((sum, text) => sum + text.length, 1),
});

/** By version id. It asks the database once, and only for those that it has not seen. */
export async function loadVersions(
  { prisma }: Reader,
  versionIds: string[],
): Promise<Map<string, Exercise>> {
  const found = new Map<string, Exercise>();
  for (const id of versionIds) {
    const exercise = parsedVersions.get(id);
    if (exercise) {
      found.set(id, exercise);
    }
  }
  const missing = versionIds.filter((id) => !found.has(id));
  const query = { where: { id: { in: missing } }, omit: { answerKey: true } } as const;
  for (const row of missing.length > 0 ? await prisma.exerciseVersion.findMany(query) : []) {
    const exercise = parseExercise(row.slug, filesSchema.parse(row.files));
    parsedVersions.set(row.id, exercise);
    found.set(row.id, exercise);
  }
  return found;
}

export async function loadVersion(store: Reader, versionId: string): Promise<Exercise> {
  return only([...(await loadVersions(store, [versionId])).values()]);
}

/** In the order of the rows. */
export async function loadExercises(
  store: Store,
  rows: { versionId: string }[],
): Promise<Exercise[]> {
  const ids = rows.map(({ versionId }) => versionId);
  const versions = await loadVersions(store, ids);
  return ids.flatMap((id) => versions.get(id) ?? []);
}

export async function loadAnswerKey(
  { prisma }: Store,
  versionId: string,
): Promise<AnswerKey | undefined> {
  const { answerKey } = await prisma.exerciseVersion.findUniqueOrThrow({
    where: { id: versionId },
    select: { answerKey: true },
  });
  return answerKey === null ? undefined : answerKeySchema.parse(JSON.parse(answerKey));
}

/** Keeps the first key that a version is given. */
export async function storeAnswerKey(
  { prisma }: Store,
  versionId: string,
  key: AnswerKey,
): Promise<void> {
  await prisma.exerciseVersion.updateMany({
    where: { id: versionId, answerKey: null },
    data: { answerKey: JSON.stringify(key) },
  });
}

export async function hasAnswerKey(
  { prisma }: Store,
  { slug, version }: Exercise,
): Promise<boolean> {
  return (
    (await prisma.exerciseVersion.count({
      where: { slug, hash: version, answerKey: { not: null } },
    })) > 0
  );
}

export async function storeVersion(
  prisma: Prisma.TransactionClient,
  { slug, version: hash, files }: Exercise,
): Promise<string> {
  await prisma.exerciseVersion.createMany({ data: [{ slug, hash, files }], skipDuplicates: true });
  const { id } = await prisma.exerciseVersion.findUniqueOrThrow({
    where: { slug_hash: { slug, hash } },
    select: { id: true },
  });
  return id;
}

/** Makes this the version that new submissions get. Returns false if the slug is another author's. */
export async function makeCurrent(
  prisma: Prisma.TransactionClient,
  exercise: { slug: string; versionId: string; authorId: string | null },
): Promise<boolean> {
  const { slug, versionId, authorId } = exercise;
  await prisma.exercise.createMany({ data: [exercise], skipDuplicates: true });
  const { count } = await prisma.exercise.updateMany({
    where: { slug, authorId },
    data: { versionId },
  });
  if (count > 0) {
    const where = { id: versionId, publishedAt: null };
    await prisma.exerciseVersion.updateMany({ where, data: { publishedAt: new Date() } });
  }
  return count > 0;
}

/**
 * Publishes an exercise for everyone. Every start does this, so one that is withdrawn stays so.
 * Without a key, a worker adds one when it is needed.
 */
export async function publish(
  store: Store,
  exercise: Exercise,
  key: AnswerKey | undefined,
): Promise<void> {
  const { slug } = exercise;
  const versionId = await storeVersion(store.prisma, exercise);
  if (key) {
    await storeAnswerKey(store, versionId, key);
  }
  if (!(await makeCurrent(store.prisma, { slug, versionId, authorId: null }))) {
    throw new ExerciseError(
      slug,
      'exercise.yaml',
      "an instructor's exercise already has this slug, and keeps it.",
    );
  }
}

/** The exercises that the actor may look up, practise and assign. */
export function catalogueOf(context: Context): Prisma.ExerciseWhereInput {
  return { withdrawnAt: null, ...visibleExercises(context) };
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
  { cursor, limit }: z.infer<typeof exerciseQuerySchema>,
): Promise<Page<ExerciseDetail>> {
  const { store } = context;
  const rows = await store.prisma.exercise.findMany({
    where: { slug: { gt: cursor }, ...catalogueOf(context) },
    orderBy: { slug: 'asc' },
    take: limit + 1,
  });
  return toPage((await loadExercises(store, rows)).map(detail), limit, ({ slug }) => slug);
}
