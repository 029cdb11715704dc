// Asking for a comparison. One is kept for each exercise and choice of other courses.
import { v5 as hashedId } from 'uuid';
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { lockName } from '../../database/locks.ts';
import { COMPARISON_QUEUE, insertJobs, type ComparisonJob } from '../../database/queue.ts';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import { requireIn, type Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { idSchema } from '../core/values.ts';
import { attemptsIn, digestOf } from './answers.ts';

const MOST_OTHER_COURSES = 10;

export const newComparisonSchema = z.strictObject({
  exercise: slugSchema,
  otherCourseIds: z
    .array(idSchema)
    .max(MOST_OTHER_COURSES)
    .optional()
    .describe('Courses that you instruct, whose answers to the same exercise are compared too.'),
});

async function requireComparable(context: Context, courseId: string, slug: string): Promise<void> {
  const field = 'otherCourseIds';
  requireIn(context, courseId, 'compare its work with another course');
  const course = await context.store.prisma.course.findUnique({
    where: { id: courseId },
    select: { title: true, assignments: { where: { items: { some: { slug } } }, take: 1 } },
  });
  if (!course) {
    throw Refusal.noSuch('course', field);
  }
  if (course.assignments.length === 0) {
    throw new Refusal('not-found', `"${course.title}" has not assigned this exercise.`, field);
  }
}

/** Returns its id. Nothing is queued if it is waiting already, or if no attempt has changed. */
export async function askForComparison(
  context: Context,
  assignmentId: string,
  { exercise, otherCourseIds: named = [] }: z.infer<typeof newComparisonSchema>,
): Promise<string> {
  const { courseId, items } = await assignmentFor(context, 'look for copied work', assignmentId);
  const otherCourseIds = [...new Set(named)].filter((id) => id !== courseId).toSorted();
  const scope = { itemId: itemNamed(items, exercise).id, otherCourseIds };
  for (const otherId of otherCourseIds) {
    await requireComparable(context, otherId, exercise);
  }
  const id = hashedId(otherCourseIds.join(), scope.itemId);

  // Only the asker's part of the course is locked, so that no submission waits for this.
  await changeCourse(context, { courseId, userId: context.actor.id }, async (change) => {
    const { transaction, boss } = change;
    await lockName(transaction, id);
    const attempts = await attemptsIn(transaction, scope);
    const [digest, askedAt] = [digestOf(attempts), context.store.clock.now()];
    const last = await transaction.comparison.findUnique({ where: { id } });
    if (last?.status === 'queued' || (last?.digest === digest && last.status !== 'errored')) {
      await transaction.comparison.update({ where: { id }, data: { askedAt } });
      return;
    }
    const { round } = await transaction.comparison.upsert({
      where: { id },
      create: { id, ...scope, askedAt },
      update: { status: 'queued', round: { increment: 1 }, askedAt },
    });
    const data: ComparisonJob = { id, round };
    await insertJobs(boss, transaction, COMPARISON_QUEUE, [{ data }]);

    // Neither log names the other course, which its readers may have no part in.
    const entry = { action: 'work-compared', exercise, before: null } as const;
    const after = { answers: attempts.length, otherCourses: otherCourseIds.length };
    await audit(change, [{ ...entry, assignmentId, after }]);
    for (const otherId of otherCourseIds) {
      await audit({ ...change, courseId: otherId }, [
        { ...entry, after: { forAnotherCourse: true } },
      ]);
    }
  });
  return id;
}
