// Reading, saving and clearing one student's mark.
import { z } from 'zod';
import { pointsOfMark } from '../../../common/points.ts';
import type { Mark, Prisma } from '../../database/generated/client.ts';
import { signedPointsSchema } from '../assignments/items.ts';
import type { Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { ifRevisionSchema, requireRevision, revisionOf, revisionSchema } from '../core/revision.ts';
import { idSchema, linesOfText, timeSchema } from '../core/values.ts';
import { requireStudent } from '../courses/enrolment.ts';
import { showMark, shownMarkSchema } from '../grades/marks.ts';
import { judgeAttempts, type Standing } from '../grades/policy.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import { loadStandings } from '../grades/standings.ts';
import {
  getFiles,
  getSubmission,
  submissionSchema,
  submissionSummarySchema,
} from '../submissions/submissions.ts';
import { itemFor, loadItem, type MarkedItem, type MarkingKey } from './marking.ts';
import { queueEntrySchema, queueOf, type Names } from './queue.ts';
import { MOST_RUBRIC_ITEMS } from './rubric.ts';

const markSchema = shownMarkSchema
  .extend({
    markerId: z.uuid().nullable().describe('Who last saved it. Null if they are erased.'),
    markerName: z.string().nullable(),
    markedAt: timeSchema,
  })
  .meta({ id: 'Mark' });

export const savedMarkSchema = z
  .object({ mark: markSchema.nullable(), revision: revisionSchema })
  .meta({ id: 'SavedMark' });

export const entrySchema = queueEntrySchema
  .extend({
    ...savedMarkSchema.shape,
    submission: submissionSummarySchema.describe('The attempt that counts.'),
  })
  .meta({ id: 'MarkingEntry' });

/** GraphQL reaches the files and the report through the submission. */
export const wholeEntrySchema = entrySchema.extend({
  submission: submissionSchema,
  files: z.record(z.string(), z.string()),
});

export const newMarkSchema = z.strictObject({
  submissionId: idSchema.describe('The attempt that you read.'),
  rubricItemIds: z.array(idSchema).max(MOST_RUBRIC_ITEMS).optional(),
  adjustment: signedPointsSchema.optional().describe('Added to what the rubric gives. At first 0.'),
  note: linesOfText(5000).nullish().describe('The student can read it, once it is released.'),
});

/** A mark is never saved blind, or one marker could undo another's work without knowing. */
export const markPreconditionSchema = z.object({ ifRevision: ifRevisionSchema });

type SavedMark = z.infer<typeof savedMarkSchema>;
type MarkKey = MarkingKey & { userId: string };
type Content = Pick<Mark, 'submissionId' | 'rubricItemIds' | 'adjustment' | 'note'>;
type Target = MarkKey & z.infer<typeof markPreconditionSchema>;

function revisionOfMark(mark: Content | null | undefined): string {
  return revisionOf(
    mark ? [mark.submissionId, mark.rubricItemIds.toSorted(), mark.adjustment, mark.note] : null,
  );
}

async function readMark(
  prisma: Prisma.TransactionClient,
  item: MarkedItem,
  userId: string,
): Promise<SavedMark> {
  const [standing] = await loadStandings(prisma, item, userId);
  const stored = await prisma.mark.findUnique({
    where: { itemId_userId: { itemId: item.id, userId } },
    include: { marker: { select: { name: true } } },
  });
  const shown = standing && stored && showMark({ ...standing, marking: { ...item, mark: stored } });
  if (!shown) {
    return { mark: null, revision: revisionOfMark(stored) };
  }
  const { markerId, marker, markedAt } = stored;
  return {
    mark: {
      ...shown,
      markerId,
      markerName: marker?.name ?? null,
      markedAt: markedAt.toISOString(),
    },
    revision: revisionOfMark(stored),
  };
}

export async function getMarkingEntry(
  context: Context,
  { names, userId, ...key }: MarkKey & { names: Names },
): Promise<z.infer<typeof wholeEntrySchema>> {
  const { prisma } = context.store;
  const item = await itemFor(context, "see other people's work", key);
  const [entry] = (await queueOf(prisma, item, { names, userId })).entries;
  if (!entry) {
    throw new Refusal('not-found', 'No student with this id has work to mark here.', 'userId');
  }
  return {
    ...entry,
    ...(await readMark(prisma, item, userId)),
    submission: await getSubmission(context, entry.submissionId, 0),
    files: await getFiles(context, entry.submissionId),
  };
}

function stateOf(item: MarkedItem, mark: Content | null): object | null {
  if (!mark) {
    return null;
  }
  const { submissionId, rubricItemIds, adjustment, note } = mark;
  const rubric = item.rubric
    .filter(({ id }) => rubricItemIds.includes(id))
    .map(({ text, points }) => ({ text, points }));
  return { points: pointsOfMark(item, mark), rubric, adjustment, note, submissionId };
}

function requireMarkable(item: MarkedItem, standing: Standing | undefined, mark: Content): void {
  const attempt = standing && judgeAttempts(standing).find(({ id }) => id === mark.submissionId);
  if (!attempt) {
    const message = 'The student has no attempt at this exercise with this id.';
    throw new Refusal('not-found', message, 'submissionId');
  }
  if (attempt.share === null) {
    const why = attempt.leftOut ? 'is past the closing time or the attempt limit' : 'has no result';
    throw new Refusal('conflict', `This attempt ${why}, so it cannot be marked.`, 'submissionId');
  }
  if (mark.rubricItemIds.some((id) => !item.rubric.some((one) => one.id === id))) {
    const message = 'One of these items is not in the rubric now. Look at the rubric again.';
    throw new Refusal('conflict', message, 'rubricItemIds');
  }
}

async function changeMark(
  context: Context,
  { userId, ifRevision, ...key }: Target,
  after: Content | null,
): Promise<SavedMark> {
  const { id: itemId, assignment } = await itemFor(context, 'mark work', key);
  return changeCourse(context, { courseId: assignment.courseId, userId }, async (change) => {
    const { transaction } = change;
    await requireStudent(change, userId);
    const item = await loadItem(transaction, itemId);
    const before = await transaction.mark.findUnique({
      where: { itemId_userId: { itemId, userId } },
    });
    // What is already so overwrites nothing, which makes it safe to repeat a save whose reply was lost.
    if (revisionOfMark(before) === revisionOfMark(after)) {
      return readMark(transaction, item, userId);
    }
    requireRevision({ ifRevision }, revisionOfMark(before), 'mark');

    await transaction.mark.deleteMany({ where: { itemId, userId } });
    if (after) {
      const [standing] = await loadStandings(transaction, item, userId);
      requireMarkable(item, standing, after);
      const signed = { markerId: context.actor.id, markedAt: context.store.clock.now() };
      await transaction.mark.create({ data: { itemId, userId, ...after, ...signed } });
    }
    await audit(change, [
      {
        action: 'mark-changed',
        userId,
        ...key,
        before: stateOf(item, before),
        after: stateOf(item, after),
      },
    ]);
    if (item.marksReleasedAt) {
      await recomputeGrades(change, { itemId, userId }, 'The mark changed.');
    }
    return readMark(transaction, item, userId);
  });
}

export function saveMark(
  context: Context,
  target: Target,
  { submissionId, rubricItemIds = [], adjustment = 0, note }: z.infer<typeof newMarkSchema>,
): Promise<SavedMark> {
  return changeMark(context, target, {
    submissionId,
    rubricItemIds: [...new Set(rubricItemIds)],
    adjustment,
    note: note || null,
  });
}

export function clearMark(context: Context, target: Target): Promise<SavedMark> {
  return changeMark(context, target, null);
}
