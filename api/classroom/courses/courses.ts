import { v7 as newId } from 'uuid';
import { z } from 'zod';
import type { Course as CourseRow } from '../../database/generated/client.ts';
import {
  requireInstructor,
  requireWholeAccount,
  roleIn,
  visibleCourses,
  type Context,
} from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { authorFor } from '../core/exercise-access.ts';
import { newestFirst, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import {
  requireRevision,
  revisionOf,
  revisionSchema,
  type Precondition,
} from '../core/revision.ts';
import { lineOfText, roleSchema, timeSchema } from '../core/values.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import { enrol, newMembership } from './enrolment.ts';
import { requireNoStudentWork } from './student-work.ts';

const zoneSchema = lineOfText(100).describe(
  'An IANA name, such as Europe/Paris. The dashboard shows times in it, and it decides where days and weeks begin.',
);

export const newCourseSchema = z.strictObject({
  title: lineOfText(200),
  timeZone: zoneSchema.optional(),
});
export const courseChangesSchema = newCourseSchema.partial();

export const courseSchema = z
  .object({
    id: z.uuid(),
    title: z.string(),
    timeZone: z.string(),
    createdAt: timeSchema,
    myRole: roleSchema.describe('The admin counts as an instructor.'),
    revision: revisionSchema,
  })
  .meta({ id: 'Course' });

export type Course = z.infer<typeof courseSchema>;

function settingsOf({ title, timeZone }: CourseRow): object {
  return { title, timeZone };
}

function toCourse({ actor }: Context, row: CourseRow): Course {
  const { id, title, timeZone, createdAt } = row;
  // Only a course's maker can have no role in it yet.
  const myRole = roleIn(actor, id) ?? 'instructor';
  const revision = revisionOf(settingsOf(row));
  return { id, title, timeZone, createdAt: createdAt.toISOString(), myRole, revision };
}

/** Postgres would also take "UTC+2", and read it as two hours west. */
async function requireKnownZone({ store }: Context, zone: string | undefined): Promise<void> {
  const named = /^(UTC|[A-Za-z]+\/.+)$/.test(zone ?? '');
  const find = (): Promise<unknown[]> =>
    store.prisma.$queryRaw`SELECT 1 FROM pg_timezone_names WHERE name = ${zone}`;
  if (zone !== undefined && (!named || (await find()).length === 0)) {
    throw new Refusal(
      'invalid',
      `"${zone}" is not a time zone. Use a name like Europe/Paris.`,
      'timeZone',
    );
  }
}

interface Beginning {
  id?: string;
  /** For the audit log. */
  reason?: string;
  /** Adds to the new course, in the transaction that makes it. */
  fill?: (change: Change) => Promise<void>;
}

/** An instructor who creates a course becomes its first instructor. */
export async function createCourse(
  context: Context,
  input: z.infer<typeof newCourseSchema>,
  { id = newId(), reason, fill }: Beginning = {},
): Promise<Course> {
  requireInstructor(context, 'create courses');
  requireWholeAccount(context, 'create courses');
  await requireKnownZone(context, input.timeZone);
  return changeCourse(context, { courseId: id }, async (change) => {
    const row = await change.transaction.course.create({ data: { id, ...input } });
    await audit(change, [
      { action: 'course-changed', before: null, after: settingsOf(row), reason },
    ]);
    const userId = authorFor(context.actor);
    if (userId !== null) {
      const member = newMembership({ courseId: id, userId });
      await enrol(change, [{ before: null, after: { ...member, role: 'instructor' } }]);
    }
    await fill?.(change);
    return toCourse(context, row);
  });
}

/** Those of the courses that the actor may see. */
export async function findCourses(context: Context, ids: string[]): Promise<Course[]> {
  const rows = await context.store.prisma.course.findMany({
    where: { id: { in: ids }, AND: { id: visibleCourses(context) } },
  });
  return rows.map((row) => toCourse(context, row));
}

export async function getCourse(context: Context, id: string): Promise<Course> {
  const [course] = await findCourses(context, [id]);
  if (!course) {
    throw Refusal.noSuch('course');
  }
  return course;
}

export async function listCourses(context: Context, query: PageQuery): Promise<Page<Course>> {
  const { after, ...order } = newestFirst(query);
  const rows = await context.store.prisma.course.findMany({
    where: { ...after, AND: { id: visibleCourses(context) } },
    ...order,
  });
  return toPage(
    rows.map((row) => toCourse(context, row)),
    query.limit,
    ({ id }) => id,
  );
}

export async function updateCourse(
  context: Context,
  id: string,
  changes: z.infer<typeof courseChangesSchema>,
  precondition: Precondition,
): Promise<Course> {
  await requireCourse(context, id, 'change the course');
  await requireKnownZone(context, changes.timeZone);
  return changeCourse(context, { courseId: id }, async (change) => {
    const before = await change.transaction.course.findUniqueOrThrow({ where: { id } });
    requireRevision(precondition, revisionOf(settingsOf(before)), 'course');
    const after = await change.transaction.course.update({ where: { id }, data: changes });
    await audit(change, [
      { action: 'course-changed', before: settingsOf(before), after: settingsOf(after) },
    ]);
    if (after.timeZone !== before.timeZone) {
      // Misconceptions are tallied by the course's days.
      await recomputeGrades(change, {}, 'The time zone changed.');
    }
    return toCourse(context, after);
  });
}

/** For a course that was made by mistake. One that holds students' work is kept. */
export async function deleteCourse(context: Context, id: string): Promise<void> {
  await requireCourse(context, id, 'change the course');
  await changeCourse(context, { courseId: id }, async (change) => {
    await requireNoStudentWork(
      change,
      { assignment: { courseId: id } },
      'The course cannot be deleted',
      'Only an empty course can be.',
    );
    await change.transaction.course.deleteMany({ where: { id } });
  });
}
