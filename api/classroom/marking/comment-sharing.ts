// One comment for everyone who made the same mistake. Each student gets a copy, on their own line.
// A copy that someone has reworded for its student is theirs, and no change for all touches it.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { misconceptions } from '../../../grader/tutor/misconceptions.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import { permitted, type Context } from '../core/access.ts';
import { audit, type NewAuditEntry } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import {
  requireRevision,
  revisionOf,
  revisionSchema,
  type Precondition,
} from '../core/revision.ts';
import { mistakePlaces, type MistakePlace } from './comment-places.ts';
import { commentChanged, wordingSchema, writtenBy, type Wording } from './comments.ts';

export const newSharedCommentSchema = wordingSchema.extend({
  exercise: slugSchema,
  misconception: slugSchema,
});

export const sharedCommentSchema = z
  .object({
    id: z.uuid(),
    misconception: z.string(),
    text: z.string(),
    students: z.int().describe('How many have it in this wording.'),
    unreached: z
      .int()
      .describe(
        'How many have the mistake now and lack the comment. Sending it again reaches them.',
      ),
    revision: revisionSchema,
  })
  .meta({ id: 'SharedComment', description: 'One comment for everyone who made a mistake.' });

export const sharedMistakeSchema = z
  .object({
    misconception: z.string(),
    title: z.string(),
    students: z
      .int()
      .describe('How many counted attempts have it, and so would get a new comment.'),
    comments: z.array(sharedCommentSchema),
  })
  .meta({ id: 'SharedMistake' });

type SharedComment = z.infer<typeof sharedCommentSchema>;

const WITH_COPIES = {
  item: { select: { slug: true, assignmentId: true } },
  copies: { include: { submission: { select: { userId: true } } } },
} as const;

type SharedRow = Prisma.SharedCommentGetPayload<{ include: typeof WITH_COPIES }>;

/** It goes by the student, so one who has it on an earlier attempt is not told twice. */
function unreachedBy({ misconception, copies }: SharedRow, places: MistakePlace[]): MistakePlace[] {
  const reached = new Set(copies.map(({ submission }) => submission.userId));
  return places.filter((one) => one.misconception === misconception && !reached.has(one.userId));
}

function followersOf({ text, copies }: SharedRow): SharedRow['copies'] {
  return copies.filter((copy) => copy.text === text);
}

function toShared(row: SharedRow, places: MistakePlace[]): SharedComment {
  const { id, misconception, text } = row;
  return {
    id,
    misconception,
    text,
    students: followersOf(row).length,
    unreached: unreachedBy(row, places).length,
    revision: revisionOf({ text }),
  };
}

async function readShared({ transaction }: Change, id: string): Promise<SharedRow> {
  const row = await transaction.sharedComment.findUnique({ where: { id }, include: WITH_COPIES });
  if (!row) {
    throw Refusal.noSuch('shared comment');
  }
  return row;
}

/** One entry for the whole, and one for each student, which is erased with them. */
function auditSharing(
  change: Change,
  { item: { assignmentId, slug: exercise }, misconception }: SharedRow,
  copies: Omit<MistakePlace, 'misconception'>[],
  texts: [before: string | null, after: string | null],
): Promise<void> {
  const [before = null, after = null] = texts.map((text) =>
    text === null ? null : { misconception, text, students: copies.length },
  );
  const about = { assignmentId, exercise };
  const each = copies.map((copy): NewAuditEntry => ({
    ...commentChanged({ ...copy, ...about }, copy.userId, ...texts),
    reason: 'For everyone who made the same mistake.',
  }));
  return audit(change, [...each, { action: 'shared-comment-changed', ...about, before, after }]);
}

/** The commonest first. A mistake that nobody has any more is listed while it has a comment. */
export async function listSharedMistakes(
  context: Context,
  { assignmentId, exercise }: { assignmentId: string; exercise: string },
): Promise<z.infer<typeof sharedMistakeSchema>[]> {
  const { prisma } = context.store;
  const { items } = await assignmentFor(context, 'mark work', assignmentId);
  const { id: itemId } = itemNamed(items, exercise);
  const places = await mistakePlaces(prisma, itemId);
  const rows = await prisma.sharedComment.findMany({
    where: { itemId },
    include: WITH_COPIES,
    orderBy: { id: 'asc' },
  });
  return [...new Set([...places, ...rows].map(({ misconception }) => misconception))]
    .map((id) => ({
      misconception: id,
      title: misconceptions().get(id)?.title ?? id,
      students: places.filter(({ misconception }) => misconception === id).length,
      comments: rows.flatMap((row) => (row.misconception === id ? toShared(row, places) : [])),
    }))
    .toSorted(
      (left, right) => right.students - left.students || left.title.localeCompare(right.title),
    );
}

/** The same text for the same mistake is the same comment, and goes only to those who lack it. */
export async function shareComment(
  context: Context,
  assignmentId: string,
  { exercise, misconception, text }: z.infer<typeof newSharedCommentSchema>,
): Promise<SharedComment> {
  const { courseId, items } = await assignmentFor(context, 'mark work', assignmentId);
  const isMeant = (place: MistakePlace): boolean => place.misconception === misconception;
  const data = { itemId: itemNamed(items, exercise).id, misconception, text };
  return changeCourse(context, { courseId }, async (change) => {
    const { sharedComment, comment } = change.transaction;
    const places = await mistakePlaces(change.transaction, data.itemId);
    const sent = await sharedComment.findFirst({ where: data, include: WITH_COPIES });
    if (!sent && !misconceptions().has(misconception) && !places.some(isMeant)) {
      throw new Refusal(
        'invalid',
        `There is no misconception "${misconception}".`,
        'misconception',
      );
    }
    const row = sent ?? (await sharedComment.create({ data, include: WITH_COPIES }));
    const fresh = unreachedBy(row, places);
    if (!sent || fresh.length > 0) {
      const copy = { text, sharedId: row.id, ...writtenBy(context) };
      await comment.createMany({
        data: fresh.map(({ submissionId, file, line }) => ({ submissionId, file, line, ...copy })),
      });
      await auditSharing(change, row, fresh, [null, text]);
    }
    return toShared(await readShared(change, row.id), places);
  });
}

/** Audits that the text becomes `text`, and leaves the change itself to `work`. */
async function changeShared<Value>(
  context: Context,
  { id, ...precondition }: { id: string } & Precondition,
  text: string | null,
  work: (change: Change, before: SharedRow) => Promise<Value>,
): Promise<Value> {
  const assignment = await context.store.prisma.assignment.findFirst({
    where: { items: { some: { sharedComments: { some: { id } } } } },
  });
  const { courseId } = permitted(context, 'mark work', 'shared comment', assignment);
  return changeCourse(context, { courseId }, async (change) => {
    const before = await readShared(change, id);
    requireRevision(precondition, toShared(before, []).revision, 'shared comment');
    const copies = followersOf(before).map((copy) => ({ ...copy, ...copy.submission }));
    await auditSharing(change, before, copies, [before.text, text]);
    return work(change, before);
  });
}

export function rewordSharedComment(
  context: Context,
  target: { id: string } & Precondition,
  { text }: Wording,
): Promise<SharedComment> {
  return changeShared(context, target, text, async (change, before) => {
    const { sharedComment, comment } = change.transaction;
    const { id, itemId, misconception } = before;
    if (text !== before.text) {
      if (await sharedComment.count({ where: { itemId, misconception, text } })) {
        throw new Refusal('conflict', 'This mistake already has a comment in those words.', 'text');
      }
      await sharedComment.update({ where: { id }, data: { text } });
      await comment.updateMany({
        where: { sharedId: id, text: before.text },
        data: { text, ...writtenBy(context) },
      });
    }
    return toShared(await readShared(change, id), await mistakePlaces(change.transaction, itemId));
  });
}

export function takeBackSharedComment(
  context: Context,
  target: { id: string } & Precondition,
): Promise<void> {
  return changeShared(context, target, null, async ({ transaction }, { id, text }) => {
    await transaction.comment.deleteMany({ where: { sharedId: id, text } });
    await transaction.sharedComment.delete({ where: { id } });
  });
}
