// A course's own version of an exercise. It is never the current one, so nobody else is given it.
// It is kept on each item of the course that holds the exercise, and counts once a regrade pins it.
import type { Prisma } from '../../database/generated/client.ts';
import { audit } from '../core/audit.ts';
import type { Change } from '../core/change.ts';

export async function courseVersionId(
  prisma: Prisma.TransactionClient,
  slug: string,
  courseId: string,
): Promise<string | undefined> {
  const item = await prisma.item.findFirst({
    where: { slug, courseVersionId: { not: null }, assignment: { courseId } },
    select: { courseVersionId: true },
  });
  return item?.courseVersionId ?? undefined;
}

/** For an item that is being made. A course's own version stays so in a copy of the course. */
export async function courseVersionToKeep(
  { transaction, courseId }: Change,
  { slug, versionId }: { slug: string; versionId: string },
): Promise<string | undefined> {
  const isOwn = await transaction.exerciseVersion.count({
    where: { id: versionId, publishedAt: null },
  });
  return (await courseVersionId(transaction, slug, courseId)) ?? (isOwn ? versionId : undefined);
}

/** Given the exercise's current version, the course goes back to following that. */
export async function setCourseVersion(
  change: Change,
  slug: string,
  version: { id: string; hash: string },
): Promise<void> {
  const { transaction, courseId } = change;
  const where = { slug, assignment: { courseId } };
  const hash = { select: { hash: true } };
  const current = await transaction.exercise.findUniqueOrThrow({
    where: { slug },
    select: { version: hash },
  });
  const items = await transaction.item.findMany({ where, include: { courseVersion: hash } });
  await transaction.item.updateMany({
    where,
    data: { courseVersionId: current.version.hash === version.hash ? null : version.id },
  });
  await audit(
    change,
    items.map(({ assignmentId, courseVersion }) => ({
      action: 'assignment-changed',
      assignmentId,
      exercise: slug,
      before: { latestVersion: (courseVersion ?? current.version).hash },
      after: { latestVersion: version.hash },
    })),
  );
}

/** What an author publishes is the later word in the courses that they teach, and only there. */
export async function dropCourseVersions(
  transaction: Prisma.TransactionClient,
  slug: string,
  authorId: string,
): Promise<void> {
  const teaches = { userId: authorId, role: 'instructor', droppedAt: null } as const;
  await transaction.item.updateMany({
    where: {
      slug,
      courseVersionId: { not: null },
      assignment: { course: { members: { some: teaches } } },
    },
    data: { courseVersionId: null },
  });
}
