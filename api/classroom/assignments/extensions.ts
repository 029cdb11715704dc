import { z } from 'zod';
import type { Extension as ExtensionRow } from '../../database/generated/client.ts';
import { maySeeWork, type Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { pageFrom, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import {
  requireRevision,
  revisionOf,
  revisionSchema,
  type Precondition,
} from '../core/revision.ts';
import { isClosed, minutesAfter, termsOf } from '../core/terms.ts';
import { momentSchema, reasonSchema, timeSchema, toDate, toTime } from '../core/values.ts';
import { requireStudent } from '../courses/enrolment.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import { assignmentFor, type AssignmentRow } from './assignments.ts';
import { MOST_MINUTES } from './exam-settings.ts';
import { settleLastClose } from './last-close.ts';

export const newExtensionSchema = z
  .strictObject({
    dueAt: momentSchema.nullish().describe('The assignment also stays open for them until then.'),
    closesAt: momentSchema.nullish(),
    extraAttempts: z.int().min(0).max(10_000).default(0).describe('For each exercise.'),
    extraMinutes: z
      .int()
      .min(0)
      .max(MOST_MINUTES)
      .optional()
      .describe(
        'On top of the time limit. Their due and closing times move by as much. ' +
          'Minutes that are added after their time has run out start at once.',
      ),
    reason: reasonSchema.nullish().describe("The student sees it on the assignment's page."),
  })
  .refine(
    ({ dueAt, closesAt, extraAttempts, extraMinutes = 0 }) =>
      Boolean(dueAt ?? closesAt) || extraAttempts > 0 || extraMinutes > 0,
    'must give dueAt, closesAt, extraAttempts or extraMinutes',
  );

export const extensionSchema = z
  .object({
    courseId: z.uuid(),
    assignmentId: z.uuid(),
    userId: z.uuid(),
    dueAt: timeSchema.nullable(),
    closesAt: timeSchema.nullable(),
    extraAttempts: z.int(),
    extraMinutes: z.int(),
    reason: z.string().nullable(),
    revision: revisionSchema,
  })
  .meta({ id: 'Extension' });

export type Extension = z.infer<typeof extensionSchema>;
type Key = Pick<Extension, 'assignmentId' | 'userId'>;
type Given = Omit<ExtensionRow, 'resumedUntil'>;

/** No minutes are left out, so that a revision that a client got from release 0.1 still holds. */
function stateOf({ dueAt, closesAt, extraAttempts, extraMinutes, reason }: Given): object {
  const minutes = extraMinutes > 0 && { extraMinutes };
  return { dueAt: toTime(dueAt), closesAt: toTime(closesAt), extraAttempts, ...minutes, reason };
}

function toExtension(courseId: string, row: Given): Extension {
  const times = { dueAt: toTime(row.dueAt), closesAt: toTime(row.closesAt) };
  return { courseId, ...row, ...times, revision: revisionOf(stateOf(row)) };
}

/** One that would do nothing is a mistake, which staff should hear of before the student does. */
function requireEffect(assignment: AssignmentRow, extension: Given): void {
  for (const field of ['dueAt', 'closesAt'] as const) {
    const [given, usual] = [
      extension[field],
      assignment[field] ?? (field === 'dueAt' ? assignment.closesAt : null),
    ];
    if (given && !usual) {
      throw new Refusal('invalid', `The assignment has no ${field} to extend.`, field);
    }
    if (given && usual && given < usual) {
      throw new Refusal(
        'invalid',
        `${field} must not be before the assignment's, ${toTime(usual)}.`,
        field,
      );
    }
  }
  if (extension.extraAttempts > 0 && assignment.attemptLimit === null) {
    throw new Refusal('invalid', 'The assignment has no attempt limit to extend.', 'extraAttempts');
  }
  if (extension.extraMinutes > 0 && assignment.timeLimitMinutes === null) {
    throw new Refusal('invalid', 'The assignment has no time limit to extend.', 'extraMinutes');
  }
}

/** Minutes that were simply added to a time that ran out a while ago would be over already. */
async function resumption(
  { transaction }: Change,
  before: ExtensionRow | null,
  { assignmentId, userId, extraMinutes }: Given,
  now: Date,
): Promise<Date | null> {
  const sitting = await transaction.sitting.findUnique({
    where: { assignmentId_userId: { assignmentId, userId } },
    include: { assignment: true },
  });
  if (!sitting || extraMinutes === 0) {
    return null;
  }
  const added = extraMinutes - (before?.extraMinutes ?? 0);
  const terms = termsOf(sitting.assignment, before ?? undefined, sitting.beganAt);
  const from = added > 0 && isClosed(terms, now) ? now : before?.resumedUntil;
  return from ? minutesAfter(from, added) : null;
}

async function replace(
  context: Context,
  courseId: string,
  key: Key,
  after: Given | null,
  precondition: Precondition,
): Promise<void> {
  await changeCourse(context, { courseId, userId: key.userId }, async (change) => {
    const { extension } = change.transaction;
    await requireStudent(change, key.userId);
    const before = await extension.findUnique({ where: { assignmentId_userId: key } });
    requireRevision(precondition, revisionOf(before && stateOf(before)), "student's extension");
    await extension.deleteMany({ where: key });
    if (after) {
      const resumedUntil = await resumption(change, before, after, context.store.clock.now());
      await extension.create({ data: { ...after, resumedUntil } });
    }
    await settleLastClose(change, key.assignmentId);
    await audit(change, [
      {
        action: 'extension-changed',
        ...key,
        before: before && stateOf(before),
        after: after && stateOf(after),
        reason: after?.reason,
      },
    ]);
    await recomputeGrades(change, key, 'An extension changed.');
  });
}

/** It replaces any extension that the student has on this assignment. */
export async function setExtension(
  context: Context,
  key: Key,
  input: z.infer<typeof newExtensionSchema>,
  precondition: Precondition,
): Promise<Extension> {
  const assignment = await assignmentFor(context, 'adjust grades and deadlines', key.assignmentId);
  const row = {
    ...key,
    dueAt: toDate(input.dueAt) ?? null,
    closesAt: toDate(input.closesAt) ?? null,
    extraAttempts: input.extraAttempts,
    extraMinutes: input.extraMinutes ?? 0,
    reason: input.reason ?? null,
  };
  requireEffect(assignment, row);
  await replace(context, assignment.courseId, key, row, precondition);
  return toExtension(assignment.courseId, row);
}

export async function removeExtension(
  context: Context,
  key: Key,
  precondition: Precondition,
): Promise<void> {
  const { courseId } = await assignmentFor(
    context,
    'adjust grades and deadlines',
    key.assignmentId,
  );
  await replace(context, courseId, key, null, precondition);
}

/** Those of the assignments' extensions that the actor may see: for a student, their own. */
export async function findExtensions(
  context: Context,
  assignmentIds: string[],
): Promise<Extension[]> {
  const rows = await context.store.prisma.extension.findMany({
    where: { assignmentId: { in: assignmentIds } },
    include: { assignment: { select: { courseId: true } } },
    orderBy: { userId: 'asc' },
  });
  return rows
    .map(({ assignment, ...row }) => toExtension(assignment.courseId, row))
    .filter((extension) => maySeeWork(context, extension));
}

export function pageOfExtensions(all: Extension[], query: PageQuery): Page<Extension> {
  return pageFrom(all, query, ({ userId }) => userId);
}

export async function listExtensions(
  context: Context,
  assignmentId: string,
  query: PageQuery,
): Promise<Page<Extension>> {
  await assignmentFor(context, 'see the course', assignmentId);
  return pageOfExtensions(await findExtensions(context, [assignmentId]), query);
}
