// Exercises that instructors send through the API.
import { z } from 'zod';
import type { FileSet } from '../../../common/files.ts';
import { ExerciseError } from '../../../grader/catalog/exercise-error.ts';
import type { Exercise } from '../../../grader/catalog/exercise.ts';
import { exerciseFromTexts } from '../../../grader/catalog/files.ts';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { lockUser } from '../../database/locks.ts';
import type { Store } from '../../database/store.ts';
import { enqueueGrading } from '../../database/turns.ts';
import { authorFor, requireInstructor, visibleRows, type Context } from '../core/access.ts';
import { announceToCoursesWith } from '../core/change.ts';
import { queueOwnerOf, requireRoomInQueue } from '../core/intake.ts';
import { moveTo } from '../core/job-status.ts';
import { Refusal } from '../core/refusal.ts';
import { lineOfText } from '../core/values.ts';
import { makeCurrent, storeVersion } from './versions.ts';

const MOST_FILES = 500;
const SLUG_TAKEN = 'Another exercise has this slug. Choose a different one.';

export const newExerciseSchema = z.strictObject({
  slug: slugSchema,
  files: z
    .record(lineOfText(200), z.string())
    .refine(
      (files) => Object.keys(files).length <= MOST_FILES,
      `must hold at most ${MOST_FILES} files`,
    )
    .describe(
      'The text of each file, by its path in the exercise folder. Send a binary file in base64, with `.base64` after its name.',
    ),
});

const problemsSchema = z.array(
  z.object({ file: z.string(), message: z.string() }).meta({ id: 'PublicationProblem' }),
);

export const publicationSchema = z
  .object({
    id: z.uuid(),
    slug: z.string(),
    version: z.string(),
    status: z.enum(['queued', 'running', 'published', 'rejected', 'errored']),
    problems: problemsSchema.describe('Why it was rejected.'),
  })
  .meta({ id: 'Publication' });

type Publication = z.infer<typeof publicationSchema>;

export function isSettled({ status }: Publication): boolean {
  return status !== 'queued' && status !== 'running';
}

function acceptExercise(slug: string, files: FileSet): Exercise {
  try {
    return exerciseFromTexts(slug, files);
  } catch (error) {
    throw error instanceof ExerciseError
      ? new Refusal('unusable', error.message, `files.${error.file}`)
      : error;
  }
}

/** Checks the format at once, and leaves it to a worker to verify the exercise in the sandbox. */
export async function startPublication(
  context: Context,
  { slug, files }: z.infer<typeof newExerciseSchema>,
): Promise<string> {
  const { store, actor } = context;
  requireInstructor(context, 'publish exercises');
  const exercise = acceptExercise(slug, files);
  const existing = await store.prisma.exercise.findUnique({ where: { slug } });
  if (existing && existing.authorId !== authorFor(actor)) {
    throw new Refusal('conflict', SLUG_TAKEN, 'slug');
  }

  return store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, actor.id);
    await requireRoomInQueue(transaction, context);
    const versionId = await storeVersion(transaction, exercise);
    const { id } = await transaction.publication.create({ data: { userId: actor.id, versionId } });
    await enqueueGrading(store.boss, transaction, queueOwnerOf(context, 'live'), [
      { kind: 'publication', id },
    ]);
    return id;
  });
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
    const { user, versionId, version, receivedAt } =
      await transaction.publication.findUniqueOrThrow({
        where: { id },
        include: { user: true, version: { select: { slug: true } } },
      });
    const problems = found.map(({ file, problem }) => ({ file, message: problem }));
    // Two workers can finish one author's versions out of order. The one sent last must stand.
    const superseded = await transaction.publication.count({
      where: {
        id: { gt: id },
        userId: user.id,
        version: { slug: version.slug },
        problems: { equals: [] },
      },
    });
    if (problems.length === 0 && superseded === 0) {
      const { slug } = version;
      if (await makeCurrent(transaction, { slug, versionId, authorId: authorFor(user) })) {
        // A withdrawal that came while this was being verified is the later word.
        await transaction.exercise.updateMany({
          where: { slug, withdrawnAt: { lte: receivedAt } },
          data: { withdrawnAt: null },
        });
        await announceToCoursesWith(transaction, slug);
      } else {
        problems.push({ file: '', message: SLUG_TAKEN });
      }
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
    };
  }
  return context.store.notifications.waitFor(id, waitSeconds, read, isSettled);
}
