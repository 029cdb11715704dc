import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { verdictSchema } from '../../../grader/grading/report.ts';
import { given, join, NOTHING, selectEach, sql, type Sql } from '../../database/sql.ts';
import { findUsers } from '../accounts/users.ts';
import { withholdingsFrom, type Withholding } from '../assignments/withholding.ts';
import { requireAdmin, submissionScope, type Context } from '../core/access.ts';
import { only, pageQuerySchema, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { daySchema, idSchema, roleSchema, statusSchema } from '../core/values.ts';
import { inSection, type MisconceptionFilter } from '../courses/class-filters.ts';
import { findSubmissions, type SubmissionSummary } from './submissions.ts';

export const submissionQuerySchema = pageQuerySchema.extend({
  courseId: idSchema.optional().describe("With it, a course's staff get everyone's."),
  userId: idSchema
    .optional()
    .describe("Whose history. Your own without it, but the admin gets everyone's."),
  assignmentId: idSchema.optional(),
  exercise: slugSchema.optional(),
  status: statusSchema.optional(),
  verdict: verdictSchema.optional(),
  misconception: slugSchema.optional().describe('That of the first diagnosis.'),
  role: roleSchema.optional().describe('Only from active members in this role.'),
  sectionId: idSchema.optional(),
  since: daySchema
    .optional()
    .describe('The first day, in the time zone of `courseId` or else in UTC.'),
  until: daySchema.optional().describe('The last day.'),
});

export type SubmissionFilter = Omit<
  z.infer<typeof submissionQuerySchema>,
  keyof PageQuery | 'sectionId'
> &
  MisconceptionFilter;

function inCourses(courseIds: (string | null)[]): Sql {
  const [first, ...others] = courseIds;
  // Only a plain equality lets Postgres read a course's newest straight from an index.
  return first && others.length === 0
    ? sql`submission."courseId" = ${first}::uuid`
    : sql`(submission."courseId" = ANY(${courseIds.filter(Boolean)}::uuid[])
        OR (${courseIds.includes(null)} AND submission."courseId" IS NULL))`;
}

async function withholdingsFor(
  { store, actor }: Context,
  filters: SubmissionFilter[],
): Promise<Withholding[]> {
  const asksOfResults = filters.some(({ verdict, misconception }) => verdict ?? misconception);
  return asksOfResults ? withholdingsFrom(store.prisma, actor.id, store.clock.now()) : [];
}

/** What is withheld matches no filter, since a match would tell it. */
function notWithheld(
  { actor }: Context,
  { verdict, misconception }: SubmissionFilter,
  withholdings: Withholding[],
): Sql {
  const asksOfCases = verdict !== undefined && verdict !== 'compile-error';
  const covered = withholdings
    .filter(
      ({ what }) =>
        (asksOfCases && what.includes('hidden-results')) ||
        (misconception !== undefined && what.includes('pinpoint')),
    )
    .map(({ exercises }) =>
      exercises === 'all' ? sql`TRUE` : sql`slug = ANY(${exercises}::text[])`,
    );
  return covered.length === 0
    ? NOTHING
    : sql`AND NOT (submission."userId" = ${actor.id}::uuid AND (${join(covered, ' OR ')}))`;
}

function matching(context: Context, filter: SubmissionFilter, withholdings: Withholding[]): Sql {
  const { userId, courseIds } = submissionScope(context, filter);
  const {
    courseId = null,
    assignmentId,
    exercise,
    status,
    verdict,
    misconception,
    role,
    sectionId,
    since,
    until,
  } = filter;
  const zone = sql`coalesce((SELECT "timeZone" FROM "Course" WHERE id = ${courseId}::uuid), 'UTC')`;
  const byMember = sql`EXISTS (
    SELECT FROM "Membership" member
    WHERE member."courseId" = submission."courseId" AND member."userId" = submission."userId"
    ${given(role, sql`member.role = ${role}::"Role" AND member."droppedAt" IS NULL`)}
    ${inSection(sectionId)})`;
  return sql`
    FROM "Submission" submission WHERE TRUE
    ${given(courseIds, inCourses(courseIds ?? []))}
    ${given(userId, sql`submission."userId" = ${userId}::uuid`)}
    ${given(assignmentId, sql`"itemId" IN (SELECT id FROM "Item" WHERE "assignmentId" = ${assignmentId}::uuid)`)}
    ${given(exercise, sql`slug = ${exercise}`)}
    ${given(status, sql`status = ${status}::"Status"`)}
    ${given(verdict, sql`verdict = ${verdict}`)}
    ${given(misconception, sql`misconception = ${misconception}`)}
    ${notWithheld(context, filter, withholdings)}
    ${given(role ?? sectionId, byMember)}
    ${given(since, sql`"receivedAt" >= (${since}::date::timestamp AT TIME ZONE ${zone})`)}
    ${given(until, sql`"receivedAt" < ((${until}::date + 1)::timestamp AT TIME ZONE ${zone})`)}`;
}

/** Asking after a stranger is refused, since an empty list would say that they have done nothing. */
async function requireKnownAuthors(context: Context, filters: SubmissionFilter[]): Promise<void> {
  const others = filters.flatMap(({ userId, courseId }) =>
    courseId || userId === context.actor.id ? [] : (userId ?? []),
  );
  if (others.length > 0 && (await findUsers(context, others)).length < new Set(others).size) {
    requireAdmin(context, 'see the work of people whom they do not teach');
  }
}

/** A page for each query, newest first. */
export async function listSubmissionPages(
  context: Context,
  queries: (SubmissionFilter & PageQuery)[],
): Promise<Page<SubmissionSummary>[]> {
  await requireKnownAuthors(context, queries);
  const withholdings = await withholdingsFor(context, queries);
  const selects = queries.map(
    ({ cursor, limit, ...filter }) => sql`SELECT ARRAY(
      SELECT submission.id::text ${matching(context, filter, withholdings)}
      ${given(cursor, sql`submission.id < ${cursor}::uuid`)}
      ORDER BY submission.id DESC LIMIT ${limit + 1})`,
  );
  const found = await selectEach<string[]>(context.store.prisma, selects);
  const submissions = new Map(
    (await findSubmissions(context, found.flat())).map((one) => [one.id, one]),
  );
  return queries.map(({ limit }, index) =>
    toPage(
      (found[index] ?? []).flatMap((id) => submissions.get(id) ?? []),
      limit,
      ({ id }) => id,
    ),
  );
}

export async function countSubmissions(
  context: Context,
  filters: SubmissionFilter[],
): Promise<number[]> {
  await requireKnownAuthors(context, filters);
  const withholdings = await withholdingsFor(context, filters);
  const selects = filters.map(
    (filter) => sql`SELECT count(*)::int ${matching(context, filter, withholdings)}`,
  );
  return selectEach(context.store.prisma, selects);
}

export async function listSubmissions(
  context: Context,
  query: SubmissionFilter & PageQuery,
): Promise<Page<SubmissionSummary>> {
  return only(await listSubmissionPages(context, [query]));
}
