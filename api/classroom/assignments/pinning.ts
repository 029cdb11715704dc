// Which version of an exercise an assignment may pin.
import type { Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { lineOfText } from '../core/values.ts';
import { currentVersionId, findExercise } from '../exercises/exercises.ts';

export const versionSchema = lineOfText(100)
  .nullish()
  .describe("The `version` of a published exercise. Left out, today's is pinned.");

export interface Pinned {
  slug: string;
  versionId: string;
  version: { hash: string };
}

type Hash = string | null | undefined;

function noSuchVersion(slug: string, hash: string, field: string): Refusal {
  return new Refusal('not-found', `"${slug}" has no published version ${hash}.`, field);
}

async function publishedVersionId(
  { store }: Context,
  slug: string,
  hash: string,
  field: string,
): Promise<string> {
  const found = await store.prisma.exerciseVersion.findUnique({
    where: { slug_hash: { slug, hash }, publishedAt: { not: null } },
    select: { id: true },
  });
  if (!found) {
    throw noSuchVersion(slug, hash, field);
  }
  return found.id;
}

/** For an exercise that is being assigned: the version with this hash, or else the current one. */
export async function versionToPin(
  context: Context,
  slug: string,
  hash: Hash,
  field: string,
): Promise<string> {
  const currentId = await currentVersionId(context, slug, field);
  return hash ? publishedVersionId(context, slug, hash, field) : currentId;
}

/**
 * The same for one that an assignment holds, which may have been withdrawn. Once its author has
 * left the course, it has only the version that is pinned.
 */
export async function versionToRepin(
  context: Context,
  { slug, versionId, version }: Pinned,
  hash: Hash,
  field: string,
): Promise<string> {
  const exercise = await findExercise(context, slug);
  if (exercise) {
    return hash ? publishedVersionId(context, slug, hash, field) : exercise.versionId;
  }
  if (hash && hash !== version.hash) {
    throw noSuchVersion(slug, hash, field);
  }
  return versionId;
}
