// How one exercise of an assignment is marked: its rubric, who shares the work, and whether the
// marks are released.
import { z } from 'zod';
import type { Rubric } from '../../../common/points.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import type { Context, CourseAction } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { revisionOf, revisionSchema } from '../core/revision.ts';
import { idSchema, timeSchema, toTime } from '../core/values.ts';
import { rubricItemSchema, rubricStartSchema } from '../grades/marks.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import { WITH_RUBRIC } from '../grades/standings.ts';

const MOST_MARKERS = 100;

const markerSchema = z.object({ id: z.uuid(), name: z.string() }).meta({ id: 'Marker' });

export const markingSchema = z
  .object({
    assignmentId: z.uuid(),
    exercise: z.string(),
    markedPoints: z.number().describe('Set with the assignment.'),
    start: rubricStartSchema,
    rubric: z.array(
      rubricItemSchema
        .extend({ uses: z.int().describe('How many marks hold it.') })
        .meta({ id: 'RubricItem' }),
    ),
    rubricRevision: revisionSchema,
    markers: z.array(markerSchema).describe('The staff who each have a share.'),
    releasedAt: timeSchema.nullable().describe('Null while students see no mark or comment.'),
  })
  .meta({ id: 'Marking' });

export const markersSchema = z.strictObject({
  markerIds: z
    .array(idSchema)
    .max(MOST_MARKERS)
    .describe('Staff of the course. An empty list ends the sharing.'),
});

export type Marking = z.infer<typeof markingSchema>;

export interface MarkingKey {
  assignmentId: string;
  exercise: string;
}

const WHOLE = { ...WITH_RUBRIC, assignment: true } as const;
export type MarkedItem = Prisma.ItemGetPayload<{ include: typeof WHOLE }>;

/** A change reads it again under its lock. */
export async function loadItem(prisma: Prisma.TransactionClient, id: string): Promise<MarkedItem> {
  const item = await prisma.item.findUnique({ where: { id }, include: WHOLE });
  if (!item) {
    throw Refusal.noSuch('assignment');
  }
  return item;
}

export async function itemFor(
  context: Context,
  action: CourseAction,
  { assignmentId, exercise }: MarkingKey,
): Promise<MarkedItem> {
  const { items } = await assignmentFor(context, action, assignmentId);
  return loadItem(context.store.prisma, itemNamed(items, exercise).id);
}

export function revisionOfRubric({ rubricStart, rubric }: Rubric): string {
  return revisionOf([rubricStart, rubric.map(({ id, text, points }) => [id, text, points])]);
}

/** Those of these people who are on the course's staff, in an order that no renaming changes. */
export async function staffAmong(
  prisma: Prisma.TransactionClient,
  courseId: string,
  ids: string[],
): Promise<z.infer<typeof markerSchema>[]> {
  if (ids.length === 0) {
    return [];
  }
  return prisma.user.findMany({
    where: {
      id: { in: ids },
      memberships: { some: { courseId, role: { not: 'student' }, droppedAt: null } },
    },
    select: { id: true, name: true },
    orderBy: { id: 'asc' },
  });
}

export async function getMarking(context: Context, key: MarkingKey): Promise<Marking> {
  const { prisma } = context.store;
  const item = await itemFor(context, "see other people's work", key);
  const counts = await prisma.$queryRaw<{ id: string; uses: number }[]>`
    SELECT id, count(*)::int AS uses FROM "Mark", unnest("rubricItemIds") id
    WHERE "itemId" = ${item.id}::uuid GROUP BY id`;
  const usesOf = new Map(counts.map(({ id, uses }) => [id, uses]));
  return {
    assignmentId: item.assignmentId,
    exercise: item.slug,
    markedPoints: item.markedPoints,
    start: item.rubricStart,
    rubric: item.rubric.map(({ id, text, points }) => ({
      id,
      text,
      points,
      uses: usesOf.get(id) ?? 0,
    })),
    rubricRevision: revisionOfRubric(item),
    markers: await staffAmong(prisma, item.assignment.courseId, item.markerIds),
    releasedAt: toTime(item.marksReleasedAt),
  };
}

/** For what an instructor changes for the whole class. `work` gets the item as it is under the lock. */
export async function changeMarking<Value>(
  context: Context,
  key: MarkingKey,
  work: (change: Change, item: MarkedItem) => Promise<Value>,
): Promise<Value> {
  const { id, assignment } = await itemFor(context, 'set up marking and release marks', key);
  return changeCourse(context, { courseId: assignment.courseId }, async (change) =>
    work(change, await loadItem(change.transaction, id)),
  );
}

export async function setMarkers(
  context: Context,
  key: MarkingKey,
  { markerIds: wanted }: z.infer<typeof markersSchema>,
): Promise<Marking> {
  await changeMarking(context, key, async (change, item) => {
    const staff = await staffAmong(change.transaction, change.courseId, wanted);
    const markerIds = staff.map(({ id }) => id);
    const stranger = wanted.findIndex((id) => !markerIds.includes(id));
    if (stranger !== -1) {
      const message = "Only the course's staff can have a share of the marking.";
      throw new Refusal('invalid', message, `markerIds.${stranger}`);
    }
    await change.transaction.item.update({ where: { id: item.id }, data: { markerIds } });
    await audit(change, [
      {
        action: 'markers-changed',
        ...key,
        before: { markerIds: item.markerIds },
        after: { markerIds },
      },
    ]);
  });
  return getMarking(context, key);
}

export async function setReleased(
  context: Context,
  key: MarkingKey,
  isReleased: boolean,
): Promise<Marking> {
  await changeMarking(context, key, async (change, item) => {
    if ((item.marksReleasedAt !== null) === isReleased) {
      return;
    }
    await change.transaction.item.update({
      where: { id: item.id },
      data: { marksReleasedAt: isReleased ? context.store.clock.now() : null },
    });
    await audit(change, [
      {
        action: 'release-changed',
        ...key,
        before: { isReleased: !isReleased },
        after: { isReleased },
      },
    ]);
    const reason = `The marks were ${isReleased ? 'released' : 'taken back'}.`;
    await recomputeGrades(change, { itemId: item.id }, reason);
  });
  return getMarking(context, key);
}
