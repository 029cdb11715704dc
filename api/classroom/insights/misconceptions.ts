import { z } from 'zod';
import { misconceptions } from '../../../grader/tutor/misconceptions.ts';
import { sql } from '../../database/sql.ts';
import type { Context } from '../core/access.ts';
import { rankingQuerySchema, toRankedPage, type Page } from '../core/paging.ts';
import { requireCourse } from '../core/require-course.ts';
import {
  seenBetween,
  misconceptionFilterSchema,
  misconceptionsSeen,
  students,
  type MisconceptionFilter,
} from '../courses/class-filters.ts';

const groupingSchema = z.enum(['exercise', 'section', 'week']).meta({ id: 'Grouping' });

export const misconceptionCountQuerySchema = rankingQuerySchema.extend({
  ...misconceptionFilterSchema.shape,
  by: z.array(groupingSchema).default([]).describe('What to split each count by.'),
});

export const misconceptionCountSchema = z
  .object({
    misconception: z.string(),
    title: z.string(),
    exercise: z.string().nullable().describe('Null unless split by exercise.'),
    sectionId: z.uuid().nullable().describe('Null unless split by section, and for those in none.'),
    sectionName: z.string().nullable(),
    week: z.iso.date().nullable().describe('Its Monday. Null unless split by week.'),
    studentCount: z.int(),
    submissionCount: z.int(),
  })
  .meta({ id: 'MisconceptionCount' });

type Query = z.infer<typeof misconceptionCountQuerySchema>;
type Counted = Omit<z.infer<typeof misconceptionCountSchema>, 'title'>;

/** `behind` finds exactly the students and submissions that were counted. */
export type MisconceptionCount = z.infer<typeof misconceptionCountSchema> & {
  behind: MisconceptionFilter & { courseId: string };
};

function sundayAfter(monday: string): string {
  const day = new Date(monday);
  day.setUTCDate(day.getUTCDate() + 6);
  return day.toISOString().slice(0, 10);
}

function behind(
  row: Counted,
  { by, assignmentId, exercise, sectionId, since, until }: Query,
): MisconceptionFilter {
  const [first, last] = row.week === null ? [] : [row.week, sundayAfter(row.week)];
  return {
    misconception: row.misconception,
    assignmentId,
    exercise: row.exercise ?? exercise,
    sectionId: by.includes('section') ? row.sectionId : sectionId,
    since: first && (!since || first > since) ? first : since,
    until: last && (!until || last < until) ? last : until,
  };
}

/** A submission counts under its first diagnosis. What caught the most students comes first. */
export async function countMisconceptions(
  context: Context,
  courseId: string,
  query: Query,
): Promise<Page<MisconceptionCount>> {
  await requireCourse(context, courseId, "see other people's work");
  const { by, cursor = '0', limit } = query;
  const exercise = by.includes('exercise') ? sql`item.slug` : sql`NULL::text`;
  const section = by.includes('section') ? sql`member."sectionId"` : sql`NULL::uuid`;
  const week = by.includes('week') ? sql`tally.week` : sql`NULL::date`;

  // Each student is one bit of a 64-bit word, so the students in a group are the OR of its rows.
  // Postgres can then hash the rows, where count(DISTINCT) would sort them and take several times
  // as long. OFFSET 0 has the bits worked out once for each student, and not for each row.
  const withBits = sql`(
    SELECT *, number / 64 AS word, 1::bigint << (number % 64) AS own_bit
    FROM (
      SELECT *, (row_number() OVER (PARTITION BY ${section}))::int AS number
      FROM ${students(courseId, query.sectionId)}
    ) numbered OFFSET 0
  ) member`;
  const { prisma } = context.store;
  const [, rows] = await prisma.$transaction([
    // The planner expects far more groups than there are, and with less memory would sort on disk.
    prisma.$executeRaw`SET LOCAL work_mem = '256MB'`,
    prisma.$queryRaw<Counted[]>`
      SELECT misconception, exercise, "sectionId", week::text, "studentCount", "submissionCount",
        (SELECT name FROM "Section" WHERE id = "sectionId") AS "sectionName"
      FROM (
        SELECT misconception, exercise, "sectionId", week,
          sum(bit_count(bits::bit(64)))::int AS "studentCount", sum(seen)::int AS "submissionCount"
        FROM (
          SELECT tally.misconception, ${exercise} AS exercise, ${section} AS "sectionId", ${week} AS week,
            bit_or(own_bit) AS bits, sum(${seenBetween(query)}) AS seen
          ${misconceptionsSeen(courseId, query, withBits)}
          GROUP BY 1, 2, 3, 4, word
        ) words
        GROUP BY 1, 2, 3, 4
        ORDER BY 5 DESC, 6 DESC, 1, 2, 3, 4
        OFFSET ${Number(cursor)} LIMIT ${limit + 1}
      ) counted`,
  ]);
  const counts = rows.map((row) => ({
    ...row,
    title: misconceptions().get(row.misconception)?.title ?? row.misconception,
    behind: { courseId, ...behind(row, query) },
  }));
  return toRankedPage(counts, query);
}
