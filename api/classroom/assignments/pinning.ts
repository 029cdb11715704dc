// Which version of an exercise an assignment may pin.
import type { Context } from '../core/access.ts';
import type { Holding } from '../core/authorship.ts';
import { Refusal } from '../core/refusal.ts';
import { lineOfText } from '../core/values.ts';
import { courseVersionId } from '../exercises/course-versions.ts';
import { currentVersionId, findExercise } from '../exercises/exercises.ts';

export const versionSchema = lineOfText(100)
  .nullish()
  .describe("The `version` of a published exercise. Left out, today's is pinned.");

export interface Pinned {
  slug: string;
  versionId: string;
  courseVersionId: string | null;
}

type Hash = string | null | undefined;

function noSuchVersion(slug: string, hash: string, field: string): Refusal {
  return new Refusal('not-found', `"${slug}" has no published version ${hash}.`, field);
}

/** One that was published for everyone, or that this course has had as its own. */
async function namedVersionId(
  { store }: Context,
  { slug, courseId }: Holding,
  hash: string,
  { field, seesPublished }: { field: string; seesPublished: boolean },
): Promise<string> {
  const inCourse = { assignment: { courseId } };
  const found = await store.prisma.exerciseVersion.findUnique({
    where: {
      slug_hash: { slug, hash },
      OR: [
        ...(seesPublished ? [{ publishedAt: { not: null } }] : []),
        { items: { some: inCourse } },
        { offeredTo: { some: inCourse } },
        { results: { some: { submission: { courseId } } } },
      ],
    },
    select: { id: true },
  });
  if (!found) {
    throw noSuchVersion(slug, hash, field);
  }
  return found.id;
}

/** For an exercise that is being assigned: the version with this hash, or else the latest. */
export async function versionToPin(
  context: Context,
  holding: Holding,
  hash: Hash,
  field: string,
): Promise<string> {
  const { slug, courseId } = holding;
  const currentId = await currentVersionId(context, slug, field);
  return hash
    ? namedVersionId(context, holding, hash, { field, seesPublished: true })
    : ((await courseVersionId(context.store.prisma, slug, courseId)) ?? currentId);
}

/**
 * The same for one that an assignment holds, which may have been withdrawn. Once its author has
 * left the course, it has only the versions that the course has had.
 */
export async function versionToRepin(
  context: Context,
  pinned: Pinned & Holding,
  hash: Hash,
  field: string,
): Promise<string> {
  const exercise = await findExercise(context, pinned.slug);
  return hash
    ? namedVersionId(context, pinned, hash, { field, seesPublished: exercise !== null })
    : (pinned.courseVersionId ?? exercise?.versionId ?? pinned.versionId);
}
