// Storing and loading the versions of exercises, and their answer keys. Callers check access.
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { ExerciseError } from '../../../grader/catalog/exercise-error.ts';
import { parseExercise, type Exercise } from '../../../grader/catalog/exercise.ts';
import { answerKeySchema, type AnswerKey } from '../../../grader/grading/answer-key.ts';
import type { Prisma } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import { only } from '../core/paging.ts';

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
  exercise: Pick<
    Prisma.ExerciseCreateManyInput,
    'slug' | 'versionId' | 'visibility' | 'writtenInId'
  > & {
    authorId: string | null;
  },
): Promise<boolean> {
  const { slug, versionId, authorId, visibility } = exercise;
  await prisma.exercise.createMany({ data: [exercise], skipDuplicates: true });
  const { count } = await prisma.exercise.updateMany({
    where: { slug, authorId },
    data: { versionId, visibility },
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
