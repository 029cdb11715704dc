import { z } from 'zod';
import { verdictSchema } from '../../../grader/grading/report.ts';
import { misconceptions } from '../../../grader/tutor/misconceptions.ts';
import { sql } from '../../database/sql.ts';
import type { Context } from '../core/access.ts';
import { rankingQuerySchema, toRankedPage, type Page } from '../core/paging.ts';
import { requireCourse } from '../core/require-course.ts';
import { timeSchema } from '../core/values.ts';
import { insightFilterSchema, ofTheClass } from '../courses/class-filters.ts';

const A_YEAR_IN_MINUTES = 366 * 24 * 60;

export const stuckQuerySchema = rankingQuerySchema.extend({
  ...insightFilterSchema.shape,
  minAttempts: z.coerce.number().int().min(1).max(10_000).default(3),
  withinMinutes: z.coerce
    .number()
    .int()
    .min(1)
    .max(A_YEAR_IN_MINUTES)
    .default(120)
    .describe('How lately they last tried.'),
});

export const stuckStudentSchema = z
  .object({
    courseId: z.uuid(),
    userId: z.uuid(),
    name: z.string(),
    assignmentId: z.uuid(),
    exercise: z.string(),
    attempts: z.int(),
    bestScore: z.number(),
    lastAttemptAt: timeSchema,
    submissionId: z.uuid().describe('Their latest attempt, which the remaining fields describe.'),
    verdict: verdictSchema,
    misconception: z.string().nullable(),
    misconceptionTitle: z.string().nullable(),
    failedCases: z.array(z.string()),
  })
  .meta({ id: 'StuckStudent' });

type Stuck = z.infer<typeof stuckStudentSchema>;

/** Who has tried an exercise several times, lately, and never passed it. The most attempts first. */
export async function listStuck(
  context: Context,
  courseId: string,
  query: z.infer<typeof stuckQuerySchema>,
): Promise<Page<Stuck>> {
  await requireCourse(context, courseId, "see other people's work");
  const { cursor = '0', limit, minAttempts, withinMinutes } = query;
  const order = sql`ORDER BY attempts DESC, "lastAttemptAt" DESC, "lastSubmissionId"`;
  const rows = await context.store.prisma.$queryRaw<
    (Omit<Stuck, 'lastAttemptAt'> & { lastAttemptAt: Date })[]
  >`
    SELECT stuck."userId", person.name, "assignmentId", stuck.slug AS exercise, attempts, "bestScore",
      "lastAttemptAt", latest.id AS "submissionId", verdict, misconception, latest."failedCases"
    FROM (
      SELECT * FROM "Grade" ${ofTheClass(courseId, query)}
      WHERE "attemptsToPass" IS NULL AND attempts >= ${minAttempts} AND status <> 'excused'
      AND "lastAttemptAt" > ${new Date(Date.now() - withinMinutes * 60_000)}
      ${order} OFFSET ${Number(cursor)} LIMIT ${limit + 1}
    ) stuck
    JOIN "User" person ON person.id = stuck."userId"
    JOIN "Submission" latest ON latest.id = "lastSubmissionId"
    ${order}`;
  const stuck = rows.map((row) => ({
    ...row,
    courseId,
    lastAttemptAt: row.lastAttemptAt.toISOString(),
    misconceptionTitle: misconceptions().get(row.misconception ?? '')?.title ?? null,
  }));
  return toRankedPage(stuck, query);
}
