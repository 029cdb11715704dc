// What every insight is narrowed by. Insights count active students, never staff or the dropped.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { given, sql, type Sql } from '../../database/sql.ts';
import { daySchema, idSchema } from '../core/values.ts';

export const insightFilterSchema = z.object({
  assignmentId: idSchema.optional(),
  exercise: slugSchema.optional(),
  sectionId: idSchema.optional(),
});

export const misconceptionFilterSchema = insightFilterSchema.extend({
  misconception: slugSchema.optional(),
  since: daySchema.optional().describe("The first day, in the course's time zone."),
  until: daySchema.optional().describe('The last day.'),
});

export type InsightFilter = z.infer<typeof insightFilterSchema>;

/** A null section is the students who are in none. */
export type MisconceptionFilter = Omit<z.infer<typeof misconceptionFilterSchema>, 'sectionId'> & {
  sectionId?: string | null | undefined;
};

export function inSection(sectionId: string | null | undefined): Sql {
  return given(sectionId, sql`member."sectionId" IS NOT DISTINCT FROM ${sectionId}::uuid`);
}

/** The class, as `member`. */
export function students(courseId: string, sectionId: string | null | undefined): Sql {
  return sql`(
    SELECT "userId", "sectionId" FROM "Membership" member
    WHERE "courseId" = ${courseId}::uuid AND role = 'student' AND "droppedAt" IS NULL ${inSection(sectionId)}
  ) member`;
}

/** Joins a table that has an `itemId` and a `userId` to the class and to the course's `item`s. */
export function ofTheClass(
  courseId: string,
  { assignmentId, exercise, sectionId }: MisconceptionFilter,
  members = students(courseId, sectionId),
): Sql {
  // An array, so that Postgres finds the items once and does not join every row to its assignment.
  return sql`
    JOIN ${members} USING ("userId")
    JOIN (
      SELECT item.id AS "itemId", item."assignmentId", item.slug FROM "Item" item
      WHERE item."assignmentId" = ANY(ARRAY(SELECT id FROM "Assignment" WHERE "courseId" = ${courseId}::uuid))
      ${given(assignmentId, sql`item."assignmentId" = ${assignmentId}::uuid`)}
      ${given(exercise, sql`item.slug = ${exercise}`)}
    ) item USING ("itemId")`;
}

/** How many of a `tally`'s submissions fall in the days asked for. An index below 1 gives null. */
export function seenBetween({ since, until }: MisconceptionFilter): Sql {
  const upTo = (day: Sql): Sql =>
    sql`coalesce(tally.running[least(${day} - tally.week + 1, 7)], 0)`;
  const last = until === undefined ? sql`tally.submissions` : upTo(sql`${until}::date`);
  return since === undefined ? last : sql`(${last} - ${upTo(sql`${since}::date - 1`)})`;
}

/** The FROM and WHERE of a query over the misconceptions that were seen, as `tally`. */
export function misconceptionsSeen(
  courseId: string,
  filter: MisconceptionFilter,
  members?: Sql,
): Sql {
  const { misconception, since, until } = filter;
  return sql`
    FROM "MisconceptionTally" tally ${ofTheClass(courseId, filter, members)} WHERE TRUE
    ${given(misconception, sql`tally.misconception = ${misconception}`)}
    ${given(since ?? until, sql`${seenBetween({ since, until })} > 0`)}`;
}
