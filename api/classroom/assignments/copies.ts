// Copies of an assignment, and of a course with all of its assignments.
import { z } from 'zod';
import { LONGEST_SHIFT_DAYS, shifted, type Shift } from '../../../common/clock.ts';
import type { Assignment as Columns } from '../../database/generated/client.ts';
import type { Context } from '../core/access.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { idSchema, lineOfText, momentSchema } from '../core/values.ts';
import { createCourse, getCourse, type Course } from '../courses/courses.ts';
import { addSections } from '../courses/sections.ts';
import { WITH_RUBRIC } from '../grades/standings.ts';
import {
  assignmentFor,
  getAssignment,
  WITH_ITEMS,
  type Assignment,
  type AssignmentRow,
} from './assignments.ts';
import { addAssignment, newAssignmentSchema, type Settings } from './editing.ts';

export const courseCopySchema = z.strictObject({
  title: lineOfText(200),
  shiftDays: z
    .int()
    .min(-LONGEST_SHIFT_DAYS)
    .max(LONGEST_SHIFT_DAYS)
    .optional()
    .describe("Moves every date. Each keeps its time of day in the course's zone. At first 0."),
});

export const assignmentCopySchema = courseCopySchema.partial().extend({
  courseId: idSchema.optional().describe('The course that gets the copy, if not the same.'),
});

/** Whatever can be given to a new assignment, so a setting that is added there is copied too. */
export function settingsToCopy(row: Columns): Settings {
  const settings = Object.entries(row).filter(([name]) => name in newAssignmentSchema.shape);
  return { ...Object.fromEntries(settings), title: row.title };
}

/** Every time among the settings, shifted, and still in the same order. */
function shiftedTimes(settings: Settings, shift: Shift): Record<string, Date> {
  const times = Object.entries(settings)
    .flatMap(([name, time]) => (time instanceof Date ? { name, time } : []))
    .toSorted((left, right) => left.time.getTime() - right.time.getTime());
  const moved: Record<string, Date> = {};
  let latest = 0;
  for (const { name, time } of times) {
    const next = shifted(time.toISOString(), shift);
    if (!momentSchema.safeParse(next).success) {
      const message = `That would move "${settings.title}" out of the years 1970 to 9999.`;
      throw new Refusal('invalid', message, 'shiftDays');
    }
    // A time that the clocks skip moves on by an hour, and could overtake the next.
    latest = Math.max(latest, Date.parse(next));
    moved[name] = new Date(latest);
  }
  return moved;
}

/** Its exercises stay at the versions that the original pins, and keep their rubrics. */
async function addCopy(change: Change, original: AssignmentRow, shift: Shift): Promise<string> {
  const settings = settingsToCopy(original);
  const rubrics = await change.transaction.rubricItem.findMany({
    where: { item: { assignmentId: original.id } },
    ...WITH_RUBRIC.rubric,
  });
  const items = original.items.map((item) => ({
    ...item,
    rubric: rubrics.filter(({ itemId }) => itemId === item.id),
  }));
  return addAssignment(change, { ...settings, ...shiftedTimes(settings, shift) }, items);
}

export async function copyAssignment(
  context: Context,
  id: string,
  input: z.infer<typeof assignmentCopySchema>,
): Promise<Assignment> {
  const original = await assignmentFor(context, 'change assignments', id);
  const { title = original.title, shiftDays: days = 0, courseId = original.courseId } = input;
  await requireCourse(context, courseId, 'change assignments');
  const { timeZone: fromZone } = await getCourse(context, original.courseId);
  const { timeZone: toZone } = await getCourse(context, courseId);
  const copyId = await changeCourse(context, { courseId }, (change) =>
    addCopy(change, { ...original, title }, { days, fromZone, toZone }),
  );
  return getAssignment(context, copyId);
}

/** Whoever makes the copy is its only member. */
export async function copyCourse(
  context: Context,
  id: string,
  { title, shiftDays: days = 0 }: z.infer<typeof courseCopySchema>,
): Promise<Course> {
  await requireCourse(context, id, 'change the course');
  const original = await context.store.prisma.course.findUnique({
    where: { id },
    include: {
      sections: true,
      assignments: { orderBy: { id: 'asc' }, include: WITH_ITEMS },
      savedComments: { orderBy: { id: 'asc' } },
    },
  });
  if (!original) {
    throw Refusal.noSuch('course');
  }
  const { timeZone, sections, assignments, savedComments } = original;
  const names = sections.map(({ name }) => name);
  return createCourse(
    context,
    { title, timeZone },
    {
      reason: `It is a copy of "${original.title}".`,
      async fill(change) {
        await addSections(change, names);
        await change.transaction.savedComment.createMany({
          data: savedComments.map(({ text }) => ({ courseId: change.courseId, text })),
        });
        for (const assignment of assignments) {
          await addCopy(change, assignment, { days, fromZone: timeZone, toZone: timeZone });
        }
      },
    },
  );
}
