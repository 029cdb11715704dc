// Where a person works on an exercise: in an assignment, or as practice.
import { z } from 'zod';
import type { Context } from '../core/access.ts';
import { idSchema } from '../core/values.ts';
import { currentVersionId } from '../exercises/exercises.ts';
import { assignedVersionId } from './assignments.ts';

export const placeQuerySchema = z.object({
  assignmentId: idSchema.optional().describe('Left out, it is for practice.'),
});

export type WorkPlace = { slug: string } & z.infer<typeof placeQuerySchema>;

/** It refuses an exercise or an assignment that the actor may not see. */
export function versionIdAt(context: Context, { slug, assignmentId }: WorkPlace): Promise<string> {
  return assignmentId === undefined
    ? currentVersionId(context, slug, 'slug')
    : assignedVersionId(context, assignmentId, slug);
}
