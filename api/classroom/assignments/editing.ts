// Creating, changing and deleting assignments.
import { z } from 'zod';
import type { Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { requireRevision, type Precondition } from '../core/revision.ts';
import { lineOfText, momentSchema, toDate, toTime } from '../core/values.ts';
import { requireNoStudentWork } from '../courses/student-work.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import {
  assignmentFor,
  countingSchema,
  getAssignment,
  revisionOfAssignment,
  showTerms,
  WITH_ITEMS,
  type Assignment,
  type AssignmentRow,
} from './assignments.ts';
import { examSettingsOf, switchesSchema, timeLimitSchema } from './exam-settings.ts';
import { newItemsSchema, resolveItems, setItems, type WantedItem } from './items.ts';
import { settleLastClose, wakeWithheldGrades } from './last-close.ts';

const MOST_ASSIGNMENTS = 200;

export const newAssignmentSchema = z.strictObject({
  title: lineOfText(200),
  exercises: newItemsSchema,
  opensAt: momentSchema.nullish().describe('Until then students see only its title and dates.'),
  dueAt: momentSchema.nullish().describe('What is received later is late.'),
  closesAt: momentSchema
    .nullish()
    .describe('What is received later is refused. Without it, late work is always taken.'),
  latePercentPerDay: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe("The share of an attempt's score that each day late costs. At first 0."),
  attemptLimit: z.int().min(1).max(10_000).nullish().describe('For each exercise.'),
  counting: countingSchema.optional().describe('Which attempt counts. At first `best`.'),
  timeLimitMinutes: timeLimitSchema.nullish(),
  ...switchesSchema.partial().shape,
});

export const assignmentChangesSchema = newAssignmentSchema.partial();

type Changes = z.infer<typeof assignmentChangesSchema>;

/** The columns of a new assignment. What is left out has its default. */
export type Settings = Partial<Omit<AssignmentRow, 'items'>> & { title: string };

export function columnsOf(changes: Changes): Partial<Omit<AssignmentRow, 'items'>> {
  const { title, opensAt, dueAt, closesAt, latePercentPerDay, attemptLimit, counting } = changes;
  const times = { opensAt: toDate(opensAt), dueAt: toDate(dueAt), closesAt: toDate(closesAt) };
  return { title, ...times, latePercentPerDay, attemptLimit, counting, ...examSettingsOf(changes) };
}

function stateOf(row: AssignmentRow): object {
  const { title, latePercentPerDay, counting } = row;
  const exercises = row.items.map(({ slug, points, markedPoints, version }) => ({
    slug,
    points,
    ...(markedPoints > 0 && { markedPoints }),
    version: version.hash,
  }));
  return {
    title,
    opensAt: toTime(row.opensAt),
    ...showTerms(row),
    latePercentPerDay,
    counting,
    ...examSettingsOf(row),
    exercises,
  };
}

function requireTimesInOrder(row: AssignmentRow): void {
  const pairs = [
    ['opensAt', 'dueAt'],
    ['opensAt', 'closesAt'],
    ['dueAt', 'closesAt'],
  ] as const;
  for (const [earlier, later] of pairs) {
    const [first, second] = [row[earlier], row[later]];
    if (first && second && second < first) {
      throw new Refusal(
        'invalid',
        `${later} (${toTime(second)}) must not be before ${earlier} (${toTime(first)}).`,
        later,
      );
    }
  }
}

async function reload({ transaction }: Change, id: string): Promise<AssignmentRow> {
  const row = await transaction.assignment.findUnique({ where: { id }, include: WITH_ITEMS });
  if (!row) {
    throw Refusal.noSuch('assignment');
  }
  return row;
}

async function record(change: Change, id: string, before: AssignmentRow | null): Promise<void> {
  const after = await reload(change, id);
  requireTimesInOrder(after);
  await audit(change, [
    {
      action: 'assignment-changed',
      assignmentId: id,
      before: before && stateOf(before),
      after: stateOf(after),
    },
  ]);
}

/** Returns its id. The caller holds the course's lock, and has checked who may use the exercises. */
export async function addAssignment(
  change: Change,
  settings: Settings,
  items: WantedItem[],
): Promise<string> {
  const { transaction, courseId } = change;
  if ((await transaction.assignment.count({ where: { courseId } })) >= MOST_ASSIGNMENTS) {
    throw new Refusal('conflict', `A course can have ${MOST_ASSIGNMENTS} assignments.`);
  }
  const { id } = await transaction.assignment.create({
    data: { ...settings, courseId },
  });
  await setItems(change, id, items);
  await record(change, id, null);
  return id;
}

export async function createAssignment(
  context: Context,
  courseId: string,
  input: z.infer<typeof newAssignmentSchema>,
): Promise<Assignment> {
  await requireCourse(context, courseId, 'change assignments');
  const items = await resolveItems(context, courseId, input.exercises, []);
  const id = await changeCourse(context, { courseId }, (change) =>
    addAssignment(change, { ...columnsOf(input), title: input.title }, items),
  );
  return getAssignment(context, id);
}

/** Grades follow the new policy at once. The caller holds the course's lock. */
export async function changeAssignment(
  change: Change,
  id: string,
  changes: Changes,
  items: WantedItem[] | undefined,
  precondition: Precondition = {},
): Promise<void> {
  const before = await reload(change, id);
  requireRevision(precondition, revisionOfAssignment(before), 'assignment');
  await change.transaction.assignment.update({ where: { id }, data: columnsOf(changes) });
  if (items) {
    await setItems(change, id, items);
  }
  await record(change, id, before);
  await settleLastClose(change, id);
  if (!before.hiddenResults) {
    await wakeWithheldGrades(change, id);
  }
  await recomputeGrades(change, { assignmentId: id }, 'The assignment changed.');
}

export async function updateAssignment(
  context: Context,
  id: string,
  changes: Changes,
  precondition: Precondition,
): Promise<Assignment> {
  const { courseId, items: existing } = await assignmentFor(context, 'change assignments', id);
  const items =
    changes.exercises && (await resolveItems(context, courseId, changes.exercises, existing));
  await changeCourse(context, { courseId }, (change) =>
    changeAssignment(change, id, changes, items, precondition),
  );
  return getAssignment(context, id);
}

export async function deleteAssignment(context: Context, id: string): Promise<void> {
  const { courseId } = await assignmentFor(context, 'change assignments', id);
  await changeCourse(context, { courseId }, async (change) => {
    const before = stateOf(await reload(change, id));
    await requireNoStudentWork(change, { assignmentId: id }, 'The assignment cannot be deleted');
    await change.transaction.assignment.delete({ where: { id } });
    await audit(change, [{ action: 'assignment-changed', assignmentId: id, before, after: null }]);
  });
}
