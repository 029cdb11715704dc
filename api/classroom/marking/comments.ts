// What staff write on the lines of a submission. Its author sees none until the marks are released.
import { z } from 'zod';
import { decodeText } from '../../../common/text-file.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { isStaffOver, permitted, requireIn, type Context } from '../core/access.ts';
import { audit, type NewAuditEntry } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { only } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import {
  requireRevision,
  revisionOf,
  revisionSchema,
  type Precondition,
} from '../core/revision.ts';
import { lineOfText, linesOfText, timeSchema } from '../core/values.ts';
import { getSummary, type SubmissionSummary } from '../submissions/submissions.ts';

const MOST_ON_A_SUBMISSION = 200;

export const wordingSchema = z.strictObject({
  text: linesOfText(4000)
    .min(1, 'must not be empty')
    .describe('Plain text. It may have several lines.'),
});

export const newCommentSchema = wordingSchema.extend({
  file: lineOfText(200).optional().describe('It can be left out if the submission has only one.'),
  line: z.int().min(1),
});

export const commentSchema = z
  .object({
    id: z.uuid(),
    submissionId: z.uuid(),
    assignmentId: z.uuid(),
    exercise: z.string(),
    file: z.string(),
    line: z.int(),
    text: z.string().describe('Plain text.'),
    authorName: z.string().nullable().describe('Who last wrote it. Null once they are erased.'),
    writtenAt: timeSchema,
    isReleased: z.boolean().describe('Whether the student can see it.'),
    sharedCommentId: z
      .uuid()
      .nullable()
      .describe('For staff: the shared comment whose wording it follows, if any.'),
    revision: revisionSchema,
  })
  .meta({ id: 'Comment', description: 'What staff wrote on one line of a submission.' });

export type Comment = z.infer<typeof commentSchema>;
export type Wording = z.infer<typeof wordingSchema>;

const WITH_CONTEXT = {
  author: { select: { name: true } },
  shared: { select: { text: true } },
  submission: {
    select: {
      userId: true,
      courseId: true,
      item: { select: { assignmentId: true, slug: true, marksReleasedAt: true } },
    },
  },
} as const;

/** Every comment is read through this, so it alone keeps the unreleased ones from students. */
export async function findComments(
  context: Context,
  where: Prisma.CommentWhereInput,
  {
    prisma = context.store.prisma,
    asAuthor,
  }: { prisma?: Prisma.TransactionClient; asAuthor?: boolean } = {},
): Promise<Comment[]> {
  const rows = await prisma.comment.findMany({
    where,
    include: WITH_CONTEXT,
    orderBy: [{ submissionId: 'asc' }, { file: 'asc' }, { line: 'asc' }, { id: 'asc' }],
  });
  return rows.flatMap(({ id, submissionId, file, line, text, ...row }) => {
    const { item } = row.submission;
    const isStaff = !asAuthor && isStaffOver(context, row.submission);
    if (!item || !(isStaff || item.marksReleasedAt)) {
      return [];
    }
    return {
      id,
      submissionId,
      assignmentId: item.assignmentId,
      exercise: item.slug,
      file,
      line,
      text,
      authorName: row.author?.name ?? null,
      writtenAt: row.writtenAt.toISOString(),
      isReleased: item.marksReleasedAt !== null,
      sharedCommentId: isStaff && row.shared?.text === text ? row.sharedId : null,
      revision: revisionOf({ text }),
    };
  });
}

export async function commentsOn(
  context: Context,
  submissions: SubmissionSummary[],
): Promise<Comment[][]> {
  const ids = submissions.map(({ id }) => id);
  const comments = await findComments(context, { submissionId: { in: ids } });
  const bySubmission = Map.groupBy(comments, ({ submissionId }) => submissionId);
  return ids.map((id) => bySubmission.get(id) ?? []);
}

export async function listComments(context: Context, submissionId: string): Promise<Comment[]> {
  return only(await commentsOn(context, [await getSummary(context, submissionId)]));
}

export async function listMyComments(context: Context, courseId: string): Promise<Comment[]> {
  await requireCourse(context, courseId, 'see the course');
  return findComments(context, { submission: { courseId, userId: context.actor.id } });
}

/** The audit entry for a comment whose text goes from `before` to `after`. Null is no comment. */
export function commentChanged(
  { file, line, ...about }: Pick<Comment, 'file' | 'line' | 'assignmentId' | 'exercise'>,
  userId: string,
  before: string | null,
  after: string | null,
): NewAuditEntry {
  const state = (text: string | null): object | null =>
    text === null ? null : { file, line, text };
  return {
    action: 'comment-changed',
    userId,
    assignmentId: about.assignmentId,
    exercise: about.exercise,
    before: state(before),
    after: state(after),
  };
}

export function writtenBy({ actor, store }: Context): { authorId: string; writtenAt: Date } {
  return { authorId: actor.id, writtenAt: store.clock.now() };
}

/** Returns the name of the file that is meant. */
async function requireLine(
  { transaction }: Change,
  submissionId: string,
  { file, line }: z.infer<typeof newCommentSchema>,
): Promise<string> {
  const files = await transaction.submissionFile.findMany({ where: { submissionId } });
  const found = files.find(({ name }) => (file === undefined ? files.length === 1 : name === file));
  if (!found) {
    const names = files.map(({ name }) => `"${name}"`).join(', ');
    throw new Refusal('invalid', `Name one of the submission's files: ${names}.`, 'file');
  }
  const last = decodeText(found.content).replace(/\n$/, '').split('\n').length;
  if (line > last) {
    throw new Refusal('invalid', `"${found.name}" ends at line ${last}.`, 'line');
  }
  return found.name;
}

async function readBack(context: Context, change: Change, id: string): Promise<Comment> {
  const [comment] = await findComments(context, { id }, { prisma: change.transaction });
  if (!comment) {
    throw Refusal.noSuch('comment');
  }
  return comment;
}

export async function addComment(
  context: Context,
  submissionId: string,
  input: z.infer<typeof newCommentSchema>,
): Promise<Comment> {
  const { courseId, userId } = await getSummary(context, submissionId);
  if (courseId === null) {
    throw new Refusal('conflict', 'Only work that was handed in to an assignment takes comments.');
  }
  requireIn(context, courseId, 'mark work', 'submission');
  return changeCourse(context, { courseId, userId }, async (change) => {
    const { comment } = change.transaction;
    const { line, text } = input;
    const file = await requireLine(change, submissionId, input);
    if ((await comment.count({ where: { submissionId } })) >= MOST_ON_A_SUBMISSION) {
      throw new Refusal('conflict', `A submission can have ${MOST_ON_A_SUBMISSION} comments.`);
    }
    const { id } = await comment.create({
      data: { submissionId, file, line, text, ...writtenBy(context) },
    });
    const added = await readBack(context, change, id);
    await audit(change, [commentChanged(added, userId, null, text)]);
    return added;
  });
}

/** Gives `work` the comment as it is under its student's lock, if it is still as its sender read it. */
async function changeComment<Value>(
  context: Context,
  { id, ...precondition }: { id: string } & Precondition,
  work: (change: Change, before: Comment, userId: string) => Promise<Value>,
): Promise<Value> {
  const found = await context.store.prisma.submission.findFirst({
    where: { comments: { some: { id } } },
    select: { courseId: true, userId: true },
  });
  const owner = found?.courseId ? { courseId: found.courseId, userId: found.userId } : null;
  const key = permitted(context, 'mark work', 'comment', owner);
  return changeCourse(context, key, async (change) => {
    const before = await readBack(context, change, id);
    requireRevision(precondition, before.revision, 'comment');
    return work(change, before, key.userId);
  });
}

export function rewordComment(
  context: Context,
  target: { id: string } & Precondition,
  { text }: Wording,
): Promise<Comment> {
  return changeComment(context, target, async (change, before, userId) => {
    await change.transaction.comment.updateMany({
      where: { id: before.id, text: { not: text } },
      data: { text, ...writtenBy(context) },
    });
    await audit(change, [commentChanged(before, userId, before.text, text)]);
    return readBack(context, change, before.id);
  });
}

export function deleteComment(
  context: Context,
  target: { id: string } & Precondition,
): Promise<void> {
  return changeComment(context, target, async (change, before, userId) => {
    await change.transaction.comment.delete({ where: { id: before.id } });
    await audit(change, [commentChanged(before, userId, before.text, null)]);
  });
}
