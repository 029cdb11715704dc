import { isDeepStrictEqual } from 'node:util';
import { v7 as newId } from 'uuid';
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { rowsOf } from '../../database/sql.ts';
import type { Context } from './access.ts';
import { announceToStudents, type Change } from './change.ts';
import { newestFirst, pageQuerySchema, toPage, type Page } from './paging.ts';
import { requireCourse } from './require-course.ts';
import { idSchema, timeSchema } from './values.ts';

const actionSchema = z
  .enum([
    'course-changed',
    'section-changed',
    'member-changed',
    'member-erased',
    'assignment-changed',
    'assignment-begun',
    'extension-changed',
    'override-changed',
    'excusal-changed',
    'grade-changed',
    'mark-changed',
    'rubric-changed',
    'markers-changed',
    'release-changed',
    'regrade-applied',
    'api-key-changed',
    'webhook-changed',
    'sign-in-link-issued',
    'sessions-ended',
    'comment-changed',
    'shared-comment-changed',
    'saved-comment-changed',
    'work-compared',
  ])
  .meta({ id: 'AuditAction' });

const stateSchema = z.record(z.string(), z.unknown()).nullable();

export const auditEntrySchema = z
  .object({
    id: z.uuid(),
    courseId: z.uuid(),
    at: timeSchema,
    action: actionSchema,
    actorId: z
      .uuid()
      .nullable()
      .describe('Null when grading made the change, or the person is erased.'),
    actorName: z.string().nullable(),
    apiKeyId: z.uuid().nullable(),
    userId: z.uuid().nullable().describe('Whom it is about.'),
    assignmentId: z.uuid().nullable(),
    exercise: z.string().nullable(),
    before: stateSchema.describe('Null when the change created it.'),
    after: stateSchema.describe('Null when the change removed it.'),
    reason: z.string().nullable(),
  })
  .meta({ id: 'AuditEntry' });

export const auditQuerySchema = pageQuerySchema.extend({
  userId: idSchema.optional(),
  assignmentId: idSchema.optional(),
  exercise: slugSchema.optional(),
  action: actionSchema.optional(),
});

export interface NewAuditEntry {
  action: z.infer<typeof actionSchema>;
  userId?: string;
  assignmentId?: string;
  exercise?: string;
  before: object | null;
  after: object | null;
  reason?: string | null | undefined;
}

/**
 * An entry whose two sides are the same is left out, so a repeated request leaves no trace. The students
 * whom an entry about an assignment concerns are told here, so that no kind of change can forget to.
 */
export async function audit(change: Change, entries: NewAuditEntry[]): Promise<void> {
  const { transaction, courseId, actor } = change;
  const who = { courseId, at: new Date(), actorId: actor?.id, apiKeyId: actor?.apiKey?.id };
  const rows = entries
    .filter(({ before, after }) => !isDeepStrictEqual(before, after))
    .map((entry) => ({ id: newId(), ...who, ...entry }));
  if (rows.length > 0) {
    await transaction.$executeRaw`INSERT INTO "AuditEntry" SELECT * FROM ${rowsOf('AuditEntry', rows)}`;
  }
  // A grade changes through another entry's change, or through a result, which has its own stream.
  // A comparison is no business of students.
  const news = rows.filter(
    ({ action, assignmentId }) =>
      assignmentId && action !== 'grade-changed' && action !== 'work-compared',
  );
  for (const userId of new Set(news.map((row) => row.userId))) {
    await announceToStudents(change, userId);
  }
}

export async function listAuditLog(
  context: Context,
  courseId: string,
  query: z.infer<typeof auditQuerySchema>,
): Promise<Page<z.infer<typeof auditEntrySchema>>> {
  await requireCourse(context, courseId, "see other people's work");
  const { userId, assignmentId, exercise, action } = query;
  const { after, ...order } = newestFirst(query);
  const rows = await context.store.prisma.auditEntry.findMany({
    where: { ...after, courseId, userId, assignmentId, exercise, action },
    include: { actor: { select: { name: true } } },
    ...order,
  });
  const entries = rows.map((row) =>
    auditEntrySchema.parse({
      ...row,
      at: row.at.toISOString(),
      actorName: row.actor?.name ?? null,
    }),
  );
  return toPage(entries, query.limit, ({ id }) => id);
}
