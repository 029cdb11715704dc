import { v7 as newId } from 'uuid';
import { z } from 'zod';
import { mapFiles, sameFiles, type FileSet } from '../../../common/files.ts';
import type { Exercise } from '../../../grader/catalog/exercise.ts';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { takeAnswer } from '../../../grader/intake/take.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { lockUser } from '../../database/locks.ts';
import { enqueueGrading } from '../../database/turns.ts';
import { admitToAssignment, admitToPractice } from '../assignments/admission.ts';
import { noSuchAssignment } from '../assignments/assignments.ts';
import { requirePerson, requireSubmitScope, type Context } from '../core/access.ts';
import { mayReach } from '../core/exercise-access.ts';
import { queueOwnerOf, requireRoomInQueue } from '../core/intake.ts';
import { Refusal } from '../core/refusal.ts';
import { idSchema, lineOfText } from '../core/values.ts';
import { currentVersionId } from '../exercises/exercises.ts';
import { variantFor } from '../exercises/variants.ts';
import { loadVersion } from '../exercises/versions.ts';
import { filesOf, storingFiles, WITH_FILES } from './stored-files.ts';
import {
  acceptFiles,
  CODE_FIELDS,
  hasOneCodeField,
  receiveCode,
  type SentCode,
} from './uploads.ts';

export const newSubmissionSchema = z
  .strictObject({
    exercise: slugSchema,
    ...CODE_FIELDS,
    assignment: z
      .string()
      .max(200)
      .nullish()
      .describe('The id of an assignment. Without one it is practice, and earns no grade.'),
  })
  .check(hasOneCodeField);

export const idempotencyKeySchema = lineOfText(255)
  .optional()
  .describe('A repeat of the request with the same key returns the first submission.');

async function findAssignment(
  context: Context,
  text: string,
): Promise<{ id: string; courseId: string }> {
  const { data: id } = idSchema.safeParse(text);
  const select = { id: true, courseId: true, needsLaunch: true };
  const row =
    id === undefined
      ? null
      : await context.store.prisma.assignment.findUnique({ where: { id }, select });
  if (!row || !mayReach(context, row)) {
    throw noSuchAssignment('assignment');
  }
  return row;
}

function acceptAnswer(code: SentCode, exercise: Exercise): FileSet<Buffer<ArrayBuffer>> {
  return acceptFiles(code, (upload) => takeAnswer(upload, exercise));
}

function inHex(files: FileSet<Uint8Array>): FileSet {
  return mapFiles(files, (bytes) => Buffer.from(bytes).toString('hex'));
}

async function findRepeat(
  transaction: Prisma.TransactionClient,
  key: { userId: string; idempotencyKey: string },
  sent: { slug: string; code: SentCode; assignmentId: string | undefined },
): Promise<string | undefined> {
  const first = await transaction.submission.findUnique({
    where: { userId_idempotencyKey: key },
    select: {
      id: true,
      ...WITH_FILES,
      slug: true,
      versionId: true,
      item: { select: { assignmentId: true } },
    },
  });
  if (!first) {
    return undefined;
  }
  const exercise = await loadVersion({ prisma: transaction }, first.versionId);
  const isSame =
    first.slug === sent.slug &&
    first.item?.assignmentId === sent.assignmentId &&
    sameFiles(inHex(filesOf(first)), inHex(acceptAnswer(sent.code, exercise)));
  // Answering with the first would show a grade for other code, and quietly drop this code.
  if (!isSame) {
    throw new Refusal(
      'unusable',
      `This key was used for submission ${first.id}, which has another source, exercise or assignment. Use a new key.`,
      'Idempotency-Key',
    );
  }
  return first.id;
}

/** Those that are still waiting count too. */
export function attemptsUsed(
  { store, actor }: Context,
  item: { assignmentId: string; slug: string },
): Promise<number> {
  return store.prisma.submission.count({ where: { userId: actor.id, item, isFree: false } });
}

/** Stores the submission and its job in one transaction, and returns its id. */
export async function submit(
  context: Context,
  input: z.infer<typeof newSubmissionSchema>,
  idempotencyKey?: string,
): Promise<string> {
  const {
    store,
    actor: { id: userId },
  } = context;
  const receivedAt = new Date(store.clock.now().getTime() - context.waitedMs);
  requirePerson(context, 'submit');
  const slug = input.exercise;
  requireSubmitScope(context, slug, input.assignment);
  const code = await receiveCode(input);
  const target = input.assignment
    ? await findAssignment(context, input.assignment)
    : {
        id: undefined,
        courseId: null,
        versionId: await currentVersionId(context, slug, 'exercise'),
      };

  return store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, userId, target.courseId);
    // Before any limit, so that a retry just after the close still finds what came in time.
    const repeated =
      idempotencyKey &&
      (await findRepeat(
        transaction,
        { userId, idempotencyKey },
        { slug, code, assignmentId: target.id },
      ));
    if (repeated) {
      return repeated;
    }

    let item: { id: string | null; versionId: string };
    if (target.id === undefined) {
      await admitToPractice(transaction, context, { slug, receivedAt });
      item = { id: null, versionId: target.versionId };
    } else {
      item = await admitToAssignment(transaction, context, {
        assignmentId: target.id,
        slug,
        receivedAt,
      });
    }
    // After admission, since a refusal tells what an assignment's exercise asks for.
    const exercise = await loadVersion({ prisma: transaction }, item.versionId);
    const files = acceptAnswer(code, exercise);
    await requireRoomInQueue(transaction, context);

    const id = newId();
    const variant = variantFor(userId, slug, exercise.manifest.variants);
    await transaction.$executeRaw`
      WITH submission AS (
        INSERT INTO "Submission"
          (id, "userId", slug, "courseId", "itemId", "versionId", variant, "idempotencyKey", "receivedAt")
        VALUES (${id}::uuid, ${userId}::uuid, ${slug}, ${target.courseId}::uuid, ${item.id}::uuid,
          ${item.versionId}::uuid, ${variant}::int, ${idempotencyKey ?? null}, ${receivedAt})
      )
      ${storingFiles(id, files)}`;
    const owner = queueOwnerOf(context, 'live', target.courseId);
    await enqueueGrading(store.boss, transaction, owner, [{ kind: 'submission', id }]);
    return id;
  });
}
