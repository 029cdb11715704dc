// Reading assignments. Changing them is in editing.ts.
import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import { detail, type ExerciseDetail } from '../../../grader/catalog/public-view.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { may, permitted, roleIn, type Context, type CourseAction } from '../core/access.ts';
import { mayReach, maySeeExercisesOf } from '../core/exercise-access.ts';
import { pageFrom, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { revisionOf, revisionSchema } from '../core/revision.ts';
import { hasOpened, isClosed, lastCloseOf, termsOf, type Terms } from '../core/terms.ts';
import { timeSchema, toTime, visibilitySchema } from '../core/values.ts';
import { loadVersion, loadVersions } from '../exercises/versions.ts';
import { examSettingsOf, sittingSchema, switchesSchema, toSitting } from './exam-settings.ts';

export const countingSchema = z.enum(['best', 'latest']).meta({ id: 'Counting' });

export const assignedExerciseSchema = z
  .object({
    assignmentId: z.uuid(),
    slug: z.string(),
    title: z.string(),
    points: z.number(),
    markedPoints: z.number().describe('The part of `points` that people mark.'),
    marksReleasedAt: timeSchema.nullable().describe('Null while students see no mark or comment.'),
    version: z.string().describe('The version that submissions are graded against.'),
    latestVersion: z.string().describe('If it differs, a regrade can move to it.'),
    visibility: visibilitySchema.describe('With `assigned`, it cannot be practised.'),
  })
  .meta({ id: 'AssignedExercise' });

const termsSchema = z
  .object({
    dueAt: timeSchema.nullable(),
    closesAt: timeSchema.nullable(),
    attemptLimit: z.int().nullable(),
    timeLimitMinutes: z.int().nullable(),
  })
  .meta({ id: 'Terms' });

export const assignmentSchema = z
  .object({
    id: z.uuid(),
    courseId: z.uuid(),
    title: z.string(),
    opensAt: timeSchema.nullable(),
    ...termsSchema.shape,
    latePercentPerDay: z.number(),
    counting: countingSchema,
    ...switchesSchema.shape,
    lastClosesAt: timeSchema
      .nullable()
      .describe('When it has closed for everyone, extensions included. Null for a student.'),
    needsLaunch: z
      .boolean()
      .nullable()
      .describe(
        'Whether a student must open it in the LMS. Null unless an activity there made it.',
      ),
    createdAt: timeSchema,
    maxPoints: z.number(),
    exercises: z
      .array(assignedExerciseSchema)
      .describe('Empty for a student until it opens, and with a time limit until they begin.'),
    myTerms: termsSchema.describe('What holds for whoever asks, with their extension.'),
    canBegin: z.boolean().describe('Whether whoever asks can start their time limit now.'),
    mySitting: sittingSchema.nullable().describe('Null until whoever asks has begun.'),
    revision: revisionSchema,
  })
  .meta({ id: 'Assignment' });

export type Assignment = Omit<z.infer<typeof assignmentSchema>, 'exercises'> & {
  exercises: AssignedExercise[];
};

/** The further fields are for the classroom's own use. No door sends them. */
export type AssignedExercise = z.infer<typeof assignedExerciseSchema> & {
  itemId: string;
  versionId: string;
  hasOpened: boolean;
};

const HASH = { select: { hash: true } } as const;

export const WITH_ITEMS = {
  items: { orderBy: { position: 'asc' }, include: { version: HASH } },
} as const;
export type AssignmentRow = Prisma.AssignmentGetPayload<{ include: typeof WITH_ITEMS }>;

export function showTerms(terms: Terms): z.infer<typeof termsSchema> {
  const { dueAt, closesAt, attemptLimit, timeLimitMinutes = null } = terms;
  return { dueAt: toTime(dueAt), closesAt: toTime(closesAt), attemptLimit, timeLimitMinutes };
}

/** Exercises go in by their items' ids, so that a student cannot guess them from it. */
export function revisionOfAssignment(row: AssignmentRow): string {
  const { title, opensAt, latePercentPerDay, counting } = row;
  const items = row.items.map(({ id, points, versionId }) => [id, points, versionId]);
  const { timeLimitMinutes: _, ...terms } = showTerms(row);
  // Only what is not as usual, so that a revision that a client got from release 0.1 still holds.
  const exam = Object.entries(examSettingsOf(row)).filter(([, is]) => is !== true && is !== null);
  const marked = row.items.flatMap(({ id, markedPoints }) =>
    markedPoints > 0 ? [[id, markedPoints]] : [],
  );
  const unusual = [...exam, ...marked];
  return revisionOf([title, opensAt, terms, latePercentPerDay, counting, items, ...unusual]);
}

/** The same words whether or not it exists, so that they give away no hidden activity. */
export function noSuchAssignment(field = 'id'): Refusal {
  return new Refusal(
    'not-found',
    'There is no assignment with this id. If it is an activity in your LMS, open it from there.',
    field,
  );
}

/** Those that the actor may see, oldest first. A grade is still theirs when its activity is not. */
export async function findAssignments(
  context: Context,
  where: Prisma.AssignmentWhereInput,
  { orGraded = false } = {},
): Promise<Assignment[]> {
  const { store, actor } = context;
  const found = await store.prisma.assignment.findMany({
    where,
    orderBy: { id: 'asc' },
    include: {
      items: {
        ...WITH_ITEMS.items,
        include: {
          version: HASH,
          courseVersion: HASH,
          exercise: { select: { version: HASH, visibility: true } },
          grades: orGraded && { where: { userId: actor.id }, select: { userId: true } },
        },
      },
      extensions: { where: { userId: actor.id } },
      sittings: { where: { userId: actor.id } },
    },
  });
  const rows = found.filter((row) =>
    orGraded && row.items.some(({ grades }) => grades.length > 0)
      ? may(context, 'see the course', row.courseId)
      : mayReach(context, row),
  );
  const versions = await loadVersions(
    store,
    rows.flatMap(({ items }) => items.map(({ versionId }) => versionId)),
  );

  const now = store.clock.now();
  return rows.map(({ items, extensions, sittings: [sitting], ...row }) => ({
    ...row,
    ...showTerms(row),
    opensAt: toTime(row.opensAt),
    createdAt: row.createdAt.toISOString(),
    maxPoints: roundPoints(items.reduce((sum, { points }) => sum + points, 0)),
    lastClosesAt: may(context, "see other people's work", row.courseId)
      ? toTime(lastCloseOf(row))
      : null,
    myTerms: showTerms(termsOf(row, extensions[0], sitting?.beganAt)),
    canBegin:
      row.timeLimitMinutes !== null &&
      !sitting &&
      roleIn(actor, row.courseId) === 'student' &&
      hasOpened(row, now) &&
      !isClosed(termsOf(row, extensions[0]), now),
    mySitting: toSitting({ ...row, extensions }, sitting, now),
    revision: revisionOfAssignment({ ...row, items }),
    exercises: (maySeeExercisesOf(context, row, !!sitting) ? items : []).map((item) => ({
      itemId: item.id,
      versionId: item.versionId,
      hasOpened: hasOpened(row, new Date()),
      assignmentId: row.id,
      slug: item.slug,
      title: versions.get(item.versionId)?.manifest.title ?? item.slug,
      points: item.points,
      markedPoints: item.markedPoints,
      marksReleasedAt: toTime(item.marksReleasedAt),
      version: item.version.hash,
      latestVersion: (item.courseVersion ?? item.exercise.version).hash,
      visibility: item.exercise.visibility,
    })),
  }));
}

export async function getAssignment(context: Context, id: string): Promise<Assignment> {
  const [assignment] = await findAssignments(context, { id });
  if (!assignment) {
    throw noSuchAssignment();
  }
  return assignment;
}

/** A course has dozens at most, so a page is cut from all of them. */
export function pageOfAssignments(all: Assignment[], query: PageQuery): Page<Assignment> {
  return pageFrom(all, query, ({ id }) => id);
}

export async function listAssignments(
  context: Context,
  courseId: string,
  query: PageQuery,
): Promise<Page<Assignment>> {
  await requireCourse(context, courseId, 'see the course');
  return pageOfAssignments(await findAssignments(context, { courseId }), query);
}

export async function assignmentFor(
  context: Context,
  action: CourseAction,
  id: string,
): Promise<AssignmentRow> {
  const row = await context.store.prisma.assignment.findUnique({
    where: { id },
    include: WITH_ITEMS,
  });
  if (!row || !mayReach(context, row)) {
    throw noSuchAssignment();
  }
  return permitted(context, action, 'assignment', row);
}

export function itemNamed<Item extends { slug: string }>(items: Item[], slug: string): Item {
  const item = items.find((one) => one.slug === slug);
  if (!item) {
    throw new Refusal('not-found', `The assignment has no exercise "${slug}".`, 'exercise');
  }
  return item;
}

export async function assignedVersionId(
  context: Context,
  id: string,
  slug: string,
): Promise<string> {
  return itemNamed((await getAssignment(context, id)).exercises, slug).versionId;
}

/** The statement of the pinned version, which need not be the latest. */
export async function getAssignedExercise(
  context: Context,
  id: string,
  slug: string,
): Promise<ExerciseDetail> {
  return detail(await loadVersion(context.store, await assignedVersionId(context, id, slug)));
}
