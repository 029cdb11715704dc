import { isDeepStrictEqual } from 'node:util';
import type { PgBoss } from 'pg-boss';
import { v7 as newId } from 'uuid';
import { z } from 'zod';
import { slugSchema } from '../../catalog/manifest.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { lockCourse, lockUser } from '../../database/locks.ts';
import { rowsOf } from '../../database/sql.ts';
import type { Store } from '../../database/store.ts';
import type { Actor, Context } from '../access.ts';
import { newestFirst, pageQuerySchema, toPage, type Page } from '../paging.ts';
import { idSchema, timeSchema } from '../values.ts';
import { requireCourse } from './require-course.ts';

const actionSchema = z
  .enum([
    'course-changed',
    'section-changed',
    'member-changed',
    'member-erased',
    'assignment-changed',
    'extension-changed',
    'override-changed',
    'excusal-changed',
    'grade-changed',
    'regrade-applied',
    'api-key-changed',
    'webhook-changed',
    'sign-in-link-issued',
    'sessions-ended',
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

/** One transaction's change to a course. */
export interface Change {
  transaction: Prisma.TransactionClient;
  boss: PgBoss;
  courseId: string;
  /** None when a worker makes it. */
  actor: Actor | undefined;
}

/** A change of policy works out every grade that it touches, which in a large class takes a while. */
const LONGEST_CHANGE_MS = 5 * 60_000;

/** Locks the course, or with `userId` only that person's part in it. */
export function changeCourse<Value>(
  { store, actor }: { store: Store; actor?: Actor },
  { courseId, userId }: { courseId: string; userId?: string },
  work: (change: Change) => Promise<Value>,
): Promise<Value> {
  return store.prisma.$transaction(
    async (transaction) => {
      await (userId === undefined
        ? lockCourse(transaction, courseId)
        : lockUser(transaction, userId, courseId));
      return work({ transaction, boss: store.boss, courseId, actor });
    },
    { timeout: LONGEST_CHANGE_MS },
  );
}

/** An entry whose two sides are the same is left out, so a repeated request leaves no trace. */
export async function audit(
  { transaction, courseId, actor }: Change,
  entries: NewAuditEntry[],
): Promise<void> {
  const who = { courseId, at: new Date(), actorId: actor?.id, apiKeyId: actor?.apiKey?.id };
  const rows = entries
    .filter(({ before, after }) => !isDeepStrictEqual(before, after))
    .map((entry) => ({ id: newId(), ...who, ...entry }));
  if (rows.length > 0) {
    await transaction.$executeRaw`INSERT INTO "AuditEntry" SELECT * FROM ${rowsOf('AuditEntry', rows)}`;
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
