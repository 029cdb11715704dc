// Reading a course's members. Changing them is in enrolment.ts.
import { z } from 'zod';
import type { Membership, Prisma, User } from '../../database/generated/client.ts';
import { given, selectEach, sql, type Sql } from '../../database/sql.ts';
import { maySeeWork, permitted, requireIn, requireSelfOr, type Context } from '../core/access.ts';
import { only, pageQuerySchema, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { requireCourse } from '../core/require-course.ts';
import { revisionOf, revisionSchema } from '../core/revision.ts';
import { idSchema, lineOfText, roleSchema, timeSchema, toTime } from '../core/values.ts';
import { misconceptionsSeen, type MisconceptionFilter } from './class-filters.ts';

export const memberSchema = z
  .object({
    courseId: z.uuid(),
    userId: z.uuid(),
    role: roleSchema,
    name: z.string(),
    sortName: z.string().describe('"Last, First" if a roster gave it, and otherwise the name.'),
    email: z.string().nullable(),
    externalId: z.string().nullable(),
    canvasId: z.string().nullable(),
    loginId: z.string().nullable(),
    sectionId: z.uuid().nullable(),
    sectionName: z.string().nullable(),
    droppedAt: timeSchema.nullable(),
    revision: revisionSchema,
  })
  .meta({ id: 'Member' });

export const classQuerySchema = pageQuerySchema.extend({
  sectionId: idSchema.optional(),
  search: lineOfText(200)
    .optional()
    .describe('Part of a name, email or id, whatever its case and accents.'),
  status: z
    .enum(['active', 'dropped', 'all'])
    .meta({ id: 'MemberStatus' })
    .optional()
    .describe('`active` if left out.'),
});

export const memberQuerySchema = classQuerySchema.extend({ role: roleSchema.optional() });

export type Member = z.infer<typeof memberSchema>;
export type MemberKey = Pick<Member, 'courseId' | 'userId'>;
export type MemberFilter = Omit<z.infer<typeof memberQuerySchema>, keyof PageQuery> & {
  courseId: string;
  /** Only those in whose work this was seen. */
  showing?: MisconceptionFilter;
};

const MEMBER_ROW = { include: { user: true, section: true } } as const;

/** It covers all that staff set of a member. */
export function revisionOfMember(member: Membership | null, user: User): string {
  const { name, email, externalId } = user;
  return revisionOf(
    member && [member.role, member.sectionId, member.droppedAt !== null, name, email, externalId],
  );
}

function toMember({
  user,
  section,
  ...row
}: Prisma.MembershipGetPayload<typeof MEMBER_ROW>): Member {
  return {
    ...row,
    name: user.name,
    sortName: user.sortName ?? user.name,
    email: user.email,
    externalId: user.externalId,
    sectionName: section?.name ?? null,
    droppedAt: toTime(row.droppedAt),
    revision: revisionOfMember(row, user),
  };
}

export function keyOf({ courseId, userId }: MemberKey): string {
  return `${courseId} ${userId}`;
}

/** Those of the members that the actor may see, and perhaps some that were not asked for. */
export async function findMembers(context: Context, keys: MemberKey[]): Promise<Member[]> {
  const rows = await context.store.prisma.membership.findMany({
    where: {
      courseId: { in: [...new Set(keys.map(({ courseId }) => courseId))] },
      userId: { in: [...new Set(keys.map(({ userId }) => userId))] },
    },
    ...MEMBER_ROW,
  });
  return rows.filter((row) => maySeeWork(context, row)).map(toMember);
}

export async function getMember(context: Context, key: MemberKey): Promise<Member> {
  requireSelfOr(context, key, "see other people's work");
  return permitted(context, 'see the course', 'member', (await findMembers(context, [key]))[0]);
}

/** Without case or accents, and in the same order whatever the database's locale. */
function folded(text: Sql): Sql {
  return sql`lower(regexp_replace(normalize(${text}, NFD), '[\\u0300-\\u036f]', '', 'g')) COLLATE "C"`;
}

export const SORT_KEY = folded(sql`coalesce(person."sortName", person.name)`);

function matching(context: Context, filter: MemberFilter): Sql {
  const { courseId, role, sectionId, search, status = 'active', showing } = filter;
  requireIn(context, courseId, "see other people's work");
  const searched = sql`concat_ws(' ', person.name, person."sortName", person.email, person."externalId")`;
  return sql`
    FROM "Membership" member JOIN "User" person ON person.id = member."userId"
    WHERE member."courseId" = ${courseId}::uuid
    AND (${status === 'all'} OR (member."droppedAt" IS NULL) = ${status === 'active'})
    ${given(role, sql`member.role = ${role}::"Role"`)}
    ${given(sectionId, sql`member."sectionId" = ${sectionId}::uuid`)}
    ${given(search, sql`strpos(${folded(searched)}, ${folded(sql`${search}::text`)}) > 0`)}
    ${given(showing, sql`member."userId" IN (SELECT "userId" ${misconceptionsSeen(courseId, showing ?? {})})`)}`;
}

/** A page for each query, in order of name. */
export async function listMemberPages(
  context: Context,
  queries: (MemberFilter & PageQuery)[],
): Promise<Page<Member>[]> {
  const selects = queries.map(({ cursor, limit, ...filter }) => {
    const place = sql`(SELECT ${SORT_KEY}, person.id FROM "User" person WHERE person.id = ${cursor}::uuid)`;
    return sql`SELECT ARRAY(
      SELECT person.id::text ${matching(context, filter)}
      ${given(cursor, sql`(${SORT_KEY}, person.id) > ${place}`)}
      ORDER BY ${SORT_KEY}, person.id LIMIT ${limit + 1})`;
  });
  const found = await selectEach<string[]>(context.store.prisma, selects);
  const keys = queries.map(({ courseId }, index) =>
    (found[index] ?? []).map((userId) => ({ courseId, userId })),
  );
  const members = new Map(
    (await findMembers(context, keys.flat())).map((member) => [keyOf(member), member]),
  );
  return queries.map(({ limit }, index) =>
    toPage(
      (keys[index] ?? []).flatMap((key) => members.get(keyOf(key)) ?? []),
      limit,
      ({ userId }) => userId,
    ),
  );
}

export function countMembers(context: Context, filters: MemberFilter[]): Promise<number[]> {
  const selects = filters.map((filter) => sql`SELECT count(*)::int ${matching(context, filter)}`);
  return selectEach(context.store.prisma, selects);
}

export async function listMembers(
  context: Context,
  query: MemberFilter & PageQuery,
): Promise<Page<Member>> {
  await requireCourse(context, query.courseId, "see other people's work");
  return only(await listMemberPages(context, [query]));
}
