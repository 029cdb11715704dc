// Overrides and excusals. They are stored apart from results, so no regrade touches them.
import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import { counted } from '../../../common/pictures/text.ts';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import type { Adjustment, AdjustmentKind, Item } from '../../database/generated/client.ts';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import { pointsSchema } from '../assignments/items.ts';
import type { Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireRevision, type Precondition } from '../core/revision.ts';
import { reasonSchema } from '../core/values.ts';
import { requireStudent } from '../courses/enrolment.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import { getGrades, revisionOfGrade, type Grades } from './gradebook.ts';

const sharedReason = reasonSchema.describe('The student can read it.');

export const overrideSchema = z.strictObject({
  exercise: slugSchema,
  points: pointsSchema,
  reason: sharedReason,
});
export const excusalSchema = z.strictObject({
  exercise: slugSchema.optional().describe('Left out, every exercise of the assignment.'),
  reason: sharedReason,
});

interface Target extends Precondition {
  assignmentId: string;
  userId: string;
  exercise?: string | undefined;
}

type Value = Pick<Adjustment, 'share' | 'reason'>;

function stateOf(item: Item, value: Value | null): object | null {
  const points =
    typeof value?.share === 'number' ? roundPoints(value.share * item.points) : undefined;
  return value && { ...(points !== undefined && { points }), reason: value.reason };
}

/** Returns the student's grades in the assignment. */
async function adjust(
  context: Context,
  kind: AdjustmentKind,
  { assignmentId, userId, exercise, ifRevision }: Target,
  valueFor: (item: Item) => Value | null,
): Promise<Grades> {
  const { courseId } = await assignmentFor(context, 'adjust grades and deadlines', assignmentId);
  if (ifRevision !== undefined && exercise === undefined) {
    throw new Refusal(
      'invalid',
      'ifRevision is that of one grade, so name its exercise.',
      'exercise',
    );
  }
  await changeCourse(context, { courseId, userId }, async (change) => {
    const { adjustment, grade } = change.transaction;
    await requireStudent(change, userId);
    const items = await change.transaction.item.findMany({ where: { assignmentId } });
    if (items.length === 0) {
      throw Refusal.noSuch('assignment');
    }
    for (const item of exercise === undefined ? items : [itemNamed(items, exercise)]) {
      const shown = await grade.findUnique({
        where: { itemId_userId: { itemId: item.id, userId } },
      });
      requireRevision({ ifRevision }, revisionOfGrade(shown), 'grade');
      const key = { itemId: item.id, userId, kind };
      const before = await adjustment.findUnique({ where: { itemId_userId_kind: key } });
      const after = valueFor(item);
      await adjustment.deleteMany({ where: key });
      await adjustment.createMany({ data: after ? [{ ...key, ...after }] : [] });
      await audit(change, [
        {
          action: `${kind}-changed`,
          userId,
          assignmentId,
          exercise: item.slug,
          before: stateOf(item, before),
          after: stateOf(item, after),
          reason: after?.reason,
        },
      ]);
      await recomputeGrades(
        change,
        { itemId: item.id, userId },
        after?.reason ?? `The ${kind} was removed.`,
      );
    }
  });
  return getGrades(context, { courseId, userId, assignmentId });
}

export function setOverride(
  context: Context,
  target: Target,
  { exercise, points, reason }: z.infer<typeof overrideSchema>,
): Promise<Grades> {
  return adjust(context, 'override', { ...target, exercise }, (item) => {
    if (points > item.points) {
      throw new Refusal(
        'invalid',
        `${exercise} is worth ${counted(item.points, 'point')}, so ${points} is too many.`,
        'points',
      );
    }
    return { share: points === 0 ? 0 : points / item.points, reason };
  });
}

export function removeOverride(
  context: Context,
  target: Target & { exercise: string },
): Promise<Grades> {
  return adjust(context, 'override', target, () => null);
}

export function setExcusal(
  context: Context,
  target: Target,
  { exercise, reason }: z.infer<typeof excusalSchema>,
): Promise<Grades> {
  return adjust(context, 'excusal', { ...target, exercise }, () => ({ share: null, reason }));
}

export function removeExcusal(context: Context, target: Target): Promise<Grades> {
  return adjust(context, 'excusal', target, () => null);
}
