// Exercises that instructors send through the API.
import { z } from 'zod';
import type { ExerciseError } from '../../../grader/catalog/exercise-error.ts';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { lockCourse, lockUser } from '../../database/locks.ts';
import type { Store } from '../../database/store.ts';
import { enqueueGrading } from '../../database/turns.ts';
import { requireInstructor, visibleRows, type Context } from '../core/access.ts';
import { editableHoldings } from '../core/authorship.ts';
import { announceToCoursesWith } from '../core/change.ts';
import { authorFor, isAuthorOf } from '../core/exercise-access.ts';
import { queueOwnerOf, requireRoomInQueue } from '../core/intake.ts';
import { moveTo, UNFINISHED } from '../core/job-status.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { idSchema, visibilitySchema } from '../core/values.ts';
import { dropCourseVersions, setCourseVersion } from './course-versions.ts';
import { acceptExercise, problemsOf, problemsSchema, sentFolderSchema } from './sent-files.ts';
import { makeCurrent, storeVersion } from './versions.ts';

const SLUG_TAKEN = 'Another exercise has this slug. Choose a different one.';

export const newExerciseSchema = z.strictObject({
  slug: slugSchema,
  files: sentFolderSchema,
  visibility: visibilitySchema
    .optional()
    .describe(
      '`assigned`: students reach it only through an assignment that has opened. Left out, a new ' +
        'exercise is for `practice`, and any other stays as it is. ' +
        "A course's own version never changes it.",
    ),
  courseId: idSchema
    .optional()
    .describe(
      "Makes it this course's own version of an exercise that it assigns, and changes nothing " +
        'for anyone else. For an exercise that is not yours, the default is each of your ' +
        'courses that assigns it.',
    ),
});

export const publicationSchema = z
  .object({
    id: z.uuid(),
    slug: z.string(),
    version: z.string(),
    status: z.enum(['queued', 'running', 'published', 'rejected', 'errored']),
    problems: problemsSchema.describe('Why it was rejected.'),
    courseIds: z.array(z.uuid()).describe('If there are any, the version is only for these.'),
  })
  .meta({ id: 'Publication' });

type Publication = z.infer<typeof publicationSchema>;
type NewExercise = z.infer<typeof newExerciseSchema>;

const WITH_SUBJECT = { user: true, version: { select: { id: true, slug: true, hash: true } } };
type PublicationRow = Prisma.PublicationGetPayload<{ include: typeof WITH_SUBJECT }>;

export function isSettled({ status }: Publication): boolean {
  return status !== 'queued' && status !== 'running';
}

/** The courses whose own version this is to be. None if it is the exercise itself. */
async function coursesFor(context: Context, { slug, courseId }: NewExercise): Promise<string[]> {
  if (courseId === undefined) {
    const existing = await context.store.prisma.exercise.findUnique({ where: { slug } });
    if (!existing || isAuthorOf(context.actor, existing)) {
      return [];
    }
  } else {
    await requireCourse(context, courseId, 'change assignments');
  }
  const holdings = await editableHoldings(context, { slug, courseId });
  if (holdings.length === 0) {
    const notHeld = `The course does not assign "${slug}", or it is not yours to edit.`;
    throw new Refusal('conflict', courseId === undefined ? SLUG_TAKEN : notHeld, 'slug');
  }
  return holdings.map((one) => one.courseId);
}

/** Checks the format at once, and leaves it to a worker to verify the exercise in the sandbox. */
export async function startPublication(context: Context, input: NewExercise): Promise<string> {
  const { store, actor } = context;
  requireInstructor(context, 'publish exercises');
  const exercise = acceptExercise(input.slug, input.files);
  const courseIds = await coursesFor(context, input);

  return store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, actor.id);
    await requireRoomInQueue(transaction, context);
    const versionId = await storeVersion(transaction, exercise);
    // This one may overtake the last, which must not turn an exam into practice.
    const waiting = await transaction.publication.findFirst({
      where: { userId: actor.id, version: { slug: input.slug }, status: UNFINISHED },
      orderBy: { id: 'desc' },
    });
    const visibility = input.visibility ?? waiting?.visibility;
    const { id } = await transaction.publication.create({
      data: { userId: actor.id, versionId, visibility, courseIds, writtenInId: actor.onlyCourseId },
    });
    await enqueueGrading(store.boss, transaction, queueOwnerOf(context, 'live'), [
      { kind: 'publication', id },
    ]);
    return id;
  });
}

/** Returns false if someone else has taken the slug meanwhile. */
async function publishForAll(
  transaction: Prisma.TransactionClient,
  { user, version: { id: versionId, slug }, visibility, writtenInId, receivedAt }: PublicationRow,
): Promise<boolean> {
  const authorId = authorFor(user);
  const exercise = { slug, versionId, authorId, writtenInId, visibility: visibility ?? undefined };
  if (!(await makeCurrent(transaction, exercise))) {
    return false;
  }
  // A withdrawal that came while this was being verified is the later word.
  await transaction.exercise.updateMany({
    where: { slug, withdrawnAt: { lte: receivedAt } },
    data: { withdrawnAt: null },
  });
  await dropCourseVersions(transaction, slug, user.id);
  return true;
}

async function publishForCourses(
  { boss }: Store,
  transaction: Prisma.TransactionClient,
  { user: { id, isAdmin }, version, courseIds }: PublicationRow,
): Promise<void> {
  const actor = { id, isAdmin, roles: new Map() };
  for (const courseId of courseIds) {
    await lockCourse(transaction, courseId);
    await setCourseVersion({ transaction, boss, courseId, actor }, version.slug, version);
  }
}

export async function finishPublication(
  store: Store,
  id: string,
  found: ExerciseError[],
): Promise<void> {
  await store.prisma.$transaction(async (transaction) => {
    if (!(await moveTo(transaction, { kind: 'publication', id }, 'graded'))) {
      return;
    }
    const row = await transaction.publication.findUniqueOrThrow({
      where: { id },
      include: WITH_SUBJECT,
    });
    const problems = problemsOf(found);
    // Two workers can finish one author's versions out of order. The one sent last must stand.
    const superseded = await transaction.publication.count({
      where: {
        id: { gt: id },
        userId: row.userId,
        version: { slug: row.version.slug },
        courseIds: { equals: row.courseIds },
        problems: { equals: [] },
      },
    });
    if (problems.length === 0 && superseded === 0) {
      if (row.courseIds.length > 0) {
        await publishForCourses(store, transaction, row);
      } else if (!(await publishForAll(transaction, row))) {
        problems.push({ file: '', message: SLUG_TAKEN });
      }
      await announceToCoursesWith(transaction, row.version.slug);
    }
    await transaction.publication.update({ where: { id }, data: { problems } });
  });
}

export function getPublication(
  context: Context,
  id: string,
  waitSeconds: number,
): Promise<Publication> {
  async function read(): Promise<Publication> {
    const row = await context.store.prisma.publication.findUnique({
      where: { id, ...visibleRows(context) },
      include: { version: { select: { slug: true, hash: true } } },
    });
    if (!row) {
      throw new Refusal('not-found', 'You have no publication with this id.', 'id');
    }
    const problems = problemsSchema.parse(row.problems ?? []);
    const verified = problems.length === 0 ? 'published' : 'rejected';
    return {
      id,
      slug: row.version.slug,
      version: row.version.hash,
      status: row.status === 'graded' ? verified : row.status,
      problems,
      courseIds: row.courseIds,
    };
  }
  return context.store.notifications.waitFor(id, waitSeconds, read, isSettled);
}
