import { z } from 'zod';
import type { Extension as ExtensionRow } from '../../database/generated/client.ts';
import { maySeeWork, type Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { pageFrom, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import {
  requireRevision,
  revisionOf,
  revisionSchema,
  type Precondition,
} from '../core/revision.ts';
import { momentSchema, reasonSchema, timeSchema, toDate, toTime } from '../core/values.ts';
import { requireStudent } from '../courses/enrolment.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import { assignmentFor, type AssignmentRow } from './assignments.ts';

export const newExtensionSchema = z
  .strictObject({
    dueAt: momentSchema.nullish().describe('The assignment also stays open for them until then.'),
    closesAt: momentSchema.nullish(),
    extraAttempts: z.int().min(0).max(10_000).default(0).describe('For each exercise.'),
    reason: reasonSchema.nullish(),
  })
  .refine(
    ({ dueAt, closesAt, extraAttempts }) => Boolean(dueAt ?? closesAt) || extraAttempts > 0,
    'must give dueAt, closesAt or extraAttempts',
  );

export const extensionSchema = z
  .object({
    courseId: z.uuid(),
    assignmentId: z.uuid(),
    userId: z.uuid(),
    dueAt: timeSchema.nullable(),
    closesAt: timeSchema.nullable(),
    extraAttempts: z.int(),
    reason: z.string().nullable(),
    revision: revisionSchema,
  })
  .meta({ id: 'Extension' });

export type Extension = z.infer<typeof extensionSchema>;
type Key = Pick<Extension, 'assignmentId' | 'userId'>;

function stateOf({
  dueAt,
  closesAt,
  extraAttempts,
  reason,
}: ExtensionRow): Omit<Extension, keyof Key | 'courseId' | 'revision'> {
  return { dueAt: toTime(dueAt), closesAt: toTime(closesAt), extraAttempts, reason };
}

function toExtension(courseId: string, row: ExtensionRow): Extension {
  const state = stateOf(row);
  return { courseId, ...row, ...state, revision: revisionOf(state) };
}

/** One that would do nothing is a mistake, which staff should hear of before the student does. */
function requireEffect(assignment: AssignmentRow, extension: ExtensionRow): void {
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
}

async function replace(
  context: Context,
  courseId: string,
  key: Key,
  after: ExtensionRow | null,
  precondition: Precondition,
): Promise<void> {
  await changeCourse(context, { courseId, userId: key.userId }, async (change) => {
    const { extension } = change.transaction;
    await requireStudent(change, key.userId);
    const before = await extension.findUnique({ where: { assignmentId_userId: key } });
    requireRevision(precondition, revisionOf(before && stateOf(before)), "student's extension");
    await extension.deleteMany({ where: key });
    await extension.createMany({ data: after ? [after] : [] });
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
