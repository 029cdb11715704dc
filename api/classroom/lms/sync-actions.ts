// What staff can do about a course's tie to its LMS.
import { z } from 'zod';
import { enqueueCalls, ROSTER_QUEUE } from '../../database/queue.ts';
import { given, sql } from '../../database/sql.ts';
import type { Store } from '../../database/store.ts';
import type { Context } from '../core/access.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { queuePassbacks, sendAgain, skipPassbacks } from '../outbox/passbacks.ts';
import { queueChecks } from './grade-checks.ts';
import { getLmsSync, pairSchema, type LmsSync } from './sync-status.ts';

export const resendSchema = pairSchema.extend({
  all: z.boolean().default(false).describe('Also those that the LMS has taken.'),
  replace: z
    .boolean()
    .default(false)
    .describe('Also those that were changed in the LMS, which they then replace if it lets them.'),
});

export async function resendGrades(
  context: Context,
  courseId: string,
  { all, replace, assignmentId, userId }: z.infer<typeof resendSchema>,
): Promise<LmsSync> {
  await requireCourse(context, courseId, 'sync with the LMS');
  await changeCourse(context, { courseId }, async (change) => {
    const links = await change.transaction.lmsLink.findMany({ where: { courseId, assignmentId } });
    const assignmentIds = links.map((link) => link.assignmentId);
    // Grades from before the LMS granted its grade service have never been queued.
    await queuePassbacks(change, assignmentIds, userId);
    if (replace) {
      // Only the grade that the instructor was shown, and not one that has been entered since.
      await change.transaction.$executeRaw`
        UPDATE "Passback" SET "ownShares" = "ownShares" || "lmsShare"
        WHERE status = 'changed' AND "lmsShare" IS NOT NULL AND "assignmentId" = ANY(${assignmentIds}::uuid[])
        ${given(userId, sql`"userId" = ${userId}::uuid`)}`;
    }
    await sendAgain(change, {
      assignmentId,
      userId,
      ...(!all && {
        status: { in: ['pending', 'failed', ...(replace ? ['changed' as const] : [])] },
      }),
    });
  });
  await queueChecks(context.store, { courseId, assignmentId });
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
  if (!passback || passback.status === 'failed' || passback.status === 'skipped') {
    await changeCourse({ store }, key, async (change) => {
      await queuePassbacks(change, [assignmentId], userId);
      await sendAgain(change, { assignmentId, userId, status: { in: ['failed', 'skipped'] } });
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

export async function requestGradeCheck(context: Context, courseId: string): Promise<LmsSync> {
  const sync = await getLmsSync(context, courseId);
  await queueChecks(context.store, { courseId });
  return sync;
}

export async function dismissWarnings(
  context: Context,
  courseId: string,
  filter: z.infer<typeof pairSchema>,
): Promise<LmsSync> {
  await requireCourse(context, courseId, 'sync with the LMS');
  await skipPassbacks(context.store.prisma, courseId, filter);
  return getLmsSync(context, courseId);
}
