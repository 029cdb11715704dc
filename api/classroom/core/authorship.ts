// Who may read all of an exercise, its solution and hidden cases too, and so copy it or edit it.
import type { Prisma } from '../../database/generated/client.ts';
import { given, NOTHING, sql, type Sql } from '../../database/sql.ts';
import { instructedCourses, may, type Context } from './access.ts';
import { mayAuthor, ownExercises, visibleExercises } from './exercise-access.ts';

/** An exercise in a course's assignments, which the course may have its own version of. */
export interface Holding {
  courseId: string;
  slug: string;
}

/** Whether the `item`'s exercise is assigned to this person, as a student of any course. */
function isStudiedBy(userId: string): Sql {
  return sql`EXISTS (
    SELECT FROM "Membership" student
    JOIN "Assignment" theirs USING ("courseId")
    JOIN "Item" studied ON studied."assignmentId" = theirs.id
    WHERE student."userId" = ${userId}::uuid AND role = 'student' AND "droppedAt" IS NULL
      AND studied.slug = item.slug)`;
}

/** What instructors have done to the `author` in their course, such as enrolling them. */
const DONE_TO_AUTHOR = sql`
  FROM "AuditEntry" entry JOIN "User" other ON other.id = entry."actorId"
  WHERE entry."courseId" = author."courseId" AND entry."userId" = author."userId"
    AND other.id <> author."userId" AND NOT other."isAdmin"`;

/**
 * Whether the exercise's author is, or was, an instructor of the `assignment`'s course. Anyone can
 * enrol anyone, so that is not enough if it was done after they published the exercise. Then they
 * must have changed something in the course, before anyone there had a link to sign in as them.
 */
const IS_BY_A_COLLEAGUE = sql`EXISTS (
  SELECT FROM "Membership" author
  WHERE author."courseId" = assignment."courseId" AND author."userId" = exercise."authorId"
    AND role = 'instructor'
    AND (
      NOT EXISTS (
        SELECT ${DONE_TO_AUTHOR}
          AND entry.at > (SELECT min("publishedAt") FROM "ExerciseVersion" WHERE slug = item.slug))
      OR EXISTS (
        SELECT FROM "AuditEntry" deed
        WHERE deed."courseId" = author."courseId" AND deed."actorId" = author."userId"
          AND NOT EXISTS (
            SELECT ${DONE_TO_AUTHOR} AND entry.action = 'sign-in-link-issued' AND entry.at <= deed.at))))`;

/**
 * What the actor may edit for a course that they teach, or with no id, for any. Assigning an
 * exercise is not enough, since a student who teaches elsewhere can assign their teacher's.
 */
export async function editableHoldings(
  context: Context,
  { slug, courseId }: { slug?: string | undefined; courseId?: string | undefined },
): Promise<Holding[]> {
  const { store, actor } = context;
  const courseIds = (courseId === undefined ? instructedCourses(context) : [courseId]).filter(
    (id) => may(context, 'change assignments', id),
  );
  if (!mayAuthor(context) || courseIds.length === 0) {
    return [];
  }
  const { writtenInId } = ownExercises(actor);
  const isTheirs = sql`(
    ("authorId" = ${actor.id}::uuid ${given(writtenInId, sql`"writtenInId" = ${writtenInId}::uuid`)})
    OR (("authorId" IS NULL OR ${IS_BY_A_COLLEAGUE}) AND NOT ${isStudiedBy(actor.id)}))`;
  return store.prisma.$queryRaw<Holding[]>`
    SELECT DISTINCT assignment."courseId", slug
    FROM "Item" item
    JOIN "Assignment" assignment ON assignment.id = item."assignmentId"
    JOIN "Exercise" exercise USING (slug)
    WHERE assignment."courseId" = ANY(${courseIds}::uuid[])
      ${given(slug, sql`slug = ${slug}`)} ${actor.isAdmin ? NOTHING : sql`AND ${isTheirs}`}
    ORDER BY 1, 2`;
}

/**
 * What an instructor may read whether or not they assign it: their own exercises, and those that
 * are offered to everyone, unless they are a student in a course that assigns one.
 */
export function readableExercises(context: Context): Prisma.ExerciseWhereInput {
  const { actor } = context;
  if (actor.isAdmin) {
    return {};
  }
  if (!mayAuthor(context)) {
    return { slug: { in: [] } };
  }
  const studies = { userId: actor.id, role: 'student', droppedAt: null } as const;
  return {
    OR: [
      { ...ownExercises(actor), AND: visibleExercises(context) },
      {
        authorId: null,
        visibility: 'practice',
        withdrawnAt: null,
        items: { none: { assignment: { course: { members: { some: studies } } } } },
      },
    ],
  };
}

/** Whether the actor may see how a piece of work fared in the hidden cases, and so their inputs. */
export async function mayReadHiddenCases(
  context: Context,
  { slug, courseId }: { slug: string; courseId: string | null },
): Promise<boolean> {
  if (courseId !== null) {
    return (await editableHoldings(context, { slug, courseId })).length > 0;
  }
  const where = { slug, AND: readableExercises(context) };
  return (await context.store.prisma.exercise.count({ where })) > 0;
}
