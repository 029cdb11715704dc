// An assignment's exercises, each with its points and its pinned version.
import { z } from 'zod';
import { roundPoints, type Rubric } from '../../../common/points.ts';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { announce } from '../../database/notifications.ts';
import type { Context } from '../core/access.ts';
import type { Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireNoStudentWork } from '../courses/student-work.ts';
import { courseVersionToKeep } from '../exercises/course-versions.ts';
import { ASSIGNED_TOPIC } from './in-demand.ts';
import { versionSchema, versionToPin, versionToRepin, type Pinned } from './pinning.ts';

export const MOST_ITEMS = 100;

const MOST_POINTS = 100_000;

function pointsFrom(least: number): z.ZodNumber {
  return z
    .number()
    .min(least)
    .max(MOST_POINTS)
    .refine((points) => roundPoints(points) === points, 'must have at most two decimals');
}

export const pointsSchema = pointsFrom(0);
export const signedPointsSchema = pointsFrom(-MOST_POINTS);

export const newItemsSchema = z
  .array(
    z
      .strictObject({
        slug: slugSchema,
        points: pointsSchema,
        markedPoints: pointsSchema
          .optional()
          .describe(
            'The part of `points` that people mark. At first 0. Left out, it stays, but never above `points`.',
          ),
        version: versionSchema,
      })
      .refine(({ points, markedPoints = 0 }) => markedPoints <= points, {
        path: ['markedPoints'],
        error: "must not be more than the exercise's points",
      })
      .meta({ id: 'ExerciseToAssign' }),
  )
  .min(1, 'must hold an exercise')
  .max(MOST_ITEMS)
  .refine(
    (items) => new Set(items.map(({ slug }) => slug)).size === items.length,
    'must not hold an exercise twice',
  );

export interface WantedItem {
  slug: string;
  points: number;
  markedPoints?: number | undefined;
  /** These two are for a new item that is a copy. */
  rubricStart?: Rubric['rubricStart'];
  rubric?: Rubric['rubric'];
  /** None keeps the version that is pinned. */
  versionId: string | undefined;
}

export async function resolveItems(
  context: Context,
  courseId: string,
  wanted: z.infer<typeof newItemsSchema>,
  existing: Pinned[],
): Promise<WantedItem[]> {
  const items: WantedItem[] = [];
  for (const [index, { slug, points, markedPoints, version }] of wanted.entries()) {
    const field = `exercises.${index}.slug`;
    const pinned = existing.find((item) => item.slug === slug);
    let versionId: string | undefined;
    if (!pinned) {
      versionId = await versionToPin(context, { slug, courseId }, version, field);
    } else if (version) {
      versionId = await versionToRepin(context, { ...pinned, courseId }, version, field);
    }
    items.push({ slug, points, markedPoints, versionId });
  }
  return items;
}

/** Makes the assignment hold exactly these, in this order. */
export async function setItems(
  change: Change,
  assignmentId: string,
  wanted: WantedItem[],
): Promise<void> {
  const { item } = change.transaction;
  const existing = await item.findMany({ where: { assignmentId } });
  for (const { id, slug, versionId } of existing) {
    const next = wanted.find((one) => one.slug === slug);
    if (!next) {
      await requireNoStudentWork(
        change,
        { id },
        `"${slug}" cannot be removed`,
        'Set its points to 0.',
      );
      await item.delete({ where: { id } });
    } else if ((next.versionId ?? versionId) !== versionId) {
      await requireNoStudentWork(
        change,
        { id },
        `The version of "${slug}" cannot be swapped`,
        'Start a regrade.',
      );
    }
  }
  for (const [position, next] of wanted.entries()) {
    const { slug, points, versionId, rubricStart, rubric = [] } = next;
    const known = existing.find((one) => one.slug === slug);
    const markedPoints = Math.min(points, next.markedPoints ?? known?.markedPoints ?? 0);
    const columns = { points, markedPoints, position };
    if (known) {
      await item.update({ where: { id: known.id }, data: { ...columns, versionId } });
    } else if (versionId === undefined) {
      throw new Refusal('conflict', `Someone has just removed "${slug}". Try again.`);
    } else {
      const courseVersionId = await courseVersionToKeep(change, { slug, versionId });
      const create = rubric.map((one, at) => ({
        text: one.text,
        points: one.points,
        position: at,
      }));
      await item.create({
        data: {
          assignmentId,
          slug,
          ...columns,
          versionId,
          courseVersionId,
          rubricStart,
          rubric: { create },
        },
      });
    }
  }
  await announce(change.transaction, ASSIGNED_TOPIC);
}
