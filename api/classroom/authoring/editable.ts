// The exercises that an instructor may read whole, and their files.
import { z } from 'zod';
import type { Exercise as ExerciseRow } from '../../database/generated/client.ts';
import { requireInstructor, type Context } from '../core/access.ts';
import { editableHoldings, readableExercises, type Holding } from '../core/authorship.ts';
import { isAuthorOf, visibleExercises } from '../core/exercise-access.ts';
import { only } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { idSchema, visibilitySchema } from '../core/values.ts';
import { findExercise, noSuchExercise } from '../exercises/exercises.ts';
import { folderSchema } from '../exercises/sent-files.ts';
import { loadVersion, loadVersions } from '../exercises/versions.ts';

export const editingQuerySchema = z.object({
  courseId: idSchema
    .optional()
    .describe('As this course has it. Left out, as the courses that you teach have it.'),
});

export const editableSchema = z
  .object({
    slug: z.string(),
    title: z.string(),
    version: z.string(),
    visibility: visibilitySchema,
    right: z
      .enum(['author', 'course', 'copy'])
      .meta({ id: 'EditingRight' })
      .describe(
        '`author`: what you publish is for everyone who has it. `course`: it is for your ' +
          'course alone. `copy`: it needs a slug of your own.',
      ),
    isCourseVersion: z.boolean().describe("Whether this version is the course's own."),
    isWithdrawn: z.boolean(),
  })
  .meta({ id: 'EditableExercise' });

export const exerciseFilesSchema = editableSchema
  .extend({ files: folderSchema })
  .meta({ id: 'ExerciseFiles' });

type Query = z.infer<typeof editingQuerySchema>;
type Editable = z.infer<typeof editableSchema> & { versionId: string };

/** For each exercise, the version that a regrade in these courses would move to. */
async function latestIn(
  context: Context,
  rows: ExerciseRow[],
  holdings: Holding[],
): Promise<string[]> {
  const { prisma } = context.store;
  const items = await prisma.item.findMany({
    where: { OR: holdings.map(({ slug, courseId }) => ({ slug, assignment: { courseId } })) },
    orderBy: [{ courseVersionId: { sort: 'desc', nulls: 'last' } }, { versionId: 'desc' }],
  });
  const followed = await prisma.exercise.findMany({
    where: { slug: { in: items.map(({ slug }) => slug) }, AND: visibleExercises(context) },
    select: { slug: true },
  });
  return rows.map(({ slug, versionId }) => {
    const item = items.find((one) => one.slug === slug);
    // What an author publishes after leaving a course is none of that course's business.
    const isFollowed = !item || followed.some((one) => one.slug === slug);
    return item?.courseVersionId ?? (isFollowed ? versionId : item.versionId);
  });
}

async function findEditable(
  context: Context,
  { slug, courseId }: Query & { slug?: string },
): Promise<Editable[]> {
  const { store, actor } = context;
  requireInstructor(context, "read an exercise's files");
  if (courseId !== undefined) {
    await requireCourse(context, courseId, 'change assignments');
  }
  const holdings = await editableHoldings(context, { slug, courseId });
  const held = holdings.map((one) => one.slug);
  const readable = actor.isAdmin
    ? {}
    : { OR: [{ slug: { in: held } }, readableExercises(context)] };
  const rows = await store.prisma.exercise.findMany({
    where: { slug, ...readable },
    orderBy: { slug: 'asc' },
  });
  const versionIds = await latestIn(context, rows, holdings);
  const versions = await loadVersions(store, versionIds);
  const own = await store.prisma.exerciseVersion.findMany({
    where: { id: { in: versionIds }, publishedAt: null },
    select: { id: true },
  });
  return rows.flatMap((row, index) => {
    const versionId = versionIds[index] ?? row.versionId;
    const exercise = versions.get(versionId);
    const isAuthor = isAuthorOf(actor, row);
    return exercise
      ? {
          slug: row.slug,
          title: exercise.manifest.title,
          version: exercise.version,
          versionId,
          visibility: row.visibility,
          right: isAuthor ? 'author' : held.includes(row.slug) ? 'course' : 'copy',
          isCourseVersion: own.some(({ id }) => id === versionId),
          isWithdrawn: row.withdrawnAt !== null,
        }
      : [];
  });
}

export function listEditable(context: Context, { courseId }: Query): Promise<Editable[]> {
  return findEditable(context, { courseId });
}

export async function getExerciseFiles(
  context: Context,
  subject: Query & { slug: string },
): Promise<z.infer<typeof exerciseFilesSchema>> {
  const found = await findEditable(context, subject);
  if (found.length === 0) {
    throw (await findExercise(context, subject.slug))
      ? new Refusal(
          'forbidden',
          "An exercise's files are for its author, and for those who teach a course with them " +
            'that assigns it. They are never for a student who has it assigned.',
        )
      : noSuchExercise(subject.slug, 'slug');
  }
  const editable = only(found);
  return { ...editable, files: (await loadVersion(context.store, editable.versionId)).files };
}
