import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import {
  assignedExerciseSchema,
  findAssignments,
  type AssignedExercise,
  type Assignment,
} from '../assignments/assignments.ts';
import { lookUpWithheld, seesWhole } from '../assignments/withholding.ts';
import { requireSelfOr, type Context } from '../core/access.ts';
import { only, type Page } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { revisionOf, revisionSchema } from '../core/revision.ts';
import { idSchema } from '../core/values.ts';
import {
  classQuerySchema,
  getMember,
  listMembers,
  memberSchema,
  type MemberKey,
} from '../courses/members.ts';
import { GRADE_STATUSES } from '../grades/policy.ts';

export const gradeSchema = z
  .object({
    assignmentId: z.uuid(),
    exercise: z.string(),
    status: z.enum(GRADE_STATUSES),
    points: z.number().nullable().describe('What counts. Null when ungraded or excused.'),
    maxPoints: z.number(),
    earnedPoints: z.number().nullable().describe('What the work earns, even under an override.'),
    testedPoints: z.number().nullable().describe("The tests' part of `earnedPoints`."),
    markedPoints: z
      .number()
      .nullable()
      .describe("The mark's part of `earnedPoints`. Null until one is released."),
    maxMarkedPoints: z.number().describe('The part of `maxPoints` that people mark.'),
    submissionId: z.uuid().nullable().describe('The attempt that earns the tested points.'),
    daysLate: z.int().describe('Of that attempt.'),
    attempts: z.int().describe('How many have been graded.'),
    passed: z.boolean().describe('Whether any attempt passed every case.'),
    reason: z.string().nullable().describe('For an override or an excusal.'),
    isWithheld: z
      .boolean()
      .describe(
        'Whether an exam keeps it from you for now. Only `attempts` and an excusal then show.',
      ),
    revision: revisionSchema.describe(
      'Of the override or excusal, for `ifRevision`. Attempts do not change it.',
    ),
  })
  .meta({ id: 'Grade' });

export const gradesSchema = z
  .object({
    courseId: z.uuid(),
    userId: z.uuid(),
    points: z.number(),
    maxPoints: z
      .number()
      .describe(
        'Without the exercises that are excused or withheld, or that have no grade and have yet to open.',
      ),
    grades: z
      .array(gradeSchema)
      .describe('One for each exercise, in the order of the assignments.'),
  })
  .meta({ id: 'StudentGrades' });

export const gradesQuerySchema = z.object({ assignmentId: idSchema.optional() });
export const gradebookQuerySchema = classQuerySchema.extend(gradesQuerySchema.shape);

export const gradebookSchema = z.object({
  columns: z.array(assignedExerciseSchema),
  items: z.array(gradesSchema.extend({ student: memberSchema })),
  nextCursor: z.string().nullable(),
});

export type Grade = z.infer<typeof gradeSchema> & {
  bestScore: number;
  versionId: string;
  hasOpened: boolean;
};
export type Grades = Omit<z.infer<typeof gradesSchema>, 'grades'> & { grades: Grade[] };
export type GradesKey = MemberKey & z.infer<typeof gradesQuerySchema>;
export type GradebookRow = Grades & { student: z.infer<typeof memberSchema> };

type Stored = Omit<
  Grade,
  | 'assignmentId'
  | 'exercise'
  | 'maxPoints'
  | 'versionId'
  | 'hasOpened'
  | 'revision'
  | 'isWithheld'
  | 'testedPoints'
  | 'maxMarkedPoints'
>;

const UNTRIED: Stored = {
  status: 'ungraded',
  points: null,
  earnedPoints: null,
  markedPoints: null,
  submissionId: null,
  daysLate: 0,
  attempts: 0,
  passed: false,
  reason: null,
  bestScore: 0,
};

function whileWithheld({ status, reason, attempts }: Stored): Stored {
  return { ...UNTRIED, attempts, ...(status === 'excused' && { status, reason }) };
}

export function revisionOfGrade(
  grade: { status: string; points: number | null; reason: string | null } | null,
): string {
  const isAdjusted = grade?.status === 'overridden' || grade?.status === 'excused';
  return revisionOf(isAdjusted ? [grade.status, grade.points, grade.reason] : null);
}

export function totalOf(grades: Grade[]): { points: number; maxPoints: number } {
  const counted = grades.filter(({ status, isWithheld }) => status !== 'excused' && !isWithheld);
  return {
    points: roundPoints(counted.reduce((sum, { points }) => sum + (points ?? 0), 0)),
    maxPoints: roundPoints(counted.reduce((sum, { maxPoints }) => sum + maxPoints, 0)),
  };
}

/** The actor must be allowed to see each of these people's grades. */
async function gradesIn<Key extends MemberKey>(
  context: Context,
  keys: Key[],
  columnsFor: (key: Key) => AssignedExercise[],
): Promise<Grades[]> {
  keys.forEach((key) => requireSelfOr(context, key, "see other people's work"));
  const itemIds = new Set(keys.flatMap(columnsFor).map(({ itemId }) => itemId));
  const rows = await context.store.prisma.$queryRaw<(Stored & { cell: string })[]>`
    SELECT concat("itemId", "userId") AS cell, status, points, "earnedPoints", "markedPoints", "submissionId",
      "daysLate", attempts, "attemptsToPass" IS NOT NULL AS passed, reason, "bestScore"
    FROM "Grade"
    WHERE "userId" = ANY(${keys.map(({ userId }) => userId)}::uuid[]) AND "itemId" = ANY(${[...itemIds]}::uuid[])`;
  const stored = new Map(rows.map(({ cell, ...grade }) => [cell, grade]));
  const withheldOf = await lookUpWithheld(
    context,
    keys.flatMap((key) => (seesWhole(context, key) ? [] : key.userId)),
  );
  return keys.map((key) => {
    const isWhole = seesWhole(context, key);
    const grades = columnsFor(key).map(
      ({ itemId, versionId, hasOpened, assignmentId, slug, points, markedPoints }) => {
        const whole = stored.get(itemId + key.userId) ?? UNTRIED;
        const isWithheld = !isWhole && withheldOf(key.userId, slug).includes('hidden-results');
        const grade = isWithheld ? whileWithheld(whole) : whole;
        return {
          assignmentId,
          exercise: slug,
          maxPoints: points,
          maxMarkedPoints: markedPoints,
          testedPoints:
            grade.earnedPoints === null
              ? null
              : roundPoints(grade.earnedPoints - (grade.markedPoints ?? 0)),
          versionId,
          hasOpened,
          isWithheld,
          revision: revisionOfGrade(grade),
          ...grade,
        };
      },
    );
    // Nobody could yet have done what has not opened, so it counts only for someone with points in it.
    const total = totalOf(grades.filter(({ hasOpened, points }) => hasOpened || points !== null));
    return { courseId: key.courseId, userId: key.userId, ...total, grades };
  });
}

/** One answer for each key. */
export async function gradesOf(context: Context, keys: GradesKey[]): Promise<Grades[]> {
  const courseIds = [...new Set(keys.map(({ courseId }) => courseId))];
  const assignments = await findAssignments(
    context,
    { courseId: { in: courseIds } },
    { orGraded: true },
  );
  return gradesIn(context, keys, ({ courseId, assignmentId }) =>
    assignments
      .filter((one) => one.courseId === courseId && (assignmentId ?? one.id) === one.id)
      .flatMap(({ exercises }) => exercises),
  );
}

export async function getGrades(context: Context, key: GradesKey): Promise<Grades> {
  await getMember(context, key);
  return only(await gradesOf(context, [key]));
}

/** All of a course's, or the one that is named. */
export async function assignmentsOf(
  context: Context,
  courseId: string,
  id: string | undefined,
): Promise<Assignment[]> {
  const assignments = await findAssignments(context, { courseId, id });
  if (id !== undefined && assignments.length === 0) {
    throw new Refusal('not-found', 'The course has no assignment with this id.', 'assignmentId');
  }
  return assignments;
}

export async function gradebookRows(
  context: Context,
  query: z.infer<typeof classQuerySchema> & { courseId: string },
  columns: AssignedExercise[],
): Promise<Page<GradebookRow>> {
  const page = await listMembers(context, { ...query, role: 'student' });
  const grades = await gradesIn(context, page.items, () => columns);
  return {
    ...page,
    items: page.items.flatMap((student, index) =>
      grades[index] ? { ...grades[index], student } : [],
    ),
  };
}

/** The matrix: a page of students by name, and a column for each exercise of each assignment. */
export async function getGradebook(
  context: Context,
  courseId: string,
  { assignmentId, ...query }: z.infer<typeof gradebookQuerySchema>,
): Promise<Page<GradebookRow> & { columns: AssignedExercise[] }> {
  await requireCourse(context, courseId, "see other people's work");
  const columns = (await assignmentsOf(context, courseId, assignmentId)).flatMap(
    ({ exercises }) => exercises,
  );
  return { columns, ...(await gradebookRows(context, { ...query, courseId }, columns)) };
}
