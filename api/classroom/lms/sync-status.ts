// What an instructor sees of a course's tie to its LMS, and can do about it.
import { z } from 'zod';
import { enqueueCalls, ROSTER_QUEUE } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import type { Context } from '../core/access.ts';
import { changeCourse } from '../core/change.ts';
import { rankingQuerySchema, toRankedPage, type Page } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { idSchema, timeSchema, toTime } from '../core/values.ts';
import { queuePassbacks, sendAgain } from '../outbox/passbacks.ts';

const passbackStatusSchema = z.enum(['pending', 'sent', 'failed']).meta({ id: 'PassbackStatus' });

export const lmsSyncSchema = z
  .object({
    courseId: z.uuid(),
    platform: z.string(),
    sendsGrades: z.boolean().describe('False if the LMS has not granted its grade service.'),
    syncsRoster: z.boolean(),
    rosterSyncedAt: timeSchema.nullable(),
    rosterError: z.string().nullable().describe('Why the last try failed.'),
    pending: z.int().describe('Grades that have yet to arrive.'),
    sent: z.int(),
    failed: z.int().describe('Grades that are not tried again until someone resends them.'),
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
    sentAt: timeSchema.nullable(),
    error: z.string().nullable(),
    nextAttemptAt: timeSchema.nullable(),
  })
  .meta({ id: 'Passback' });

const pairSchema = z.strictObject({
  assignmentId: idSchema.optional(),
  userId: idSchema.optional(),
});

export const passbackQuerySchema = rankingQuerySchema.extend({
  ...pairSchema.shape,
  status: passbackStatusSchema.optional(),
});
export const resendSchema = pairSchema.extend({
  all: z.boolean().default(false).describe('Also those that the LMS has taken.'),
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
      sendsGrades: course.gradeScopes.length > 0,
      syncsRoster: course.membershipsUrl !== null,
      rosterSyncedAt: toTime(course.rosterSyncedAt),
      rosterError: course.rosterError,
      pending: counts.get('pending') ?? 0,
      sent: counts.get('sent') ?? 0,
      failed: counts.get('failed') ?? 0,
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

/** Those that failed come first. */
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
      sentAt: toTime(row.sentAt),
      nextAttemptAt: toTime(row.nextAttemptAt),
    }),
  );
  return toRankedPage(passbacks, query);
}

export async function resendGrades(
  context: Context,
  courseId: string,
  { all, assignmentId, userId }: z.infer<typeof resendSchema>,
): Promise<LmsSync> {
  await requireCourse(context, courseId, 'sync with the LMS');
  await changeCourse(context, { courseId }, async (change) => {
    const links = await change.transaction.lmsLink.findMany({ where: { courseId, assignmentId } });
    // Grades from before the LMS granted its grade service have never been queued.
    await queuePassbacks(
      change,
      links.map((link) => link.assignmentId),
      userId,
    );
    await sendAgain(change, {
      assignmentId,
      userId,
      ...(!all && { status: { in: ['pending', 'failed'] } }),
    });
  });
  return getLmsSync(context, courseId);
}

/** A student who can launch is enrolled, in an activity that is published, so a refusal may be over. */
export async function retryOnLaunch(
  store: Store,
  key: { courseId: string; assignmentId: string; userId: string },
): Promise<void> {
  const { assignmentId, userId } = key;
  const passback = await store.prisma.passback.findUnique({
    where: { assignmentId_userId: { assignmentId, userId } },
  });
  if (!passback || passback.status === 'failed') {
    await changeCourse({ store }, key, async (change) => {
      await queuePassbacks(change, [assignmentId], userId);
      await sendAgain(change, { assignmentId, userId, status: { in: ['failed'] } });
    });
  }
}

export async function requestRosterSync(context: Context, courseId: string): Promise<LmsSync> {
  const { prisma, boss } = context.store;
  await requireCourse(context, courseId, 'sync with the LMS');
  const sync = await getLmsSync(context, courseId);
  if (!sync.syncsRoster) {
    throw new Refusal(
      'conflict',
      "The LMS has not offered this course's roster. Turn on its names and roles service, and launch again.",
    );
  }
  const { platformId } = await prisma.lmsCourse.findUniqueOrThrow({ where: { courseId } });
  await enqueueCalls(boss, prisma, ROSTER_QUEUE, [{ courseId, to: platformId }]);
  return sync;
}
