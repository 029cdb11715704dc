// A course's reusable comments. Using one copies its text, so a change here reaches no student.
import { z } from 'zod';
import { permitted, type Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import {
  requireRevision,
  revisionOf,
  revisionSchema,
  type Precondition,
} from '../core/revision.ts';
import type { Wording } from './comments.ts';

const MOST_IN_A_BANK = 1000;

export const savedCommentSchema = z
  .object({ id: z.uuid(), text: z.string(), revision: revisionSchema })
  .meta({ id: 'SavedComment', description: "An entry in a course's bank of comments." });

type SavedComment = z.infer<typeof savedCommentSchema>;

function toSaved({ id, text }: { id: string; text: string }): SavedComment {
  return { id, text, revision: revisionOf({ text }) };
}

function auditBank(change: Change, before: Wording | null, after: Wording | null): Promise<void> {
  return audit(change, [{ action: 'saved-comment-changed', before, after }]);
}

export async function listSavedComments(
  context: Context,
  courseId: string,
): Promise<SavedComment[]> {
  await requireCourse(context, courseId, 'mark work');
  const { savedComment } = context.store.prisma;
  return (await savedComment.findMany({ where: { courseId }, orderBy: { id: 'asc' } })).map(
    toSaved,
  );
}

/** A text that the bank already has is not added again. */
export async function saveComment(
  context: Context,
  courseId: string,
  { text }: Wording,
): Promise<SavedComment> {
  await requireCourse(context, courseId, 'mark work');
  return changeCourse(context, { courseId }, async (change) => {
    const { savedComment } = change.transaction;
    const same = await savedComment.findFirst({ where: { courseId, text } });
    if (same) {
      return toSaved(same);
    }
    if ((await savedComment.count({ where: { courseId } })) >= MOST_IN_A_BANK) {
      throw new Refusal('conflict', `The bank holds ${MOST_IN_A_BANK} comments. Delete one first.`);
    }
    await auditBank(change, null, { text });
    return toSaved(await savedComment.create({ data: { courseId, text } }));
  });
}

async function changeSaved<Value>(
  context: Context,
  { id, ...precondition }: { id: string } & Precondition,
  work: (change: Change, before: Wording) => Promise<Value>,
): Promise<Value> {
  const found = await context.store.prisma.savedComment.findUnique({ where: { id } });
  const { courseId } = permitted(context, 'mark work', 'saved comment', found);
  return changeCourse(context, { courseId }, async (change) => {
    const row = await change.transaction.savedComment.findUnique({ where: { id } });
    if (!row) {
      throw Refusal.noSuch('saved comment');
    }
    requireRevision(precondition, toSaved(row).revision, 'saved comment');
    return work(change, { text: row.text });
  });
}

export function rewordSavedComment(
  context: Context,
  target: { id: string } & Precondition,
  { text }: Wording,
): Promise<SavedComment> {
  const { id } = target;
  return changeSaved(context, target, async (change, before) => {
    const { savedComment } = change.transaction;
    if (await savedComment.count({ where: { courseId: change.courseId, text, id: { not: id } } })) {
      throw new Refusal('conflict', 'The bank already has this comment.', 'text');
    }
    await auditBank(change, before, { text });
    return toSaved(await savedComment.update({ where: { id }, data: { text } }));
  });
}

export function deleteSavedComment(
  context: Context,
  target: { id: string } & Precondition,
): Promise<void> {
  return changeSaved(context, target, async (change, before) => {
    await change.transaction.savedComment.delete({ where: { id: target.id } });
    await auditBank(change, before, null);
  });
}
