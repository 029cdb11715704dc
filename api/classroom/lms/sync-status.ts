// What an instructor sees of a course's tie to its LMS.
import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import type { Context } from '../core/access.ts';
import { rankingQuerySchema, toRankedPage, type Page } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { idSchema, timeSchema, toTime } from '../core/values.ts';

const passbackStatusSchema = z
  .enum(['pending', 'sent', 'failed', 'changed', 'outdated', 'skipped'])
  .meta({ id: 'PassbackStatus' });

export const lmsSyncSchema = z
  .object({
    courseId: z.uuid(),
    platform: z.string(),
    product: z.string().nullable().describe('Such as `moodle` or `canvas`.'),
    sendsGrades: z.boolean().describe('False if the LMS has not granted its grade service.'),
    syncsRoster: z.boolean(),
    rosterSyncedAt: timeSchema.nullable(),
    rosterError: z.string().nullable().describe('Why the last try failed.'),
    pending: z.int().describe('Grades that have yet to arrive.'),
    sent: z.int(),
    failed: z.int().describe('Grades that are not tried again until someone resends them.'),
    changed: z.int().describe('Grades that someone has changed in the LMS, and that are left so.'),
    outdated: z.int().describe('Grades that are gone here, and that the LMS still shows.'),
    skipped: z
      .int()
      .describe(
        'The student has left or has no grade, the column is gone, or a warning was dismissed.',
      ),
  })
  .meta({ id: 'LmsSync' });

export const passbackSchema = z
  .object({
    courseId: z.uuid(),
    assignmentId: z.uuid(),
    userId: z.uuid(),
    name: z.string(),
    status: passbackStatusSchema,
    points: z.number().nullable().describe('What the LMS should have.'),
    maxPoints: z.number(),
    sentPoints: z.number().nullable().describe('What it last took.'),
    lmsPoints: z.number().nullable().describe('If `changed`, what it shows, out of `maxPoints`.'),
    sentAt: timeSchema.nullable(),
    error: z.string().nullable(),
    nextAttemptAt: timeSchema.nullable(),
  })
  .meta({ id: 'Passback' });

export const pairSchema = z.strictObject({
  assignmentId: idSchema.optional(),
  userId: idSchema.optional(),
});

export const passbackQuerySchema = rankingQuerySchema.extend({
  ...pairSchema.shape,
  status: passbackStatusSchema.optional(),
});

export type LmsSync = z.infer<typeof lmsSyncSchema>;
export type Passback = z.infer<typeof passbackSchema>;

/** Null for a course that no LMS has launched. */
export async function findLmsSync(context: Context, courseId: string): Promise<LmsSync | null> {
  const { prisma } = context.store;
  await requireCourse(context, courseId, "see other people's work");
  const course = await prisma.lmsCourse.findUnique({
    where: { courseId },
    include: { platform: true },
  });
  const tallies = await prisma.passback.groupBy({
    by: ['status'],
    where: { link: { courseId } },
    _count: true,
  });
  const counts = new Map(tallies.map(({ status, _count: count }) => [status, count]));
  return (
    course && {
      courseId,
      platform: course.platform.name,
      product: course.product,
      sendsGrades: course.gradeScopes.length > 0,
      syncsRoster: course.membershipsUrl !== null,
      rosterSyncedAt: toTime(course.rosterSyncedAt),
      rosterError: course.rosterError,
      pending: counts.get('pending') ?? 0,
      sent: counts.get('sent') ?? 0,
      failed: counts.get('failed') ?? 0,
      changed: counts.get('changed') ?? 0,
      outdated: counts.get('outdated') ?? 0,
      skipped: counts.get('skipped') ?? 0,
    }
  );
}

export async function getLmsSync(context: Context, courseId: string): Promise<LmsSync> {
  const sync = await findLmsSync(context, courseId);
  if (!sync) {
    throw new Refusal('not-found', 'This course has never been launched from an LMS.', 'id');
  }
  return sync;
}

/** Those with a problem come first. */
export async function listPassbacks(
  context: Context,
  courseId: string,
  query: z.infer<typeof passbackQuerySchema>,
): Promise<Page<Passback>> {
  await requireCourse(context, courseId, "see other people's work");
  const { assignmentId, userId, status, cursor = '0', limit } = query;
  const rows = await context.store.prisma.passback.findMany({
    where: { link: { courseId }, assignmentId, userId, status },
    include: { user: { select: { name: true } } },
    orderBy: [
      { error: { sort: 'asc', nulls: 'last' } },
      { status: 'desc' },
      { assignmentId: 'asc' },
      { userId: 'asc' },
    ],
    skip: Number(cursor),
    take: limit + 1,
  });
  const passbacks = rows.map((row) =>
    passbackSchema.parse({
      ...row,
      courseId,
      name: row.user.name,
      lmsPoints:
        row.status === 'changed' && row.lmsShare !== null
          ? roundPoints(row.lmsShare * row.maxPoints)
          : null,
      sentAt: toTime(row.sentAt),
      nextAttemptAt: toTime(row.nextAttemptAt),
    }),
  );
  return toRankedPage(passbacks, query);
}
