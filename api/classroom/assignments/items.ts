// An assignment's exercises, each with its points and its pinned version.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { announce } from '../../database/notifications.ts';
import type { Context } from '../core/access.ts';
import type { Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireNoStudentWork } from '../courses/student-work.ts';
import { courseVersionToKeep } from '../exercises/course-versions.ts';
import { roundPoints } from '../grades/policy.ts';
import { ASSIGNED_TOPIC } from './in-demand.ts';
import { versionSchema, versionToPin, versionToRepin, type Pinned } from './pinning.ts';

export const MOST_ITEMS = 100;

export const pointsSchema = z
  .number()
  .min(0)
  .max(100_000)
  .refine((points) => roundPoints(points) === points, 'must have at most two decimals');

export const newItemsSchema = z
  .array(
    z
      .strictObject({ slug: slugSchema, points: pointsSchema, version: versionSchema })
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
  for (const [index, { slug, points, version }] of wanted.entries()) {
    const field = `exercises.${index}.slug`;
    const pinned = existing.find((item) => item.slug === slug);
    let versionId: string | undefined;
    if (!pinned) {
      versionId = await versionToPin(context, { slug, courseId }, version, field);
    } else if (version) {
      versionId = await versionToRepin(context, { ...pinned, courseId }, version, field);
    }
    items.push({ slug, points, versionId });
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
  for (const [position, { slug, points, versionId }] of wanted.entries()) {
    const id = existing.find((one) => one.slug === slug)?.id;
    if (id !== undefined) {
      await item.update({ where: { id }, data: { points, position, versionId } });
    } else if (versionId === undefined) {
      throw new Refusal('conflict', `Someone has just removed "${slug}". Try again.`);
    } else {
      const courseVersionId = await courseVersionToKeep(change, { slug, versionId });
      await item.create({
        data: { assignmentId, slug, points, position, versionId, courseVersionId },
      });
    }
  }
  await announce(change.transaction, ASSIGNED_TOPIC);
}
