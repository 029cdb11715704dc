// How the class does on each exercise.
import { z } from 'zod';
import type { AssignedExercise } from '../assignments/assignments.ts';
import type { Context } from '../core/access.ts';
import { requireCourse } from '../core/require-course.ts';
import { ofTheClass, students, type InsightFilter } from '../courses/class-filters.ts';
import { assignmentsOf } from '../gradebook/gradebook.ts';

const MOST_FAILING_CASES = 10;

const failingCaseSchema = z
  .object({ name: z.string(), studentCount: z.int().describe('Who failed it at least once.') })
  .meta({ id: 'FailingCase' });

export const exerciseInsightSchema = z
  .object({
    assignmentId: z.uuid(),
    exercise: z.string(),
    title: z.string(),
    studentCount: z.int(),
    attempted: z.int().describe('Students with a graded attempt.'),
    yetToTry: z.int().describe('The other students, without those who are excused from it.'),
    passed: z.int(),
    passRate: z.number().nullable().describe('Of those who attempted it, from 0 to 1.'),
    submissionCount: z.int(),
    meanAttemptsToPass: z.number().nullable().describe('Among those who passed.'),
    medianAttemptsToPass: z.number().nullable(),
    failingCases: z
      .array(failingCaseSchema)
      .describe(`The ${MOST_FAILING_CASES} that the most students failed.`),
  })
  .meta({ id: 'ExerciseInsight' });

interface Tally {
  itemId: string;
  attempted: number;
  passed: number;
  submissionCount: number;
  scores: number;
  meanAttemptsToPass: number | null;
  medianAttemptsToPass: number | null;
}

const UNTRIED = {
  attempted: 0,
  passed: 0,
  submissionCount: 0,
  scores: 0,
  meanAttemptsToPass: null,
  medianAttemptsToPass: null,
};

/** The caller has checked that the actor is on the course's staff. */
export async function tallyItems(
  context: Context,
  courseId: string,
  filter: InsightFilter,
): Promise<{ studentCount: number; items: (AssignedExercise & Tally)[] }> {
  const { prisma } = context.store;
  const [assignments, [size], rows] = await Promise.all([
    assignmentsOf(context, courseId, filter.assignmentId),
    prisma.$queryRaw<
      { count: number }[]
    >`SELECT count(*)::int FROM ${students(courseId, filter.sectionId)}`,
    prisma.$queryRaw<Tally[]>`
      SELECT "itemId", count(*)::int AS attempted, count("attemptsToPass")::int AS passed,
        sum(attempts)::int AS "submissionCount", sum("bestScore") AS scores,
        avg("attemptsToPass")::float AS "meanAttemptsToPass",
        percentile_cont(0.5) WITHIN GROUP (ORDER BY "attemptsToPass") AS "medianAttemptsToPass"
      FROM "Grade" ${ofTheClass(courseId, filter)} WHERE attempts > 0 GROUP BY 1`,
  ]);
  const tallies = new Map(rows.map((row) => [row.itemId, row]));
  const items = assignments.flatMap(({ exercises }) =>
    exercises
      .filter(({ slug }) => (filter.exercise ?? slug) === slug)
      .map((item) => ({ ...item, ...(tallies.get(item.itemId) ?? UNTRIED) })),
  );
  return { studentCount: size?.count ?? 0, items };
}

export async function getExerciseInsights(
  context: Context,
  courseId: string,
  filter: InsightFilter,
): Promise<z.infer<typeof exerciseInsightSchema>[]> {
  await requireCourse(context, courseId, "see other people's work");
  const [{ studentCount, items }, failures, excusals] = await Promise.all([
    tallyItems(context, courseId, filter),
    context.store.prisma.$queryRaw<{ itemId: string; name: string; studentCount: number }[]>`
      SELECT "itemId", name, count(*)::int AS "studentCount"
      FROM (SELECT "itemId", unnest("failedCases") AS name FROM "Grade" ${ofTheClass(courseId, filter)}) failed
      GROUP BY 1, 2 ORDER BY 3 DESC, 2`,
    context.store.prisma.$queryRaw<{ itemId: string; count: number }[]>`
      SELECT "itemId", count(*)::int FROM "Grade" ${ofTheClass(courseId, filter)}
      WHERE status = 'excused' AND attempts = 0 GROUP BY 1`,
  ]);
  const excused = new Map(excusals.map(({ itemId, count }) => [itemId, count]));
  const failuresOf = Map.groupBy(failures, ({ itemId }) => itemId);
  return items.map((item) => ({
    ...item,
    exercise: item.slug,
    studentCount,
    yetToTry: studentCount - item.attempted - (excused.get(item.itemId) ?? 0),
    passRate: item.attempted === 0 ? null : item.passed / item.attempted,
    failingCases: (failuresOf.get(item.itemId) ?? []).slice(0, MOST_FAILING_CASES),
  }));
}
